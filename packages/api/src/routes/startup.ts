import {
  addStartupFileInput,
  startupFileName,
  startupFileSchema,
  startupSettings,
  startupSwitchInput,
} from '@vms-console/engine/contract';
import { z } from 'zod';
import { CLUSTER, changeOf, changeQuery, inCluster, nothing, pageOf, pageQuery } from '../common.ts';
import { editable, editing, fieldsOf } from '../editing.ts';
import { route } from '../route.ts';

const FILES = `${CLUSTER}/startup-files`;
const file = {
  tag: 'Startup',
  method: 'POST',
  path: `${FILES}/:file`,
  params: inCluster.extend({ file: startupFileName }),
  query: changeQuery,
  body: nothing,
  reply: changeOf(startupFileSchema),
} as const;

const getFile = editable(
  route({
    ...file,
    method: 'GET',
    summary: 'Show a file of the layered startup database',
    query: nothing,
    reply: startupFileSchema,
  }),
  fieldsOf(['phase', 'mode', 'parameters', 'nodes']),
);

export const startupRoutes = {
  list: route({
    ...file,
    method: 'GET',
    path: FILES,
    summary: 'List the procedures that run at each boot, in order',
    params: inCluster,
    query: pageQuery,
    reply: pageOf(startupFileSchema),
    refreshOn: ['startupFiles'],
  }),
  add: route({
    ...file,
    path: FILES,
    summary: 'Add a file to the layered startup database',
    creates: true,
    params: inCluster,
    body: addStartupFileInput,
  }),
  get: getFile,
  change: editing(
    getFile,
    route({ ...file, method: 'PATCH', summary: 'Change when, how or where a file runs', body: startupSettings }),
  ),
  remove: route({ ...file, method: 'DELETE', summary: 'Take a file out of the startup', reply: changeOf(z.null()) }),
  enable: route({ ...file, path: `${file.path}/enable`, summary: 'Let a file run again', body: startupSwitchInput }),
  disable: route({
    ...file,
    path: `${file.path}/disable`,
    summary: 'Keep a file from running',
    body: startupSwitchInput,
  }),
};
