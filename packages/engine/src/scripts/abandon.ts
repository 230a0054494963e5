import { abortBackup } from '../backup/operations.ts';
import { withdrawRequest } from '../events/requests.ts';
import { deleteProcess } from '../processes/processes.ts';
import type { ClusterState } from '../state.ts';

/** Ends what a command in progress has set going. It begins again in a restored script, and would do it all twice. */
export function abandonCommand(state: ClusterState, pid: string): void {
  for (const child of [...state.processes.group('owner', pid)]) deleteProcess(state, child.pid);
  for (const { number } of [...state.requests.group('pid', pid)]) withdrawRequest(state, number);
  for (const { id } of state.backups.all().filter(({ askedBy }) => askedBy === pid)) abortBackup(state, String(id));
}
