import { requireAtMost } from '../format-error.ts';
import { FILE_LIMITS } from '../limits.ts';

export type Value = number | string;
export type Settings = Record<string, unknown>;

export interface ListedLimits {
  default: number;
  min: number;
  max: number;
}

export interface NodeFacts {
  name: string;
  model?: string;
  cpus?: number;
  stoppedCpus?: number;
  memoryMb?: number;
  systemDisk?: string;
  ports: Set<string>;
  preferredCpus: Record<string, number>;
  active: Map<string, Value>;
  current: Map<string, Value>;
  limits: Map<string, ListedLimits>;
}

export interface DeviceFacts {
  name: string;
  class?: 'disk' | 'tape' | 'cdrom' | 'printer';
  type?: string;
  blocks?: number;
  port?: string;
  site?: number;
  memberOf?: string;
  isMaster?: boolean;
  label?: string;
  structure?: 2 | 5;
  freeBlocks?: number;
  size?: number;
  clusterSize?: number;
  maximumFiles?: number;
  mountCount?: number;
}

export interface QueueFacts extends Settings {
  name: string;
  kind: string;
  node?: string;
  device?: string;
  autostartOn?: string[];
  targets?: string[];
  characteristics?: string[];
  formMounted?: string;
  defaultForm?: string;
}

export interface FileFacts {
  spec: string;
  text: string;
  node?: string;
}

/** Stands for the node of a listing that does not name one. */
export const UNNAMED = '';

/** All that the listings say, before anything is assumed. */
export class SiteFacts {
  readonly nodes = new Map<string, NodeFacts>();
  readonly devices = new Map<string, DeviceFacts>();
  readonly queues = new Map<string, QueueFacts>();
  readonly forms = new Map<string, Settings & { name: string; number: number }>();
  readonly characteristics = new Map<number, string>();
  readonly files: FileFacts[] = [];
  readonly assumptions = new Set<string>();

  node(name: string): NodeFacts {
    const node = this.nodes.get(name) ?? {
      name,
      ports: new Set(),
      preferredCpus: {},
      active: new Map(),
      current: new Map(),
      limits: new Map(),
    };
    requireAtMost(this.nodes.set(name, node).size, FILE_LIMITS.listedNodes, 'nodes');
    return node;
  }

  /** Adds to what is known of a device. What an earlier listing said stands. */
  device(name: string, said: { [Key in keyof DeviceFacts]?: DeviceFacts[Key] | undefined } = {}): DeviceFacts {
    const given = Object.fromEntries(Object.entries(said).filter(([, value]) => value !== undefined));
    const device = { name, ...given, ...this.devices.get(name) };
    requireAtMost(this.devices.set(name, device).size, FILE_LIMITS.listedDevices, 'devices');
    return device;
  }

  checkQueueCounts(): void {
    requireAtMost(this.queues.size, FILE_LIMITS.listedQueues, 'queues');
    requireAtMost(this.forms.size + this.characteristics.size, FILE_LIMITS.listedForms, 'forms and characteristics');
  }
}
