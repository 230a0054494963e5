import {
  addIdentifierInput,
  addUserInput,
  grantInput,
  identifierName,
  identifierViewSchema,
  profileChangeInput,
  profileViewSchema,
  securedObjectSchema,
  userChangeInput,
  userName,
  userViewSchema,
  verdictSchema,
} from '@vms-console/engine/contract';
import { z } from 'zod';
import { CLUSTER, changeOf, changeQuery, inCluster, loginQuery, nothing, pageOf, pageQuery } from '../common.ts';
import { editable, editing, fieldsOf } from '../editing.ts';
import { route } from '../route.ts';

const change = { tag: 'Security', method: 'POST', params: inCluster, query: changeQuery, body: nothing } as const;

const USERS = `${CLUSTER}/users`;
const user = {
  ...change,
  path: `${USERS}/:name`,
  params: inCluster.extend({ name: userName }),
  reply: changeOf(userViewSchema),
  refreshOn: ['users', 'jobs'],
};

const getUser = editable(
  route({ ...user, method: 'GET', summary: 'Show an OpenVMS user', query: nothing, reply: userViewSchema }),
  fieldsOf(userChangeInput.keyof().options),
);

export const userRoutes = {
  list: route({
    ...user,
    method: 'GET',
    path: USERS,
    params: inCluster,
    summary: 'List OpenVMS users: all for a system user, and otherwise your own',
    query: pageQuery,
    reply: pageOf(userViewSchema),
  }),
  get: getUser,
  add: route({
    ...user,
    path: USERS,
    params: inCluster,
    summary: 'Add an OpenVMS user',
    creates: true,
    body: addUserInput,
  }),
  change: editing(
    getUser,
    route({ ...user, method: 'PATCH', summary: 'Change an OpenVMS user', body: userChangeInput }),
  ),
  remove: route({ ...user, method: 'DELETE', summary: 'Remove an OpenVMS user', reply: changeOf(z.null()) }),
  createDirectory: route({
    ...user,
    path: `${user.path}/directory`,
    summary: "Create a user's login directory, owned by the user",
    creates: true,
    reply: changeOf(z.object({ directory: z.string(), created: z.boolean() })),
  }),
  grant: route({
    ...user,
    path: `${user.path}/rights`,
    summary: 'Grant an identifier to a user',
    creates: true,
    body: grantInput,
  }),
  revoke: route({
    ...user,
    method: 'DELETE',
    path: `${user.path}/rights/:identifier`,
    params: user.params.extend({ identifier: identifierName }),
    summary: 'Revoke an identifier from a user',
  }),
};

const IDENTIFIERS = `${CLUSTER}/identifiers`;

export const identifierRoutes = {
  list: route({
    ...change,
    method: 'GET',
    path: IDENTIFIERS,
    summary: 'List rights identifiers',
    query: pageQuery,
    reply: pageOf(identifierViewSchema),
    refreshOn: ['identifiers', 'users'],
  }),
  add: route({
    ...change,
    path: IDENTIFIERS,
    summary: 'Add a rights identifier',
    creates: true,
    body: addIdentifierInput,
    reply: changeOf(identifierViewSchema),
  }),
  remove: route({
    ...change,
    method: 'DELETE',
    path: `${IDENTIFIERS}/:name`,
    params: inCluster.extend({ name: identifierName }),
    summary: 'Remove a rights identifier',
    reply: changeOf(z.null()),
  }),
};

const object = {
  ...change,
  path: `${CLUSTER}/security`,
  query: loginQuery.extend(securedObjectSchema.shape),
  refreshOn: ['fileHeaders', 'queues', 'securityProfiles', 'users', 'identifiers', 'systemRights', 'mounts'],
};

const getProfile = editable(
  route({
    ...object,
    method: 'GET',
    summary: 'Show the owner, protection code and ACL of an object',
    reply: profileViewSchema,
  }),
  fieldsOf(['owner', 'protection', 'acl']),
);

export const securityRoutes = {
  get: getProfile,
  change: editing(
    getProfile,
    route({
      ...object,
      method: 'PATCH',
      summary: 'Change the owner, protection code or ACL of an object',
      query: changeQuery.extend(securedObjectSchema.shape),
      body: profileChangeInput,
      reply: changeOf(profileViewSchema),
    }),
  ),
  check: route({
    ...object,
    method: 'GET',
    path: `${object.path}/access`,
    summary: 'Show what a user may do with an object, and why',
    query: object.query.extend({ user: userName }),
    reply: z.object({ verdicts: z.array(verdictSchema) }),
  }),
};
