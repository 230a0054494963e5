import fc from 'fast-check';
import { CLUSTER_INPUTS } from './inputs/cluster.ts';
import { node } from './inputs/common.ts';
import { FILES_INPUTS } from './inputs/files.ts';
import { MONITOR_INPUTS } from './inputs/monitor.ts';
import { QUEUES_INPUTS } from './inputs/queues.ts';
import { SECURITY_INPUTS } from './inputs/security.ts';
import { STORAGE_INPUTS } from './inputs/storage.ts';
import { TOOLBOX_INPUTS } from './inputs/toolbox.ts';
import { TUNING_INPUTS } from './inputs/tuning.ts';

export const INPUTS_BY_AREA = [
  CLUSTER_INPUTS,
  FILES_INPUTS,
  MONITOR_INPUTS,
  TUNING_INPUTS,
  QUEUES_INPUTS,
  SECURITY_INPUTS,
  STORAGE_INPUTS,
  TOOLBOX_INPUTS,
];

/** Inputs for each operation, drawn from few names so that they often meet. */
export const OPERATION_INPUTS = new Map<object, fc.Arbitrary<object>>(INPUTS_BY_AREA.flat());

const steps = fc.array(
  fc.oneof(
    ...[...OPERATION_INPUTS].map(([operation, input]) => fc.record({ operation: fc.constant(operation), input, node })),
  ),
  { minLength: 60, maxLength: 120 },
);

/** Seeded runs of steps. They are not shrunk, since a failure names its own step. */
export const randomRuns = (seed, numRuns) => fc.sample(steps, { seed, numRuns });
