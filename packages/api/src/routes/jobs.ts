import {
  jobChangeInput,
  jobStateSchema,
  jobViewSchema,
  queueName,
  requeueJobInput,
  runOutputSchema,
  runViewSchema,
  submitJobInput,
} from '@vms-console/engine/contract';
import { z } from 'zod';
import {
  CLUSTER,
  changeOf,
  changeQuery,
  inCluster,
  loginQuery,
  nothing,
  pageOf,
  pageQuery,
  serialNumber,
} from '../common.ts';
import { editable, editing, fieldsOf } from '../editing.ts';
import { route } from '../route.ts';

const JOBS = `${CLUSTER}/jobs`;
const job = {
  tag: 'Jobs',
  path: `${JOBS}/:entry`,
  params: inCluster.extend({ entry: serialNumber }),
  query: changeQuery,
  body: nothing,
  reply: changeOf(jobViewSchema),
  refreshOn: ['jobs', 'queues', 'queueManager', 'forms', 'cluster', 'users'],
};
const all = { ...job, path: JOBS, params: inCluster };

const getJob = editable(
  route({ ...job, method: 'GET', summary: 'Show a job', query: nothing, reply: jobViewSchema }),
  fieldsOf(jobChangeInput.omit({ clearCheckpoint: true }).keyof().options),
);

export const jobRoutes = {
  list: route({
    ...all,
    method: 'GET',
    summary: 'List jobs',
    query: pageQuery.extend({
      entry: serialNumber.optional(),
      queue: queueName.optional(),
      state: jobStateSchema.optional(),
    }),
    reply: pageOf(jobViewSchema),
  }),
  get: getJob,
  submit: route({
    ...all,
    method: 'POST',
    summary: 'Submit a batch job or a print job',
    creates: true,
    body: submitJobInput,
  }),
  change: editing(
    getJob,
    route({ ...job, method: 'PATCH', summary: 'Change or move a job that is not running', body: jobChangeInput }),
  ),
  hold: route({ ...job, method: 'POST', path: `${job.path}/hold`, summary: 'Hold a waiting job' }),
  release: route({
    ...job,
    method: 'POST',
    path: `${job.path}/release`,
    summary: 'Let a held, timed or retained job run now',
  }),
  abort: route({
    ...job,
    method: 'POST',
    path: `${job.path}/abort`,
    summary: 'End a running job as failed',
    reply: changeOf(z.null()),
  }),
  requeue: route({
    ...job,
    method: 'POST',
    path: `${job.path}/requeue`,
    summary: 'Stop a restartable job and queue it again',
    body: requeueJobInput,
  }),
  delete: route({
    ...job,
    method: 'DELETE',
    summary: 'Delete a job, aborting it if it is running',
    reply: changeOf(z.null()),
  }),
  bulk: route({
    ...all,
    method: 'POST',
    path: `${JOBS}/bulk`,
    operationId: 'changeJobs',
    summary: 'Hold, release, move or delete many jobs: all of them or none',
    body: z
      .strictObject({
        entries: z.array(z.int().min(1)).min(1).max(10_000),
        action: z.enum(['hold', 'release', 'move', 'delete']),
        queue: queueName.optional().describe('For a move'),
      })
      .refine(({ action, queue }) => (action === 'move') === (queue !== undefined), {
        path: ['queue'],
        error: 'give a queue for a move, and only then',
      }),
    reply: changeOf(z.null()),
  }),
};

const runs = { tag: 'Jobs', method: 'GET', body: nothing } as const;

export const jobRunRoutes = {
  list: route({
    ...runs,
    path: `${CLUSTER}/job-runs`,
    summary: 'List what has run and is running, newest first',
    params: inCluster,
    query: pageQuery.extend({ entry: serialNumber.optional() }),
    reply: pageOf(runViewSchema),
    refreshOn: ['jobRuns'],
  }),
  output: route({
    ...runs,
    path: `${CLUSTER}/job-runs/:id/output`,
    summary: 'Read the log or the printed pages of a run',
    params: inCluster.extend({ id: serialNumber }),
    query: loginQuery,
    reply: runOutputSchema,
    refreshOn: ['jobRuns', 'printouts', 'fileHeaders'],
  }),
};
