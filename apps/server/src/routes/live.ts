import { API_ROOT, inCluster, LIVE_PATH } from '@vms-console/api';
import { parseInput } from '@vms-console/engine';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { guard, requireSession, sessionOf } from '../auth/guard.ts';
import type { HostedCluster } from '../clusters/hosted-cluster.ts';
import { isBackedUp } from '../http/sockets.ts';
import type { Services } from '../services.ts';

export function serveLiveFeed(app: FastifyInstance, { accounts, clusters, sockets }: Services): void {
  const clusterOf = (request: FastifyRequest): HostedCluster =>
    clusters.require(parseInput(inCluster, request.params).cluster);
  const accountOf = (request: FastifyRequest): string => requireSession(accounts, request).account.username;
  // A refusal comes before the upgrade, since a browser fetches everything whenever its feed opens.
  const onRequest = [
    guard(accounts, 'viewer'),
    async (request: FastifyRequest): Promise<void> => {
      clusterOf(request);
      sockets.requireRoom(accountOf(request));
    },
  ];

  app.get(API_ROOT + LIVE_PATH, { websocket: true, schema: { hide: true }, onRequest }, (socket, request) => {
    const cluster = clusterOf(request);
    const isSignedIn = (): boolean => sessionOf(accounts, request) !== undefined;
    sockets.admit(socket, { account: accountOf(request), cluster: cluster.name, isSignedIn });
    const stop = cluster.watch((message) => {
      // A browser that has fallen behind is dropped. It reconnects and fetches everything afresh.
      if (isBackedUp(socket) || !isSignedIn()) socket.terminate();
      else socket.send(JSON.stringify(message));
    });
    socket.on('close', stop);
  });
}
