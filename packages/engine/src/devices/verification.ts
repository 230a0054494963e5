import { SECOND } from '../core/vms-time.ts';
import { postEvent } from '../events/events.ts';
import { activeNumber } from '../parameters/values.ts';
import { requireMerge } from '../shadowing/merges.ts';
import { EVERY_NODE, settingsOf } from '../shadowing/settings.ts';
import type { ClusterState } from '../state.ts';
import { isSystemDisk, isWriteProtected } from './lookup.ts';
import { reaches, viewpoints } from './paths.ts';
import type { Mount, Verification } from './schema.ts';

const CAUSE_WORDS = {
  offline: 'is offline',
  wrongVolume: 'contains the wrong volume',
  writeLocked: 'has been write locked',
};

export const verificationOn = (mount: Mount | undefined, node: string): Verification | undefined =>
  mount?.verifying.find((each) => each.node === node);

/** What keeps a node's I/O from a mounted volume, if anything does. */
export function troubleWith(state: ClusterState, mount: Mount, node: string): Verification['cause'] | undefined {
  const device = state.devices.require(mount.device);
  if (!reaches(state, device.name, node)) return 'offline';
  if (device.medium !== mount.medium) return device.medium === null ? 'offline' : 'wrongVolume';
  return !mount.writeLocked && isWriteProtected(state, device) ? 'writeLocked' : undefined;
}

export function verificationSeconds(state: ClusterState, device: string, node: string): number {
  const parameter = state.devices.require(device).class === 'tape' ? 'TAPE_MVTIMEOUT' : 'MVTIMEOUT';
  return settingsOf(state, device, EVERY_NODE).timeout ?? activeNumber(state, node, parameter);
}

/** From now on the node's I/O fails until it dismounts the volume. Writes that it had under way may be half done. */
export function abortVerification(state: ClusterState, device: string, node: string): void {
  const mount = state.mounts.require(device);
  const aborted = { node, cause: verificationOn(mount, node)?.cause ?? 'offline', endsAt: null, timedOut: true };
  state.mounts.put({ ...mount, verifying: [...mount.verifying.filter((each) => each.node !== node), aborted] });
  postEvent(state, node, 'DISKS', `Mount verification has aborted for device ${device}:`);
  if (state.shadowSets.get(device) && !mount.writeLocked) requireMerge(state, device);
}

function verifyOn(state: ClusterState, mount: Mount, node: string): void {
  const { device } = mount;
  const going = verificationOn(mount, node);
  if (going?.timedOut) return;
  const cause = mount.verification ? troubleWith(state, mount, node) : undefined;
  const others = mount.verifying.filter((each) => each !== going);
  if (cause === undefined) {
    if (!going) return;
    state.mounts.put({ ...mount, verifying: others });
    postEvent(state, node, 'DISKS', `Mount verification has completed for device ${device}:`);
  } else if (cause !== going?.cause) {
    const isTimed = cause !== 'writeLocked' && !isSystemDisk(state, device);
    const endsAt = isTimed ? (going?.endsAt ?? state.now + verificationSeconds(state, device, node) * SECOND) : null;
    state.mounts.put({ ...mount, verifying: [...others, { node, cause, endsAt, timedOut: false }] });
    postEvent(state, node, 'DISKS', `Device ${device}: ${CAUSE_WORDS[cause]}.\nMount verification is in progress.`);
  } else if (going.endsAt !== null && going.endsAt <= state.now) abortVerification(state, device, node);
}

/** Starts, ends or gives up mount verification on each node. Returns the times at which to look again. */
export function verifyMount(state: ClusterState, mount: Mount): number[] {
  const { device, nodes, verifying } = mount;
  const judges = viewpoints(state, state.shadowSets.get(device)?.members ?? [device], nodes);
  if (verifying.length === 0 && !judges.some((node) => troubleWith(state, mount, node))) return [];
  for (const node of nodes) verifyOn(state, state.mounts.require(device), node);
  return state.mounts.require(device).verifying.flatMap(({ endsAt }) => endsAt ?? []);
}
