import { z } from 'zod';
import { nextInSequence } from '../core/sequences.ts';
import type { TableDefinition } from '../core/table.ts';
import type { ClusterState } from '../state.ts';
import { eventClassSchema } from './contract.ts';
import { writeOperatorLogs } from './operator-log.ts';
import { unwrittenCount } from './unwritten.ts';

export const EVENTS_KEPT = 1000;
const EVENTS_WRITTEN_TOGETHER = 200;

const eventSchema = z.object({
  id: z.int(),
  postedAt: z.number(),
  node: z.string(),
  class: eventClassSchema,
  text: z.string(),
});
export type OperatorEvent = z.infer<typeof eventSchema>;

export const eventTable: TableDefinition<OperatorEvent> = {
  schema: eventSchema,
  keyOf: ({ id }) => String(id),
  order: (a, b) => a.id - b.id,
};

/** Sends a message to the operators, as OPCOM does. */
export function postEvent(state: ClusterState, node: string, eventClass: OperatorEvent['class'], text: string): void {
  const id = nextInSequence(state, 'event');
  state.events.put({ id, postedAt: state.now, node, class: eventClass, text });
  state.events.delete(String(id - EVENTS_KEPT));
  if (unwrittenCount(state) >= EVENTS_WRITTEN_TOGETHER) writeOperatorLogs(state);
}
