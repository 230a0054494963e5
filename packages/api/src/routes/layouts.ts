import { HISTORY_SECONDS, objectName, SAMPLE_SECONDS, thresholdInput } from '@vms-console/engine/contract';
import { z } from 'zod';
import { CLUSTER, changeOf, dryRunQuery, inCluster, nothing, pageOf, pageQuery } from '../common.ts';
import { editable, editing, fieldsOf } from '../editing.ts';
import { route } from '../route.ts';

export const MAX_LAYOUT_CHARTS = 12;

const reading = { method: 'GET', tag: 'Monitor', params: inCluster, query: nothing, body: nothing } as const;

const layoutName = z
  .string()
  .trim()
  .regex(/^[\p{L}\p{N}][^\p{Cc}/]{0,59}$/u, 'start with a letter or digit, and use at most 60 characters and no /');

export const layoutSchema = z.strictObject({
  name: layoutName,
  charts: z.array(thresholdInput.shape.chart).min(1).max(MAX_LAYOUT_CHARTS),
  nodes: z.array(objectName).max(48).describe('Empty to follow the node that is picked in the console'),
  seconds: z.int().min(SAMPLE_SECONDS).max(HISTORY_SECONDS),
});
export type Layout = z.infer<typeof layoutSchema>;

const layout = { path: `${CLUSTER}/monitor/layouts/:name`, params: inCluster.extend({ name: layoutName }) };
const getLayout = editable(
  route({
    ...reading,
    ...layout,
    summary: 'Show a saved layout',
    reply: layoutSchema,
  }),
  fieldsOf(['charts', 'nodes', 'seconds']),
);

export const layoutRoutes = {
  list: route({
    ...reading,
    path: `${CLUSTER}/monitor/layouts`,
    summary: 'List saved layouts of charts',
    query: pageQuery,
    reply: pageOf(layoutSchema),
    refreshOn: ['layouts'],
  }),
  get: getLayout,
  save: editing(
    getLayout,
    route({
      ...reading,
      method: 'POST',
      path: `${CLUSTER}/monitor/layouts`,
      summary: 'Save a layout; replaces one of the same name',
      creates: true,
      query: dryRunQuery,
      body: layoutSchema,
      reply: changeOf(layoutSchema),
    }),
  ),
  delete: route({
    ...reading,
    method: 'DELETE',
    ...layout,
    summary: 'Delete a saved layout',
    query: dryRunQuery,
    reply: changeOf(z.null()),
  }),
};
