import { setTimeout as delay } from 'node:timers/promises';
import { API_ROOT, type DclRun, dclRoutes } from '@vms-console/api';
import { requireNode } from '@vms-console/engine';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { requireSession } from '../auth/guard.ts';
import { type Run, Runs } from '../dcl/runs.ts';
import { asRefusal } from '../http/problems.ts';
import type { RouteContext } from './context.ts';

/** A procedure that takes longer than this is answered with 202. */
const ANSWER_WITHIN_MS = 2000;

export function serveDcl({ serve, clusters, accounts, dcl, actorOf }: RouteContext): void {
  const runs = new Runs(dcl);
  const runOf = ({ cluster, id }: { cluster: string; id: string }, request: FastifyRequest): Run =>
    runs.require(id, clusters.require(cluster).name, requireSession(accounts, request).account.username);

  const answer = (run: Run, reply: FastifyReply): DclRun => {
    const view = run.view();
    if (!view.finished) reply.code(202).header('location', `${API_ROOT}/clusters/${run.cluster}/dcl/${run.id}`);
    return view;
  };

  serve(dclRoutes.run, async ({ params, body, request, reply }) => {
    const cluster = clusters.require(params.cluster);
    const on = body.node && requireNode(cluster.state, body.node, 'node').name;
    const actor = actorOf({ params, query: { on }, request });
    const run = runs.start(cluster, actor, body, (error) => asRefusal(error, request).messages);
    await Promise.race([run.ended, delay(ANSWER_WITHIN_MS, undefined, { ref: false })]);
    return answer(run, reply);
  });
  serve(dclRoutes.poll, ({ params, request, reply }) => answer(runOf(params, request), reply));
  serve(dclRoutes.stop, ({ params, request }) => {
    const run = runOf(params, request);
    run.stop();
    return run.view();
  });
}
