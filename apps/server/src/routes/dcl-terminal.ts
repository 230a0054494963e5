import {
  API_ROOT,
  hasRole,
  inCluster,
  loginQuery,
  TERMINAL_PATH,
  type TerminalOutput,
  terminalInputSchema,
} from '@vms-console/api';
import { type Message, messageLines, parseInput, Refusal } from '@vms-console/engine';
import type { FastifyInstance } from 'fastify';
import { guard, requireSession, sessionOf } from '../auth/guard.ts';
import { Terminal } from '../dcl/terminal.ts';
import { asRefusal, CONSOLE } from '../http/problems.ts';
import { sendPaced } from '../http/sockets.ts';
import type { RouteContext } from './context.ts';

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function serveTerminal(app: FastifyInstance, { accounts, clusters, dcl, sockets, actorOf }: RouteContext): void {
  const options = { schema: { hide: true }, onRequest: guard(accounts, 'operator') };
  app.get(API_ROOT + TERMINAL_PATH, { ...options, websocket: true }, (socket, request) => {
    let terminal: Terminal | undefined;
    const send = (output: TerminalOutput): void => {
      sendPaced(socket, output);
      if (output.type !== 'ended') return;
      // The process does not wait for a peer that may never answer the close.
      terminal?.close();
      socket.close();
    };
    const explain = (error: unknown): Message[] => asRefusal(error, request).messages;
    const orEnd = (work: () => void): void => {
      try {
        if (socket.readyState === socket.OPEN) work();
      } catch (error) {
        send({ type: 'ended', reason: messageLines(explain(error)).join('\n') });
      }
    };

    orEnd(() => {
      const params = parseInput(inCluster, request.params);
      const actor = actorOf({ params, query: parseInput(loginQuery, request.query), request });
      sockets.admit(socket, {
        account: requireSession(accounts, request).account.username,
        cluster: params.cluster,
        isSignedIn: () => sessionOf(accounts, request) !== undefined,
      });
      terminal = new Terminal(clusters.require(params.cluster), actor, dcl, send, explain);
      // Only a browser names its origin.
      if (request.headers.origin) terminal.offerScreens();
      socket.on('close', () => terminal?.close());
      socket.on('message', (data) =>
        orEnd(() => {
          // A token outlasts a change to its account, so the terminal must not.
          const { role, vmsUser } = requireSession(accounts, request).account;
          if (!hasRole(role, 'operator') || vmsUser !== actor.user)
            throw new Refusal([CONSOLE.REFUSED('the account has changed since this terminal logged in')]);
          terminal?.receive(parseInput(terminalInputSchema, parseJson(String(data))));
        }),
      );
    });
  });
}
