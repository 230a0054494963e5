import {
  objectName,
  parameterChangeInput,
  parameterComparisonSchema,
  parameterEditsInput,
  parameterViewSchema,
  parameterWarningSchema,
} from '@vms-console/engine/contract';
import { z } from 'zod';
import { CLUSTER, changeOf, changeQuery, flag, inCluster, onNode, pageOf, pageQuery } from '../common.ts';
import { editable, editing, fieldsOf } from '../editing.ts';
import { route } from '../route.ts';

import { NODE, nodeRoute } from './nodes.ts';

const parameter = {
  ...nodeRoute,
  tag: 'Parameters',
  path: `${NODE}/parameters/:name`,
  params: onNode.extend({ name: objectName }),
};

const everyNode = { ...parameter, path: `${CLUSTER}/parameters`, params: inCluster };

const getParameter = editable(
  route({ ...parameter, method: 'GET', summary: 'Show a parameter', reply: parameterViewSchema }),
  fieldsOf(['node', 'name', 'active', 'current']),
);

export const parameterRoutes = {
  list: route({
    ...parameter,
    method: 'GET',
    path: `${NODE}/parameters`,
    summary: "List a node's system parameters",
    params: onNode,
    query: pageQuery.extend({
      pending: flag.optional().describe('Whether a reboot would change them'),
    }),
    reply: pageOf(parameterViewSchema),
  }),
  get: getParameter,
  set: editing(
    getParameter,
    route({
      ...parameter,
      method: 'PATCH',
      summary: 'Set the active value, the current value or both',
      query: changeQuery,
      body: parameterChangeInput,
      reply: changeOf(parameterViewSchema),
    }),
  ),
  warnings: route({
    ...parameter,
    method: 'GET',
    path: `${NODE}/parameter-warnings`,
    summary: "List the relations that a node's parameters break",
    params: onNode,
    query: pageQuery,
    reply: pageOf(parameterWarningSchema),
  }),
  compare: route({
    ...everyNode,
    method: 'GET',
    summary: 'List the system parameters of all nodes side by side',
    query: pageQuery.extend({
      drift: flag.optional().describe('Whether they differ between nodes, or active from current'),
    }),
    reply: pageOf(parameterComparisonSchema),
  }),
  setMany: editing(
    getParameter,
    route({
      ...everyNode,
      method: 'PATCH',
      summary: 'Set several parameters on any nodes, all or none',
      query: changeQuery,
      body: parameterEditsInput,
      editsEachOf: 'edits',
      reply: changeOf(z.array(parameterViewSchema)),
    }),
  ),
};
