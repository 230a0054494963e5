import {
  assignQueueInput,
  autostartInput,
  characteristicSchema,
  createQueueInput,
  defineFormInput,
  formSchema,
  managerViewSchema,
  mergeQueueInput,
  objectName,
  type QueueView,
  queueKindSchema,
  queueName,
  queueSettingsInput,
  queueViewSchema,
  startManagerInput,
  stopQueueInput,
} from '@vms-console/engine/contract';
import { z } from 'zod';
import { CLUSTER, changeOf, changeQuery, inCluster, nothing, pageOf, pageQuery } from '../common.ts';
import { editable, editing, fieldsOf } from '../editing.ts';
import { route, type Settings } from '../route.ts';

const QUEUES = `${CLUSTER}/queues`;
const change = { tag: 'Queues', method: 'POST', params: inCluster, query: changeQuery, body: nothing } as const;
const listing = { ...change, method: 'GET', query: pageQuery } as const;
const removal = {
  ...change,
  method: 'DELETE',
  params: inCluster.extend({ name: objectName }),
  reply: changeOf(z.null()),
} as const;
const one = { ...removal, method: 'GET', query: nothing } as const;
const queue = {
  ...change,
  path: `${QUEUES}/:name`,
  params: inCluster.extend({ name: queueName }),
  reply: changeOf(queueViewSchema),
  refreshOn: ['queues', 'jobs', 'nodes', 'queueManager', 'users'],
};

const allSettingsOf = fieldsOf(queueSettingsInput.keyof().options);

/** An autostart queue moves between the places on its list by itself. */
function queueSettingsOf(view: QueueView): Settings {
  const settings = allSettingsOf(view);
  if (view.autostartOn.length > 0) settings.node = settings.device = null;
  return settings;
}

const getQueue = editable(
  route({ ...queue, method: 'GET', summary: 'Show a queue', query: nothing, reply: queueViewSchema }),
  queueSettingsOf,
);

export const queueRoutes = {
  list: route({
    ...queue,
    ...listing,
    path: QUEUES,
    summary: 'List queues',
    query: pageQuery.extend({ kind: queueKindSchema.optional() }),
    reply: pageOf(queueViewSchema),
  }),
  get: getQueue,
  create: route({
    ...queue,
    path: QUEUES,
    summary: 'Create a queue',
    creates: true,
    params: inCluster,
    body: createQueueInput,
  }),
  change: editing(
    getQueue,
    route({ ...queue, method: 'PATCH', summary: "Change a queue's settings", body: queueSettingsInput }),
  ),
  delete: route({
    ...queue,
    method: 'DELETE',
    summary: 'Delete a stopped queue and its jobs',
    reply: changeOf(z.null()),
  }),
  start: route({ ...queue, path: `${queue.path}/start`, summary: 'Start or resume a queue' }),
  pause: route({ ...queue, path: `${queue.path}/pause`, summary: 'Pause a queue and suspend its jobs' }),
  stop: route({ ...queue, path: `${queue.path}/stop`, summary: 'Stop a queue', body: stopQueueInput }),
  merge: route({
    ...queue,
    path: `${queue.path}/merge`,
    summary: "Move a queue's waiting jobs to another",
    body: mergeQueueInput,
  }),
  assign: route({
    ...queue,
    path: `${queue.path}/assign`,
    summary: 'Redirect an output queue to another, or end that',
    body: assignQueueInput,
  }),
};

const MANAGER = `${CLUSTER}/queue-manager`;
const manager = { ...change, reply: changeOf(managerViewSchema) };

export const queueManagerRoutes = {
  get: route({
    ...manager,
    method: 'GET',
    path: MANAGER,
    summary: 'Show the queue manager',
    query: nothing,
    reply: managerViewSchema,
    refreshOn: ['queueManager'],
  }),
  start: route({
    ...manager,
    path: `${MANAGER}/start`,
    summary: 'Start the queue manager, or move it',
    body: startManagerInput,
  }),
  stop: route({ ...manager, path: `${MANAGER}/stop`, summary: 'Stop the queue manager and all execution queues' }),
  autostart: route({
    ...manager,
    path: `${MANAGER}/set-autostart`,
    summary: 'Enable or disable autostart on a node',
    body: autostartInput,
  }),
};

const FORMS = `${CLUSTER}/forms`;

const getForm = editable(
  route({
    ...one,
    path: `${FORMS}/:name`,
    summary: 'Show a print form',
    reply: formSchema,
  }),
  fieldsOf(formSchema.keyof().options),
);

export const formRoutes = {
  list: route({
    ...listing,
    path: FORMS,
    summary: 'List print forms',
    reply: pageOf(formSchema),
    refreshOn: ['forms'],
  }),
  get: getForm,
  define: editing(
    getForm,
    route({
      ...change,
      path: FORMS,
      summary: 'Define or change a print form',
      creates: true,
      body: defineFormInput,
      reply: changeOf(formSchema),
    }),
  ),
  delete: route({ ...removal, path: `${FORMS}/:name`, summary: 'Delete a print form' }),
};

const CHARACTERISTICS = `${CLUSTER}/characteristics`;

export const characteristicRoutes = {
  list: route({
    ...listing,
    path: CHARACTERISTICS,
    summary: 'List queue characteristics',
    reply: pageOf(characteristicSchema),
    refreshOn: ['characteristics'],
  }),
  get: route({
    ...one,
    path: `${CHARACTERISTICS}/:name`,
    summary: 'Show a queue characteristic',
    reply: characteristicSchema,
  }),
  define: route({
    ...change,
    path: CHARACTERISTICS,
    summary: 'Define a queue characteristic',
    creates: true,
    body: characteristicSchema,
    reply: changeOf(characteristicSchema),
  }),
  delete: route({ ...removal, path: `${CHARACTERISTICS}/:name`, summary: 'Delete a queue characteristic' }),
};
