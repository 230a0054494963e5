import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { createServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, expectRow, goTo, rowAction, test } from '../support/console.ts';
import { serve } from '../support/server.ts';
import { caller, DEMO, tokenOf } from './client.ts';

test.skip(spawnSync('openssl', ['version']).status !== 0, 'It needs openssl, for a certificate');

/** Does what docs/deployment.md asks of a proxy: it ends TLS, keeps Host, names the client, and passes upgrades on. */
async function tlsProxy(folder, port) {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(folder, name));
  const options = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=localhost';
  spawnSync('openssl', [...options.split(' '), '-keyout', key, '-out', cert]);
  const forwarded = ({ headers, socket }) => ({
    ...headers,
    'x-forwarded-for': socket.remoteAddress,
    'x-forwarded-proto': 'https',
  });
  const proxy = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (incoming, outgoing) => {
    const target = { host: '127.0.0.1', port, method: incoming.method, path: incoming.url };
    const onward = request({ ...target, headers: forwarded(incoming) }, (reply) =>
      reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers)),
    );
    incoming.pipe(onward).on('error', () => outgoing.destroy());
  });
  proxy.on('upgrade', (incoming, socket) => {
    const lines = Object.entries(forwarded(incoming)).map(([name, value]) => `${name}: ${value}\r\n`);
    const onward = connect(port, '127.0.0.1').on('error', () => socket.destroy());
    onward.write(`GET ${incoming.url} HTTP/1.1\r\n${lines.join('')}\r\n`);
    socket.on('error', () => onward.destroy());
    socket.pipe(onward).pipe(socket);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  return proxy;
}

test('behind a TLS proxy the cookie is Secure, and changes, the live feed and the terminal work', async ({
  browser,
  folder,
}) => {
  const server = await serve({ data: join(folder, 'data'), flags: ['--trust-proxy', '127.0.0.1'] });
  const proxy = await tlsProxy(folder, server.port);
  const context = await browser.newContext({ ignoreHTTPSErrors: true });
  try {
    const page = await context.newPage();
    await page.goto(server.link.replace(server.url, `https://127.0.0.1:${proxy.address().port}`));
    await goTo(page, 'Queues');
    expect(await context.cookies()).toMatchObject([{ secure: true, httpOnly: true }]);
    await rowAction(page, 'SYS$PRINT', 'Pause');
    await expectRow(page, 'Queues', { Name: 'SYS$PRINT', Status: 'Paused' });
    await caller(server, await tokenOf(server))('POST', `${DEMO}/queues/SYS$PRINT/start`);
    await expectRow(page, 'Queues', { Name: 'SYS$PRINT', Status: 'Idle' });

    const firstMessage = (path) =>
      new Promise((resolve, reject) => {
        Object.assign(new WebSocket(`wss://${location.host}${path}`), {
          onmessage: ({ data }) => resolve(JSON.parse(data).type),
          onerror: reject,
        });
      });
    expect(await page.evaluate(firstMessage, `/api/v1${DEMO}/terminal`)).toMatch(/prompt|output/);
  } finally {
    await context.close();
    proxy.close();
    await server.stop();
  }
});
