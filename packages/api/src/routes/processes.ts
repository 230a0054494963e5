import {
  defineLogicalInput,
  logicalNameInput,
  logicalViewSchema,
  objectName,
  pidSchema,
  processChangeInput,
  processViewSchema,
} from '@vms-console/engine/contract';
import { z } from 'zod';
import { CLUSTER, changeOf, changeQuery, inCluster, loginQuery, nothing, pageOf, pageQuery } from '../common.ts';
import { editable, editing, fieldsOf } from '../editing.ts';
import { route } from '../route.ts';

const PROCESSES = `${CLUSTER}/processes`;
const oneProcess = {
  tag: 'Processes',
  path: `${PROCESSES}/:pid`,
  params: inCluster.extend({ pid: pidSchema }),
  query: changeQuery,
  body: nothing,
  refreshOn: ['processes', 'samples'],
};

const getProcess = editable(
  route({ ...oneProcess, method: 'GET', summary: 'Show a process', query: loginQuery, reply: processViewSchema }),
  ({ priority, state }) => ({ priority, suspended: state === 'SUSP' || state === 'SUSPO' }),
);

export const processRoutes = {
  list: route({
    ...oneProcess,
    method: 'GET',
    path: PROCESSES,
    summary: 'List processes',
    params: inCluster,
    query: pageQuery.extend({ ...loginQuery.shape, node: objectName.optional() }),
    reply: pageOf(processViewSchema),
  }),
  get: getProcess,
  change: editing(
    getProcess,
    route({
      ...oneProcess,
      method: 'PATCH',
      summary: 'Suspend or resume a process, or set its priority',
      body: processChangeInput,
      reply: changeOf(processViewSchema),
    }),
  ),
  stop: route({ ...oneProcess, method: 'DELETE', summary: 'Stop a process', reply: changeOf(z.null()) }),
};

const names = { tag: 'Logical names', path: `${CLUSTER}/logical-names`, params: inCluster, body: nothing };

const { name, ...tableAndMode } = logicalNameInput.shape;
const oneName = { path: `${names.path}/:name`, params: inCluster.extend({ name }) };

const getLogicalName = editable(
  route({
    ...names,
    ...oneName,
    method: 'GET',
    summary: 'Show a logical name',
    query: loginQuery.extend(tableAndMode),
    reply: logicalViewSchema,
  }),
  fieldsOf(['values']),
);

export const logicalNameRoutes = {
  list: route({
    ...names,
    method: 'GET',
    summary: 'List the group, system and cluster names that you see on a node',
    query: pageQuery.extend(loginQuery.shape),
    reply: pageOf(logicalViewSchema),
    refreshOn: ['logicals'],
  }),
  get: getLogicalName,
  define: editing(
    getLogicalName,
    route({
      ...names,
      method: 'POST',
      summary: 'Define a logical name, or define it anew',
      creates: true,
      query: changeQuery,
      body: defineLogicalInput,
      reply: changeOf(logicalViewSchema),
    }),
  ),
  deassign: route({
    ...names,
    method: 'DELETE',
    ...oneName,
    summary: 'Deassign a logical name',
    query: changeQuery.extend(tableAndMode),
    reply: changeOf(z.null()),
  }),
};
