import { objectName } from '@vms-console/engine/contract';
import { z } from 'zod';
import { changeOf, nothing, pageOf, pageQuery } from '../common.ts';
import { editable, editing, fieldsOf } from '../editing.ts';
import { ROLES, route } from '../route.ts';

export const MIN_PASSWORD_LENGTH = 8;
export const passwordSchema = z
  .string()
  .min(MIN_PASSWORD_LENGTH, `use at least ${MIN_PASSWORD_LENGTH} characters`)
  .max(256);

export const accountSchema = z.object({
  username: objectName,
  role: z.enum(ROLES),
  vmsUser: objectName.describe('The OpenVMS user that the account acts as'),
});
export type Account = z.infer<typeof accountSchema>;

const accounts = { params: nothing, query: nothing, body: nothing, tag: 'Accounts', access: 'admin' } as const;
const oneAccount = { ...accounts, path: '/accounts/:username', params: z.object({ username: objectName }) };

const getAccount = editable(
  route({
    ...oneAccount,
    method: 'GET',
    summary: 'Show a console account',
    reply: accountSchema,
  }),
  fieldsOf(['role', 'vmsUser']),
);

export const accountRoutes = {
  list: route({
    ...accounts,
    method: 'GET',
    path: '/accounts',
    summary: 'List console accounts',
    query: pageQuery,
    reply: pageOf(accountSchema),
  }),
  create: route({
    ...accounts,
    method: 'POST',
    path: '/accounts',
    summary: 'Create a console account',
    creates: true,
    body: z.strictObject({ ...accountSchema.shape, password: passwordSchema }),
    reply: changeOf(accountSchema),
  }),
  get: getAccount,
  change: editing(
    getAccount,
    route({
      ...oneAccount,
      method: 'PATCH',
      summary: "Change an account's password, role or OpenVMS user, which ends its other sessions",
      body: z
        .strictObject({
          password: passwordSchema,
          role: accountSchema.shape.role,
          vmsUser: accountSchema.shape.vmsUser,
        })
        .partial()
        .refine((change) => Object.keys(change).length > 0, 'give a password, a role or a user'),
      reply: changeOf(accountSchema),
    }),
  ),
  delete: route({ ...oneAccount, method: 'DELETE', summary: 'Delete a console account', reply: changeOf(z.null()) }),
};
