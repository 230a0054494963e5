import type { JobView, QueueView } from '@vms-console/engine/contract';
import type { ReactElement } from 'react';
import { formatTime } from '../../ui/format.ts';
import { Status, type Tone } from '../../ui/status.tsx';

const STATUSES: Record<QueueView['status'], [Tone, string]> = {
  started: ['good', 'Started'],
  idle: ['good', 'Idle'],
  available: ['working', 'Available'],
  busy: ['working', 'Busy'],
  paused: ['warning', 'Paused'],
  stopPending: ['warning', 'Stop pending'],
  stalled: ['bad', 'Stalled'],
  stopped: ['quiet', 'Stopped'],
};

export function QueueStatus({ queue }: { queue: QueueView }): ReactElement {
  const [tone, label] = STATUSES[queue.status];
  return <Status tone={tone}>{queue.closed ? `${label}, closed` : label}</Status>;
}

export function JobStatus({ job: { kind, state, suspended, after, success } }: { job: JobView }): ReactElement {
  switch (state) {
    case 'executing':
      return suspended ? (
        <Status tone="warning">Suspended</Status>
      ) : (
        <Status tone="working">{kind === 'batch' ? 'Executing' : 'Printing'}</Status>
      );
    case 'pending':
      return <Status tone="warning">Pending</Status>;
    case 'holding':
      return <Status tone="quiet">Holding</Status>;
    case 'timed':
      return <Status tone="quiet">Holding until {formatTime(after ?? 0).slice(0, -3)}</Status>;
    case 'retained':
      return success ? (
        <Status tone="good">Retained on completion</Status>
      ) : (
        <Status tone="bad">Retained on error</Status>
      );
  }
}
