import { cancelTimer } from '../clock/timers.ts';
import { logError } from '../error-log/log.ts';
import { installSystemImages } from '../install/images.ts';
import { loadLanDatabases } from '../lancp/devices.ts';
import { leaveTransactionsPrepared } from '../lmcp/logs.ts';
import { traceChannels } from '../scacp/channels.ts';
import { configureSerialLines } from '../serial/terminals.ts';
import type { ClusterState } from '../state.ts';

/** What the utilities set up as a node joins. */
export function startToolbox(state: ClusterState, node: string): void {
  logError(state, { node, kind: 'control', device: null, text: 'System start-up' });
  installSystemImages(state, node);
  loadLanDatabases(state, node);
  configureSerialLines(state, node);
  traceChannels(state);
}

/** Due while the node's processes still exist. */
export function noteCrash(state: ClusterState, node: string, cause: string): void {
  logError(state, { node, kind: 'bugcheck', device: null, text: cause.replace(/^(\*+ BUGCHECK: |%\w+-F-)/, '') });
  leaveTransactionsPrepared(state, node);
}

/** What the utilities hold in a node's memory is lost with it. */
export function forgetToolbox(state: ClusterState, node: string): void {
  state.knownImages.deleteGroup('node', node);
  state.pathSettings.deleteGroup('node', node);
  state.lanDevices.deleteGroup('database', `${node} volatile`);
  state.lanNodes.deleteGroup('database', `${node} volatile`);
  state.mopActivity.delete(node);
  state.lanTraces.delete(node);
}

/** What they keep in a node's root goes when the node is removed. */
export function eraseToolbox(state: ClusterState, node: string): void {
  state.errorEntries.deleteGroup('node', node);
  state.imageRegistry.deleteGroup('node', node);
  state.multiplexers.deleteGroup('node', node);
  state.uetpRuns.delete(node);
  cancelTimer(state, 'uetpPhaseEnds', node);
  state.lanDevices.deleteGroup('database', `${node} permanent`);
  state.lanNodes.deleteGroup('database', `${node} permanent`);
}
