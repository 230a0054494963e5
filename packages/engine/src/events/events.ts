import { z } from 'zod';
import { nextInSequence } from '../core/sequences.ts';
import type { TableDefinition } from '../core/table.ts';
import type { ClusterState } from '../state.ts';
import { eventClassSchema } from './contract.ts';
import { logEvents } from './operator-log.ts';

export const EVENTS_KEPT = 1000;

const eventSchema = z.object({
  id: z.int(),
  postedAt: z.number(),
  node: z.string(),
  class: eventClassSchema,
  text: z.string(),
});
export type OperatorEvent = z.infer<typeof eventSchema>;

export const eventTable: TableDefinition<OperatorEvent> = { schema: eventSchema, keyOf: ({ id }) => String(id) };

const unlogged = new WeakMap<ClusterState, OperatorEvent[]>();

/** Writes the events of `work` to the logs together. One fault can post hundreds, and each node has its own log. */
export function loggingOnce(state: ClusterState, work: () => void): void {
  const events: OperatorEvent[] = [];
  unlogged.set(state, events);
  try {
    work();
  } finally {
    unlogged.delete(state);
  }
  if (events.length > 0) logEvents(state, events);
}

/** Sends a message to the operators, as OPCOM does. */
export function postEvent(state: ClusterState, node: string, eventClass: OperatorEvent['class'], text: string): void {
  const id = nextInSequence(state, 'event');
  const event = state.events.put({ id, postedAt: state.now, node, class: eventClass, text });
  state.events.delete(String(id - EVENTS_KEPT));
  if (!unlogged.get(state)?.push(event)) logEvents(state, [event]);
}
