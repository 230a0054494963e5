import { API_ROOT, accessOf, type Route } from '@vms-console/api';
import { parseInput, whenBusyCompiled } from '@vms-console/engine';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import type { Accounts } from '../auth/accounts.ts';
import { guard } from '../auth/guard.ts';
import { LIMITS } from '../limits.ts';

export interface Input<R extends Route> {
  params: z.output<R['params']>;
  query: z.output<R['query']>;
  body: z.output<R['body']>;
  request: FastifyRequest;
  reply: FastifyReply;
}

export type Handler<R extends Route> = (input: Input<R>) => z.output<R['reply']> | Promise<z.output<R['reply']>>;

/** Puts a route of the contract on the server, with its guard and its validation. */
export type Serve = <R extends Route>(route: R, handler: Handler<R>) => void;

export function router(app: FastifyInstance, accounts: Accounts): Serve {
  const register = <R extends Route>(scope: FastifyInstance, route: R, handler: Handler<R>): void => {
    const access = accessOf(route);
    const paramsSchema = whenBusyCompiled<R['params']>(route.params);
    const querySchema = whenBusyCompiled<R['query']>(route.query);
    const bodySchema = whenBusyCompiled<R['body']>(route.body);
    scope.route({
      method: route.method,
      url: API_ROOT + route.path,
      bodyLimit: route.uploadLimit ?? route.bodyLimit,
      config:
        access === 'anyone' && route.method === 'POST'
          ? { rateLimit: { max: LIMITS.signInsPerMinute, timeWindow: 60_000 } }
          : {},
      onRequest: guard(accounts, access),
      // Not async: most handlers answer at once, and a promise would cost a small read much of its time.
      handler: (request, reply) => {
        const params = parseInput(paramsSchema(), request.params);
        const query = parseInput(querySchema(), request.query);
        const body = parseInput(bodySchema(), request.body ?? {});
        const send = (answer: unknown): FastifyReply =>
          (route.creates && query.dryRun !== 'true' ? reply.code(201) : reply).send(answer);
        const answer = handler({ params, query, body, request, reply });
        return answer instanceof Promise ? answer.then(send) : void send(answer);
      },
    });
  };

  return (route, handler) => {
    if (route.uploadLimit === undefined) return register(app, route, handler);
    // An upload is bytes, whatever type the sender claims.
    app.register(async (scope) => {
      scope.removeAllContentTypeParsers();
      scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, bytes, done) => done(null, bytes));
      register(scope, route, handler);
    });
  };
}
