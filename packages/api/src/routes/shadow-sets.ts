import {
  addMemberInput,
  assignPolicyInput,
  createShadowSetInput,
  deviceName,
  objectName,
  policySpecSchema,
  policyViewSchema,
  removeMemberInput,
  shadowSetViewSchema,
  tuneMemberInput,
  tuneSetInput,
} from '@vms-console/engine/contract';
import { z } from 'zod';
import {
  CLUSTER,
  changeOf,
  changeQuery,
  flag,
  inCluster,
  loginQuery,
  nothing,
  pageOf,
  pageQuery,
  wholeNumber,
} from '../common.ts';
import { editable, editing, fieldsOf } from '../editing.ts';
import { route } from '../route.ts';

const SETS = `${CLUSTER}/shadow-sets`;
const set = {
  tag: 'Shadow sets',
  method: 'POST',
  path: `${SETS}/:name`,
  params: inCluster.extend({ name: deviceName }),
  query: changeQuery,
  body: nothing,
  reply: changeOf(shadowSetViewSchema),
  refreshOn: [
    'shadowSets',
    'shadowSettings',
    'hbmmPolicies',
    'mounts',
    'pathChoices',
    'parameters',
    'cluster',
    'copyProgress',
  ],
} as const;
const member = { ...set, path: `${set.path}/members/:device`, params: set.params.extend({ device: deviceName }) };
const policy = { ...set, path: `${set.path}/policy` };

// OpenVMS's /SITE sets what the replies call siteValue; their site is where a disk really stands.
const { site: setSite, ...setSettings } = tuneSetInput.shape;
const { site: memberSite, ...memberSettings } = tuneMemberInput.shape;

const getSet = editable(
  route({ ...set, method: 'GET', summary: 'Show a shadow set', query: loginQuery, reply: shadowSetViewSchema }),
  ({ priority, siteValue, mvTimeout, delayPerServedMember, policy }) => ({
    priority,
    siteValue,
    mvTimeout,
    delayPerServedMember,
    policy,
  }),
);

const getMember = editable(
  route({
    ...member,
    method: 'GET',
    summary: 'Show a member',
    query: loginQuery,
    reply: shadowSetViewSchema.shape.members.element,
  }),
  fieldsOf(['siteValue', 'readCost', 'timeout', 'copySource', 'forceRemoval']),
);

export const shadowSetRoutes = {
  list: route({
    ...set,
    method: 'GET',
    path: SETS,
    summary: 'List shadow sets',
    params: inCluster,
    query: pageQuery.extend({
      ...loginQuery.shape,
      recovering: flag.optional().describe('Whether a copy or a merge is running or waiting'),
    }),
    reply: pageOf(shadowSetViewSchema),
  }),
  get: getSet,
  create: route({
    ...set,
    path: SETS,
    summary: 'Create and mount a shadow set',
    creates: true,
    params: inCluster,
    body: createShadowSetInput,
  }),
  tune: editing(
    getSet,
    route({
      ...set,
      method: 'PATCH',
      summary: "Change a set's priority, site or timeouts",
      body: z.strictObject({ ...setSettings, siteValue: setSite }),
    }),
  ),
  merge: route({ ...set, path: `${set.path}/merge`, summary: 'Start a merge' }),
  abort: route({ ...set, path: `${set.path}/abort`, summary: 'Give up mount verification on this node' }),
  addMember: route({
    ...set,
    path: `${set.path}/members`,
    summary: 'Add a disk, overwriting it with a copy',
    creates: true,
    body: addMemberInput,
  }),
  getMember,
  tuneMember: editing(
    getMember,
    route({
      ...member,
      method: 'PATCH',
      summary: "Change a member's site, read cost or timeout",
      body: z.strictObject({ ...memberSettings, siteValue: memberSite }),
    }),
  ),
  removeMember: route({
    ...member,
    method: 'DELETE',
    summary: 'Remove a member',
    query: changeQuery.extend(removeMemberInput.shape),
  }),
  assignPolicy: editing(
    getSet,
    route({
      ...policy,
      operationId: 'assignShadowSetPolicy',
      summary: 'Give a set a minimerge policy',
      body: assignPolicyInput,
      reply: changeOf(policyViewSchema),
    }),
  ),
  removePolicy: route({ ...policy, method: 'DELETE', summary: "Take a set's policy away", reply: changeOf(z.null()) }),
  switchMinimerge: route({
    ...set,
    path: `${set.path}/set-minimerge`,
    summary: 'Enable or disable minimerge',
    body: z.strictObject({ enabled: z.boolean() }),
  }),
  deleteBitmap: route({
    ...set,
    method: 'DELETE',
    path: `${CLUSTER}/write-bitmaps/:id`,
    summary: 'Delete a minicopy bitmap',
    params: inCluster.extend({ id: wholeNumber(0, 2 ** 31) }),
  }),
  evaluate: route({
    ...set,
    path: `${CLUSTER}/shadow-recovery/evaluate`,
    summary: "Give out this node's recovery slots afresh, by priority",
    params: inCluster,
    reply: changeOf(z.null()),
  }),
};

const POLICIES = `${CLUSTER}/hbmm-policies`;
const named = { ...set, path: POLICIES, params: inCluster, refreshOn: ['hbmmPolicies'] };

const onePolicy = { ...named, path: `${POLICIES}/:name`, params: inCluster.extend({ name: objectName }) };

const getPolicy = editable(
  route({
    ...onePolicy,
    method: 'GET',
    summary: 'Show a named minimerge policy',
    query: nothing,
    reply: policyViewSchema,
  }),
  fieldsOf(['masterLists', 'resetThreshold']),
);

export const policyRoutes = {
  list: route({
    ...named,
    method: 'GET',
    summary: 'List named minimerge policies',
    query: pageQuery,
    reply: pageOf(policyViewSchema),
  }),
  get: getPolicy,
  define: editing(
    getPolicy,
    route({
      ...named,
      summary: 'Define a named minimerge policy, or define it anew',
      creates: true,
      body: policySpecSchema.extend({ name: objectName }),
      reply: changeOf(policyViewSchema),
    }),
  ),
  remove: route({
    ...onePolicy,
    method: 'DELETE',
    summary: 'Delete a named minimerge policy',
    reply: changeOf(z.null()),
  }),
};
