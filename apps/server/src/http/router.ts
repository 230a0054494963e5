import { API_ROOT, accessOf, nothing, problemSchema, type Route } from '@vms-console/api';
import { parseInput } from '@vms-console/engine';
import type { FastifyInstance, FastifyReply, FastifyRequest, FastifySchema } from 'fastify';
import { z } from 'zod';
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

/** Puts a route of the contract on the server, with its guard, its validation and its OpenAPI entry. */
export type Serve = <R extends Route>(route: R, handler: Handler<R>) => void;

const BYTES = z.string().meta({ format: 'binary' });

function openApiSchema(route: Route): FastifySchema {
  const access = accessOf(route);
  const isUpload = route.uploadLimit !== undefined;
  return {
    tags: [route.tag],
    summary: route.summary,
    description: access === 'anyone' ? 'Needs no sign-in.' : `Needs the ${access} role.`,
    ...(access === 'anyone' && { security: [] }),
    ...(isUpload && { consumes: ['application/octet-stream'] }),
    params: route.params,
    querystring: route.query,
    ...(route.body !== nothing && { body: isUpload ? BYTES : route.body }),
    response: {
      200: route.downloads
        ? { description: 'The file', content: { 'application/octet-stream': { schema: BYTES } } }
        : route.reply,
      ...(route.mayRunOn && { 202: route.reply }),
      ...(route.creates && { 201: route.reply }),
      default: {
        description: 'The request was refused',
        content: { 'application/problem+json': { schema: problemSchema } },
      },
    },
  };
}

export function router(app: FastifyInstance, accounts: Accounts): Serve {
  const register = <R extends Route>(scope: FastifyInstance, route: R, handler: Handler<R>): void => {
    const access = accessOf(route);
    scope.route({
      method: route.method,
      url: API_ROOT + route.path,
      schema: openApiSchema(route),
      bodyLimit: route.uploadLimit ?? route.bodyLimit,
      config:
        access === 'anyone' && route.method === 'POST'
          ? { rateLimit: { max: LIMITS.signInsPerMinute, timeWindow: 60_000 } }
          : {},
      onRequest: guard(accounts, access),
      handler: async (request, reply) => {
        const params = parseInput<R['params']>(route.params, request.params);
        const query = parseInput<R['query']>(route.query, request.query);
        const body = parseInput<R['body']>(route.body, request.body ?? {});
        const answer = await handler({ params, query, body, request, reply });
        if (route.creates && query.dryRun !== 'true') reply.code(201);
        return reply.header('cache-control', 'no-store').send(answer);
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
