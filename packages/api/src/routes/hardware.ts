import * as contract from '@vms-console/engine/contract';
import { deviceName, deviceViewSchema, ioViewSchema, mediumViewSchema } from '@vms-console/engine/contract';
import { z } from 'zod';
import { CLUSTER, changeOf, changeQuery, inCluster, nothing, onNode, pageOf, pageQuery } from '../common.ts';
import { editable, editing, fieldsOf } from '../editing.ts';
import { route } from '../route.ts';

const change = { tag: 'Hardware', method: 'POST', params: inCluster, query: changeQuery, body: nothing } as const;
const DEVICES = `${CLUSTER}/devices`;
const MEDIA = `${CLUSTER}/media`;
const atDevice = { ...change, params: inCluster.extend({ name: deviceName }), reply: changeOf(mediumViewSchema) };

export const hardwareRoutes = {
  plug: route({
    ...change,
    path: DEVICES,
    summary: 'Plug in a device, which is unusable until it is configured',
    creates: true,
    body: contract.plugInput,
    reply: changeOf(deviceViewSchema),
  }),
  plugFibreTape: route({
    ...change,
    path: `${CLUSTER}/fibre-tapes`,
    summary: 'Plug in a Fibre Channel tape drive, which has no name yet',
    creates: true,
    body: contract.plugFibreTapeInput,
    reply: changeOf(z.object({ wwid: z.string() })),
  }),
  replace: route({
    ...atDevice,
    path: `${DEVICES}/:name/replace`,
    summary: 'Put new hardware in the place of a device',
    body: contract.replaceDeviceInput,
    reply: changeOf(deviceViewSchema),
  }),
  listMedia: route({
    ...change,
    method: 'GET',
    path: MEDIA,
    summary: 'List tapes and CDs',
    query: pageQuery,
    reply: pageOf(mediumViewSchema),
    refreshOn: ['media', 'devices'],
  }),
  addMedium: route({
    ...change,
    path: MEDIA,
    summary: 'Put a blank tape or a CD on the shelf',
    creates: true,
    body: contract.addMediumInput,
    reply: changeOf(mediumViewSchema),
  }),
  insert: route({
    ...atDevice,
    path: `${DEVICES}/:name/insert`,
    summary: 'Put a tape or a CD in a drive',
    body: contract.insertMediumInput,
  }),
  eject: route({ ...atDevice, path: `${DEVICES}/:name/eject`, summary: 'Take the medium out of a drive' }),
};

const IO = `${CLUSTER}/nodes/:node/io`;
const io = { ...change, path: IO, params: onNode, reply: changeOf(ioViewSchema) };
const tape = { device: contract.fibreTapeName, wwid: contract.wwidSchema };

const getIo = editable(
  route({
    ...io,
    method: 'GET',
    summary: "Show a node's drivers, and what it has not configured",
    query: nothing,
    reply: ioViewSchema,
    refreshOn: ['devices', 'fibreTapes', 'ioDatabases', 'fileEntries'],
  }),
  fieldsOf(['exclude', 'prefixes']),
);

export const ioRoutes = {
  get: getIo,
  setLists: editing(
    getIo,
    route({ ...io, method: 'PATCH', summary: 'Set the exclusion or prefix list', body: contract.ioListsInput }),
  ),
  autoconfigure: route({
    ...io,
    path: `${IO}/autoconfigure`,
    summary: 'Configure what is plugged in',
    body: contract.autoconfigureInput,
  }),
  connect: route({ ...io, path: `${IO}/connect`, summary: 'Connect a device by hand', body: contract.connectInput }),
  load: route({
    ...io,
    path: `${IO}/load`,
    summary: 'Load a driver',
    body: z.strictObject({ driver: contract.driverName }),
  }),
  rebuild: route({
    ...io,
    path: `${IO}/rebuild`,
    summary: 'Read SYS$USER_CONFIG.DAT, or only check it',
    body: z.strictObject({ verify: z.boolean().default(false) }),
  }),
  verifyPaths: route({ ...io, path: `${IO}/verify-paths`, summary: 'Disconnect devices that have been replaced' }),
  findWwids: route({ ...io, path: `${IO}/find-wwids`, summary: 'Name the new Fibre Channel tape drives' }),
  createWwid: route({
    ...io,
    path: `${IO}/create-wwid`,
    summary: 'Give a tape drive a name of your choice',
    body: z.strictObject(tape),
  }),
  replaceWwid: route({
    ...io,
    path: `${IO}/replace-wwid`,
    summary: "Hand a tape drive's name to its replacement",
    body: z.strictObject(tape).partial({ wwid: true }),
  }),
};
