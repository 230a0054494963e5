import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { WebSocket } from 'ws';
import { expect, test } from '../support/console.ts';
import { caller, contentsOf, DEMO, terminalOf, tokenOf } from './client.ts';

for (const signal of ['SIGTERM', 'SIGINT'] as const) {
  test(`${signal} closes cleanly, with sockets, DCL, a sweep and an upload under way`, async ({ server, folder }) => {
    const token = await tokenOf(server);
    const call = caller(server, token);
    const headers = { authorization: `Bearer ${token}` };
    const [feed, deaf] = [1, 2].map(
      () => new WebSocket(`${server.url.replace('http', 'ws')}/api/v1${DEMO}/live`, { headers }),
    );
    await Promise.all([once(feed, 'open'), once(deaf, 'open')]);
    deaf.pause();
    const terminal = terminalOf(server, token);
    await expect.poll(terminal.last).toMatchObject({ type: 'prompt' });
    const upload = connect(server.port, '127.0.0.1').on('error', () => {});
    upload.write(
      `POST /api/v1${DEMO}/recordings?name=half HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${token}\r\nContent-Type: text/csv\r\nContent-Length: 9999\r\n\r\nhalf`,
    );
    const running = call('POST', `${DEMO}/dcl`, { commands: '$ INITIALIZE/QUEUE/BATCH BEGUN\n$ AGAIN: GOTO AGAIN' });
    await expect.poll(async () => (await call('GET', `${DEMO}/queues/BEGUN`)).status).toBe(200);
    expect((await call('POST', `${DEMO}/sweep/start`)).body.state).toBe('running');
    const { now } = (await call('GET', `${DEMO}/clock`)).body;

    const closed = once(feed, 'close');
    expect(await server.stop(signal)).toBe(0);
    deaf.terminate();
    expect((await closed)[0]).toBe(1001);
    expect(terminal.last()).toMatchObject({ type: 'ended', reason: expect.stringContaining('the server is stopping') });
    const { status, body } = await running;
    if (status !== 202) expect(body.output).toContain('the server is stopping');
    expect(server.output()).not.toMatch(/"level"|Error|vms-console:/);
    expect(contentsOf(join(folder, 'data'))).toEqual([expect.stringMatching(/^console\.db /)]);

    await server.restart();
    expect((await caller(server, token)('GET', `${DEMO}/clock`)).body.now >= now).toBe(true);
  });
}
