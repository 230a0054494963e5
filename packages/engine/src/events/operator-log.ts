import { runningNodes } from '../cluster/membership.ts';
import { Refusal } from '../conditions/message.ts';
import { vmsTime } from '../core/vms-time.ts';
import { appendRecords } from '../files/contents.ts';
import { type FileHeader, fileKey } from '../files/schema.ts';
import { createHeader, fileOf, link, unlink, versionsOf } from '../files/structure.ts';
import { systemDirectory } from '../files/system-disk.ts';
import { systemRoot } from '../logicals/system-names.ts';
import type { ClusterState } from '../state.ts';
import type { OperatorEvent } from './events.ts';

const LOG = 'OPERATOR.LOG';
/** A real log grows until someone renews it. These keep the server's memory bounded. */
const LARGEST_LOG_BYTES = 256 * 1024;
const VERSIONS_KEPT = 4;
/** Shared among the nodes, so that a large cluster's logs leave room on its system disk. */
const ALL_LOGS_BYTES = 16 * 1024 * 1024;

const banner = (time: number): string => `%%%%%%%%%%%  OPCOM  ${vmsTime(time)}  %%%%%%%%%%%`;

/** A message as a terminal or the log of `node` shows it. */
export function eventLines(event: OperatorEvent, node: string): string[] {
  const relayed = event.node === node ? '' : `    (from node ${event.node.padEnd(6)} at ${vmsTime(event.postedAt)})`;
  return [banner(event.postedAt) + relayed, ...event.text.split('\n'), ''];
}

/** A full or absent system disk costs the log its lines, but stops nothing else. */
function inManagerDirectory(state: ClusterState, node: string, work: (directory: FileHeader) => void): void {
  if (!state.mounts.get(state.cluster.require('cluster').systemDisk)?.nodes.includes(node)) return;
  try {
    state.transact(() => work(systemDirectory(state, [systemRoot(state.nodes.require(node)), 'SYSMGR'])));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

export function openOperatorLog(state: ClusterState, node: string): void {
  inManagerDirectory(state, node, (directory) => {
    const protection = { system: 'RWED', owner: 'RWED', group: 'RE', world: '' };
    const log = createHeader(state, directory.volume, { kind: 'text', owner: '[1,4]', protection });
    const { version } = link(state, directory, LOG, log);
    appendRecords(state, log, [
      banner(state.now),
      `Logfile has been initialized by operator _${node}$OPA0:`,
      `Logfile is ${node}::SYS$SYSROOT:[SYSMGR]${LOG};${version}`,
      '',
    ]);
    for (const old of versionsOf(state, directory, LOG).slice(VERSIONS_KEPT)) {
      if (state.openFiles.group('file', fileKey(old.volume, old.file)).length === 0) unlink(state, old);
    }
  });
}

export function logEvents(state: ClusterState, events: readonly OperatorEvent[]): void {
  // Every log but that of the node it came from has the same lines for an event.
  const relayed = events.map((event) => eventLines(event, ''));
  const largest = Math.min(LARGEST_LOG_BYTES, ALL_LOGS_BYTES / VERSIONS_KEPT / state.nodes.size);
  for (const { name } of runningNodes(state)) {
    inManagerDirectory(state, name, (directory) => {
      const [newest] = versionsOf(state, directory, LOG);
      if (!newest || fileOf(state, newest).kind !== 'text') return;
      const lines = events.flatMap((event, at) =>
        event.node === name ? eventLines(event, name) : (relayed[at] ?? []),
      );
      const { bytes } = appendRecords(state, fileOf(state, newest), lines);
      if (bytes > largest) openOperatorLog(state, name);
    });
  }
}
