import { z } from 'zod';
import { changeOf, nothing, pageOf, pageQuery, serialNumber } from '../common.ts';
import { ROLES, route } from '../route.ts';
import { passwordSchema } from './accounts.ts';

export const apiTokenSchema = z.object({
  id: z.int(),
  name: z.string(),
  username: z.string(),
  role: z.enum(ROLES).describe('It never counts for more than the role of its account'),
  createdAt: z.iso.datetime(),
  expiresAt: z.iso.datetime().nullable(),
});
export type ApiToken = z.infer<typeof apiTokenSchema>;

const own = { tag: 'Accounts', access: 'viewer', params: nothing, query: nothing, body: nothing } as const;

/** What any account may do for itself. */
export const credentialRoutes = {
  changePassword: route({
    ...own,
    method: 'POST',
    path: '/auth/password',
    operationId: 'changePassword',
    summary: 'Change your own password, which ends your other sessions',
    body: z.strictObject({ current: z.string().max(256), password: passwordSchema }),
    reply: changeOf(z.null()),
  }),
  listTokens: route({
    ...own,
    method: 'GET',
    path: '/tokens',
    summary: "List your API tokens; an admin sees everyone's",
    query: pageQuery,
    reply: pageOf(apiTokenSchema),
  }),
  createToken: route({
    ...own,
    method: 'POST',
    path: '/tokens',
    summary: 'Create an API token. Its secret is shown only in this reply',
    creates: true,
    body: z.strictObject({
      name: z.string().trim().min(1, 'say what the token is for').max(64),
      role: z.enum(ROLES).optional().describe('Your own unless given'),
      days: z.int().min(1).max(3650).optional().describe('It does not expire unless this is given'),
    }),
    reply: changeOf(apiTokenSchema.extend({ token: z.string().describe('For Authorization: Bearer') })),
  }),
  revokeToken: route({
    ...own,
    method: 'DELETE',
    path: '/tokens/:id',
    summary: 'Revoke an API token',
    params: z.object({ id: serialNumber }),
    reply: changeOf(z.null()),
  }),
};
