import { type ClusterView, clockRoutes, clusterRoutes } from '@vms-console/api';
import { advanceClock, clockView, clusterStatus, Refusal, setClockSpeed } from '@vms-console/engine';
import type { HostedCluster } from '../clusters/hosted-cluster.ts';
import { page } from '../http/paging.ts';
import { CONSOLE } from '../http/problems.ts';
import { type RouteContext, serverEffect } from './context.ts';

const clusterView = ({ name, state }: HostedCluster): ClusterView => ({ name, ...clusterStatus(state) });

export function serveClusters({ serve, clusters, changeLog, dcl, sockets, stateOf, perform }: RouteContext): void {
  serve(clusterRoutes.list, ({ query }) => page(clusters.all(), query, ({ name }) => name, clusterView));
  serve(clusterRoutes.get, ({ params }) => clusterView(clusters.require(params.cluster)));

  serve(clusterRoutes.fork, ({ body: { name, from }, query }) => {
    const parent = clusters.require(from, 'from');
    clusters.requireRoomFor(name);
    if (query.dryRun !== 'true') clusters.fork(name, parent);
    return { result: { ...clusterView(parent), name }, ...serverEffect('cluster', name, 'created') };
  });

  serve(clusterRoutes.delete, ({ params, query }) => {
    const { name } = clusters.require(params.cluster);
    if (clusters.all().length === 1) throw new Refusal([CONSOLE.REFUSED('the only cluster cannot be deleted')]);
    if (query.dryRun !== 'true') {
      const cluster = clusters.require(name);
      clusters.delete(name);
      dcl.forget(cluster);
      sockets.closeThoseOf(name);
    }
    return { result: null, ...serverEffect('cluster', name, 'deleted') };
  });

  serve(clusterRoutes.changes, ({ params, query }) => changeLog.list(clusters.require(params.cluster).name, query));

  serve(clockRoutes.get, (input) => clockView(stateOf(input)));
  serve(clockRoutes.setSpeed, (input) => perform(input, setClockSpeed, input.body));
  serve(clockRoutes.advance, (input) => perform(input, advanceClock, input.body));
}
