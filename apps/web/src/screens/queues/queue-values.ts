import {
  QUEUE_DEFAULTS,
  type QueueOptions,
  type QueueSettings,
  type QueueView,
  queueOptionsSchema,
  settingSuits,
} from '@vms-console/engine/contract';
import { type NumberField, numberOrNull } from '../../ui/fields.ts';

type Numbers = 'jobLimit' | 'basePriority' | 'wsDefault' | 'wsQuota' | 'wsExtent' | 'cpuDefault' | 'cpuMaximum';

export interface QueueValues
  extends Omit<QueueOptions, Numbers | 'library' | 'processor'>,
    Record<Numbers | 'minBlocks' | 'maxBlocks', NumberField>,
    Pick<QueueView, 'name' | 'kind' | 'targets' | 'autostartOn'> {
  autostart: boolean;
  node: string;
  device: string;
  library: string;
  processor: string;
  start: boolean;
}

export function initialValues(queue: QueueView | undefined, node: string): QueueValues {
  const options = queue ? queueOptionsSchema.strip().parse(queue) : QUEUE_DEFAULTS;
  return {
    ...options,
    name: queue?.name ?? '',
    kind: queue?.kind ?? 'batch',
    targets: queue?.targets ?? [],
    autostart: Boolean(queue?.autostartOn.length),
    autostartOn: queue?.autostartOn.length ? queue.autostartOn : [node],
    node: queue?.node ?? node,
    device: queue?.device ?? '',
    wsDefault: options.wsDefault || '',
    wsQuota: options.wsQuota || '',
    wsExtent: options.wsExtent || '',
    cpuDefault: options.cpuDefault ?? '',
    cpuMaximum: options.cpuMaximum ?? '',
    minBlocks: options.blockLimit?.min || '',
    maxBlocks: options.blockLimit?.max ?? '',
    library: options.library ?? '',
    processor: options.processor ?? '',
    start: true,
  };
}

/** The settings that apply to the kind of queue. */
export function settingsOf(values: QueueValues): QueueSettings {
  const { name: _, start: __, kind, autostart, autostartOn, node, device, minBlocks, maxBlocks, ...options } = values;
  const settings: QueueSettings = {
    ...options,
    ...(autostart ? { autostartOn } : { node }),
    device: device || undefined,
    jobLimit: Number(options.jobLimit),
    basePriority: Number(options.basePriority),
    wsDefault: Number(options.wsDefault),
    wsQuota: Number(options.wsQuota),
    wsExtent: Number(options.wsExtent),
    cpuDefault: numberOrNull(options.cpuDefault),
    cpuMaximum: numberOrNull(options.cpuMaximum),
    blockLimit: minBlocks === '' && maxBlocks === '' ? null : { min: Number(minBlocks), max: numberOrNull(maxBlocks) },
    library: options.library || null,
    processor: options.processor || null,
  };
  return Object.fromEntries(Object.entries(settings).filter(([setting]) => settingSuits(setting, kind)));
}
