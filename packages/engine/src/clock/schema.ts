import { z } from 'zod';
import type { TableDefinition } from '../core/table.ts';

const clockSchema = z.object({ nowAt: z.number(), speed: z.number(), seed: z.int() });

export const clockTable: TableDefinition<z.infer<typeof clockSchema>> = {
  schema: clockSchema,
  keyOf: () => 'clock',
  noun: 'clock',
};

const timerSchema = z.object({
  // biome-ignore format: one subsystem a line
  kind: z.enum([
    'nodeBoots', 'reconnectionEnds', 'scriptRuns',

    'jobDue', 'jobStarts', 'jobEnds', 'workEnds',

    'storageDue',
    'backupEnds', 'uetpPhaseEnds',
  ]),
  subject: z.string(),
  dueAt: z.number(),
});
export type Timer = z.infer<typeof timerSchema>;
export type TimerKind = Timer['kind'];

export const timerKey = (kind: TimerKind, subject: string): string => `${kind}/${subject}`;

export const timerTable: TableDefinition<Timer, 'sort'> = {
  schema: timerSchema,
  keyOf: ({ kind, subject }) => timerKey(kind, subject),
  order: (a, b) => a.dueAt - b.dueAt,
  // Waiting jobs may have tens of thousands, which would slow the few that come and go all the time.
  indexes: { sort: { groupOf: ({ kind }) => (kind === 'jobDue' ? 'waitingJobs' : 'others') } },
};
