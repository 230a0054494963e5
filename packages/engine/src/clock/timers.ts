import type { ClusterState } from '../state.ts';
import { type Timer, type TimerKind, timerKey } from './schema.ts';

/** A subject has one timer of each kind, so setting it again moves it. */
export function setTimer(state: ClusterState, kind: TimerKind, subject: string, dueAt: number): void {
  state.timers.put({ kind, subject, dueAt });
}

export function cancelTimer(state: ClusterState, kind: TimerKind, subject: string): void {
  state.timers.delete(timerKey(kind, subject));
}

/** Of two that are due together, a waiting job's goes first. */
export function nextTimer({ timers }: ClusterState): Timer | undefined {
  const [job, other] = [timers.group('sort', 'waitingJobs')[0], timers.group('sort', 'others')[0]];
  return job && (!other || job.dueAt <= other.dueAt) ? job : other;
}

export function timerDue(state: ClusterState, kind: TimerKind, subject: string): number | undefined {
  return state.timers.get(timerKey(kind, subject))?.dueAt;
}
