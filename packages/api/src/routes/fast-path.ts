import { deviceName, fastPathViewSchema, portAssignmentInput, portBalanceInput } from '@vms-console/engine/contract';
import { changeOf, changeQuery, onNode, wholeNumber } from '../common.ts';
import { editable, editing, fieldsOf } from '../editing.ts';
import { route } from '../route.ts';

import { NODE, nodeRoute } from './nodes.ts';

const fastPath = {
  ...nodeRoute,
  tag: 'Fast Path',
  refreshOn: ['nodes', 'parameters', 'ports', 'devices', 'faults', 'pathChoices'],
};
const fastPathChange = { ...fastPath, query: changeQuery, reply: changeOf(fastPathViewSchema) };
const port = { path: `${NODE}/fast-path/ports/:port`, params: onNode.extend({ port: deviceName }) };
const cpuChange = { ...fastPathChange, method: 'POST', params: onNode.extend({ cpu: wholeNumber(0, 1023) }) } as const;

const getPort = editable(
  route({
    ...fastPath,
    ...port,
    method: 'GET',
    summary: 'Show a port and its CPU',
    reply: fastPathViewSchema.shape.ports.element,
  }),
  fieldsOf(['userPreferredCpu']),
);

export const fastPathRoutes = {
  get: route({
    ...fastPath,
    method: 'GET',
    path: `${NODE}/fast-path`,
    summary: "Show a node's CPUs and ports",
    reply: fastPathViewSchema,
  }),
  getPort,
  assignPort: editing(
    getPort,
    route({
      ...fastPathChange,
      method: 'PATCH',
      ...port,
      summary: "Set or clear a port's preferred CPU",
      body: portAssignmentInput,
    }),
  ),
  balance: route({
    ...fastPathChange,
    method: 'POST',
    path: `${NODE}/fast-path/balance`,
    summary: 'Spread the ports that have no user-preferred CPU',
    body: portBalanceInput,
  }),
  stopCpu: route({ ...cpuChange, path: `${NODE}/cpus/:cpu/stop`, summary: 'Stop a CPU' }),
  startCpu: route({ ...cpuChange, path: `${NODE}/cpus/:cpu/start`, summary: 'Start a CPU' }),
};
