import * as contract from '@vms-console/engine/contract';
import { z } from 'zod';
import {
  CLUSTER,
  changeOf,
  changeQuery,
  inCluster,
  nothing,
  onNode,
  pageOf,
  pageQuery,
  wholeNumber,
} from '../common.ts';
import { editable, editing, fieldsOf } from '../editing.ts';
import { route } from '../route.ts';
import { utilityRoutes } from './utilities.ts';

const rms = utilityRoutes('RMS defaults', ['parameters']);
const getRmsDefaults = editable(
  rms.get('/rms-defaults', "Show the system's RMS defaults", contract.rmsValuesSchema),
  fieldsOf(contract.rmsDefaultName.options),
);
export const rmsRoutes = {
  get: getRmsDefaults,
  set: editing(
    getRmsDefaults,
    rms.change(
      'PATCH',
      '/rms-defaults',
      "Change the system's RMS defaults until the next boot",
      contract.rmsDefaultsInput,
      contract.rmsValuesSchema,
    ),
  ),
};

const logins = utilityRoutes('Nodes', ['parameters']);
const getLogins = editable(
  logins.get('/login-limit', 'Show the limit on interactive logins', z.object({ interactive: z.int() })),
  fieldsOf(['interactive']),
);
export const loginLimitRoutes = {
  get: getLogins,
  set: editing(
    getLogins,
    logins.change('PATCH', '/login-limit', 'Limit interactive logins', contract.loginLimitInput, getLogins.reply),
  ),
};

const errors = utilityRoutes('Error log', ['errorEntries', 'devices']);
export const errorLogRoutes = {
  entries: errors.list('/error-entries', "List the error log's entries, newest first", contract.errorEntryViewSchema),
  counts: errors.list('/error-counts', 'List the error count of each device', contract.errorCountSchema),
};

const logs = utilityRoutes('Transaction logs', ['transactionLogs', 'fileEntries', 'nodes']);
export const transactionLogRoutes = {
  list: logs.list('/transaction-logs', 'List the transaction logs in SYS$JOURNAL', contract.transactionLogViewSchema),
  create: logs.create(
    '/transaction-logs',
    'Create a transaction log',
    contract.createLogInput,
    contract.transactionLogViewSchema,
  ),
  repair: logs.change(
    'POST',
    '/transaction-logs/repair',
    'Commit, abort or forget a transaction',
    contract.repairInput,
    contract.transactionLogViewSchema,
  ),
};

const clusterList = { method: 'GET', params: inCluster, query: pageQuery, body: nothing } as const;

export const productRoutes = {
  list: route({
    ...clusterList,
    tag: 'Products',
    path: `${CLUSTER}/products`,
    summary: 'List the installed products',
    reply: pageOf(contract.productViewSchema),
    refreshOn: ['products'],
  }),
};

const messages = { ...clusterList, tag: 'Messages', path: `${CLUSTER}/messages`, refreshOn: ['messageComments'] };
const message = {
  ...messages,
  path: `${messages.path}/:condition`,
  params: inCluster.extend({ condition: contract.conditionName }),
};
const getMessage = editable(
  route({ ...message, summary: 'Explain a message', query: nothing, reply: contract.messageHelpSchema }),
  fieldsOf(['comment']),
);

export const messageRoutes = {
  list: route({
    ...messages,
    summary: 'Explain the messages that have the words in q, or the status in q',
    reply: pageOf(contract.messageHelpSchema),
  }),
  get: getMessage,
  comment: editing(
    getMessage,
    route({
      ...message,
      method: 'PATCH',
      summary: "Set or remove the site's comment on a message",
      query: changeQuery,
      body: contract.messageCommentInput,
      reply: changeOf(contract.messageHelpSchema),
    }),
  ),
};

const backups = utilityRoutes('Backup', ['backups', 'processes']);
export const backupRoutes = {
  list: backups.list('/backups', 'List the recent backups, newest first', contract.backupViewSchema),
  start: backups.create(
    '/backups',
    'Start a save, restore, copy or comparison',
    contract.backupInput,
    contract.backupViewSchema,
  ),
};

const uetp = utilityRoutes('UETP', ['uetpRuns', 'processes']);
export const uetpRoutes = {
  get: uetp.get('/uetp', 'Show the latest run of UETP', z.object({ run: contract.uetpViewSchema.nullable() })),
  start: uetp.change(
    'POST',
    '/uetp/start',
    'Run UETP as SYSTEST',
    contract.uetpInput,
    contract.uetpViewSchema.nullable(),
  ),
};

const serial = utilityRoutes('Serial lines', ['multiplexers']);
const multiplexer = contract.multiplexerViewSchema;
export const serialRoutes = {
  list: serial.list('/multiplexers', 'List the USB multiplexers that the node has seen', multiplexer),
  plug: serial.create('/multiplexers', 'Plug in a USB multiplexer', contract.multiplexerInput, multiplexer),
  unplug: route({
    ...serial.change('POST', '/multiplexers/:port/unplug', 'Unplug a USB multiplexer', nothing, multiplexer),
    params: onNode.extend({ port: wholeNumber(1, 128) }),
  }),
};
