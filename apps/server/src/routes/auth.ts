import { authRoutes } from '@vms-console/api';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { SESSION_SECONDS } from '../auth/accounts.ts';
import { SESSION_COOKIE, sessionOf } from '../auth/guard.ts';
import { requirePerson } from '../auth/people.ts';
import { SignInAttempts } from '../auth/sign-in-attempts.ts';
import { CONSOLE, HttpRefusal } from '../http/problems.ts';
import type { RouteContext } from './context.ts';

export function serveAuth({ serve, accounts, links }: RouteContext): void {
  const attempts = new SignInAttempts();

  const signIn = (username: string, request: FastifyRequest, reply: FastifyReply): { token: string } => {
    const token = accounts.startSession(username);
    // The page's own origin tells of TLS even when a proxy has ended it.
    const secure = request.protocol === 'https' || request.headers.origin?.startsWith('https:') === true;
    reply.setCookie(SESSION_COOKIE, token, {
      path: '/',
      httpOnly: true,
      sameSite: 'strict',
      secure,
      maxAge: SESSION_SECONDS,
    });
    return { token };
  };

  serve(authRoutes.login, async ({ body: { username, password }, request, reply }) => {
    const isRight = await attempts.judge(`${request.ip} ${username}`, () => accounts.checkPassword(username, password));
    if (!isRight) throw new HttpRefusal(401, CONSOLE.BADLOGIN());
    return signIn(username, request, reply);
  });

  serve(authRoutes.redeemLink, ({ body, request, reply }) => {
    const username = links.accountFor(body.code);
    if (!username || !accounts.find(username)) throw new HttpRefusal(401, CONSOLE.BADLINK());
    const signedIn = signIn(username, request, reply);
    // Only now, so that a full disk does not use the link up.
    links.spend(body.code);
    return signedIn;
  });

  serve(authRoutes.session, ({ request }) => ({ account: sessionOf(accounts, request)?.account ?? null }));

  serve(authRoutes.logout, ({ request, reply }) => {
    accounts.endSession(requirePerson(accounts, request).token);
    reply.clearCookie(SESSION_COOKIE, { path: '/' });
    return {};
  });
}
