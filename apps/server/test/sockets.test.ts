import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { LIMITS } from '../src/limits.ts';
import { DEMO, lowerLimits, openApp } from './support.ts';

async function listening() {
  const opened = await openApp();
  const origin = await opened.app.listen({ port: 0, host: '127.0.0.1' });
  const connect = (path, account = 'SYSTEM', options = {}) => {
    const headers = { authorization: `Bearer ${opened.services.accounts.startSession(account)}` };
    const socket = new WebSocket(`${origin.replace('http', 'ws')}/api/v1${path}`, { headers, ...options });
    onTestFinished(() => socket.terminate());
    return socket;
  };
  const served = () => [...opened.app.websocketServer.clients];
  return { ...opened, connect, served };
}
const nextMessage = async (socket) => JSON.parse(String((await once(socket, 'message'))[0]));

test('a peer that has vanished is dropped with its process, and one that answers stays', async () => {
  const { connect, services } = await listening();
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const attended = () =>
    services.clusters
      .require('demo')
      .state.processes.all()
      .filter((each) => each.attended).length;
  const [gone, there] = [false, true].map((autoPong) => connect(`${DEMO}/terminal`, 'SYSTEM', { autoPong }));
  await Promise.all([gone, there].map(nextMessage));
  expect(attended()).toBe(2);
  const closed = once(gone, 'close');
  for (let quarter = 0; quarter < 4; quarter++) {
    vi.advanceTimersByTime((LIMITS.silentPeerSeconds * 1000) / 4);
    await once(there, 'ping');
    // The answer to this comes after the server has read the pong.
    there.ping();
    await once(there, 'pong');
  }
  await closed;
  await vi.waitFor(() => expect(attended()).toBe(1));
});

test('a terminal that asks for output and does not read it is held back, and catches up', async () => {
  const { connect, served } = await listening();
  const socket = connect(`${DEMO}/terminal`);
  await nextMessage(socket);
  socket.pause();
  const text = `PIPE ${Array(20).fill('WRITE SYS$OUTPUT F$FAO("!900*x")').join(' ; ')}`;
  const [ours] = served();
  while (!ours.isPaused) {
    socket.send(JSON.stringify({ type: 'line', text }));
    socket.send('{"type": "shown"}');
    await delay(1);
  }
  for (let more = 0; more < 50; more++) {
    socket.send(JSON.stringify({ type: 'line', text }));
    socket.send('{"type": "shown"}');
    await delay(1);
  }
  expect(ours.bufferedAmount).toBeLessThan(3 * LIMITS.unsentBytes);
  socket.resume();
  await vi.waitFor(() => expect([ours.isPaused, ours.bufferedAmount]).toEqual([false, 0]), 20_000);
});

test('a live feed that falls behind is dropped', async () => {
  const { connect, served, services } = await listening();
  const socket = connect(`${DEMO}/live`);
  await nextMessage(socket);
  socket.pause();
  const cluster = services.clusters.require('demo');
  const [ours] = served();
  for (let sent = 0; sent < 2000 && ours.readyState === ours.OPEN; sent++) {
    cluster.announce('x'.repeat(50_000));
    cluster.publish();
  }
  await vi.waitFor(() => expect(served()).toEqual([]));
});

test('sockets are counted for each account and in all, and a closed one makes room', async () => {
  lowerLimits({ socketsPerAccount: 1, sockets: 2 });
  const { connect, served } = await listening();
  const first = connect(`${DEMO}/live`);
  await nextMessage(first);
  expect((await once(connect(`${DEMO}/live`), 'error'))[0].message).toContain('429');
  expect((await nextMessage(connect(`${DEMO}/terminal`))).reason).toContain('an account holds at most 1 sockets');
  await nextMessage(connect(`${DEMO}/live`, 'GUEST'));
  expect((await nextMessage(connect(`${DEMO}/terminal`, 'SHIFT'))).reason).toContain('the server holds at most 2');
  first.close();
  await vi.waitFor(() => expect(served()).toHaveLength(1));
  expect(await nextMessage(connect(`${DEMO}/live`))).toHaveProperty('clock');
});

test("a deleted cluster's sockets are closed, and so is one that sends too long a message", async () => {
  const { connect, call } = await listening();
  await call('POST', '/clusters', { name: 'brief', from: 'demo' });
  const sockets = ['/clusters/brief/live', '/clusters/brief/terminal', `${DEMO}/terminal`].map((path) => connect(path));
  await Promise.all(sockets.map(nextMessage));
  const closed = Promise.all(sockets.map(async (socket) => (await once(socket, 'close'))[0]));
  await call('DELETE', '/clusters/brief');
  sockets[2].send('x'.repeat(LIMITS.socketMessageBytes + 1));
  expect(await closed).toEqual([1001, 1005, 1009]);
});
