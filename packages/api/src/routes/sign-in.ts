import { z } from 'zod';
import { nothing } from '../common.ts';
import { route } from '../route.ts';
import { accountSchema } from './accounts.ts';

const signedIn = z.object({ token: z.string().describe('For Authorization: Bearer') });
const auth = { params: nothing, query: nothing, body: nothing, tag: 'Sign-in' };

export const authRoutes = {
  login: route({
    ...auth,
    method: 'POST',
    path: '/auth/login',
    operationId: 'signIn',
    summary: 'Sign in with a password',
    access: 'anyone',
    body: z.strictObject({ username: z.string().trim().toUpperCase().max(64), password: z.string().max(256) }),
    reply: signedIn,
  }),
  redeemLink: route({
    ...auth,
    method: 'POST',
    path: '/auth/link',
    operationId: 'signInWithLink',
    summary: 'Sign in with the one-time code that the server printed',
    access: 'anyone',
    body: z.strictObject({ code: z.string().max(256) }),
    reply: signedIn,
  }),
  session: route({
    ...auth,
    method: 'GET',
    path: '/auth/session',
    operationId: 'getSession',
    summary: 'Show who is signed in, if anyone',
    access: 'anyone',
    reply: z.object({ account: accountSchema.nullable() }),
  }),
  logout: route({
    ...auth,
    method: 'POST',
    path: '/auth/logout',
    operationId: 'signOut',
    summary: 'End this session',
    access: 'viewer',
    reply: nothing,
  }),
};
