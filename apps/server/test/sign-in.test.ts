import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { DEMO, openApp, PASSWORD } from './support.ts';

const credentials = { username: 'system', password: PASSWORD };
const PAUSE = `${DEMO}/queues/SYS$PRINT/pause`;

test('a password gives a token and a guarded cookie, and neither it nor the token is stored', async () => {
  const { anonymous, caller, folder } = await openApp();
  const { body, headers } = await anonymous('POST', '/auth/login', credentials);
  expect(headers['set-cookie']).toMatch(/HttpOnly.*SameSite=Strict/);
  const call = caller({ authorization: `Bearer ${body.token}` });
  expect((await call('GET', DEMO)).status).toBe(200);

  const stored = readdirSync(folder)
    .map((name) => readFileSync(join(folder, name), 'latin1'))
    .join('');
  expect([stored.includes('GUEST'), stored.includes(PASSWORD), stored.includes(body.token)]).toEqual([
    true,
    false,
    false,
  ]);

  await call('POST', '/auth/logout');
  expect((await call('GET', DEMO)).status).toBe(401);
});

test('a session expires', async () => {
  const { call } = await openApp();
  await call('GET', DEMO);
  const later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 31 * 86_400_000);
  const { status } = await call('GET', DEMO);
  later.mockRestore();
  expect(status).toBe(401);
});

test('after ten wrong passwords even the right one is refused', async () => {
  const { anonymous } = await openApp();
  const guesses = await Promise.all(
    Array.from({ length: 10 }, () => anonymous('POST', '/auth/login', { ...credentials, password: 'guess' })),
  );
  expect(new Set(guesses.map(({ status }) => status))).toEqual(new Set([401]));
  expect((await anonymous('POST', '/auth/login', credentials)).status).toBe(429);
  expect((await anonymous('POST', '/auth/login', { ...credentials, username: 'guest' })).status).toBe(200);
});

test('a change with the cookie must come from our own origin', async () => {
  const { caller, services } = await openApp();
  const browser = { host: 'localhost:8400', cookie: `vms_console_session=${services.accounts.startSession('SYSTEM')}` };
  const statuses = [];
  for (const from of [
    {},
    { origin: 'null' },
    { origin: 'http://localhost:9999' },
    { origin: 'http://localhost:8400' },
  ]) {
    statuses.push((await caller({ ...browser, ...from })('POST', PAUSE)).status);
  }
  expect(statuses).toEqual([403, 403, 403, 200]);
});

test('an operator has the privileges of its OpenVMS user, and no accounts', async () => {
  const operator = (await openApp()).as('SHIFT');
  expect((await operator('POST', PAUSE)).status).toBe(200);
  expect((await operator('POST', `${DEMO}/nodes/ALDER/cpus/1/stop`)).body).toMatchObject({
    status: 403,
    condition: 'SYSTEM-F-NOCMKRNL',
  });
  expect((await operator('GET', '/accounts')).status).toBe(403);
});

test('a new password or a deletion ends the sessions of an account', async () => {
  const { call, as } = await openApp();
  const [guest, shift] = [as('GUEST'), as('SHIFT')];
  const statuses = async () => [(await guest('GET', DEMO)).status, (await shift('GET', DEMO)).status];
  expect(await statuses()).toEqual([200, 200]);
  await call('PATCH', '/accounts/guest', { password: 'another-password' });
  await call('DELETE', '/accounts/shift');
  expect(await statuses()).toEqual([401, 401]);
  expect((await call('DELETE', '/accounts/system')).status).toBe(409);
});

test('the health check is open, and replies carry security headers', async () => {
  const { statusCode, headers } = await (await openApp()).app.inject('/healthz');
  expect([statusCode, headers['x-content-type-options']]).toEqual([200, 'nosniff']);
  expect(headers['content-security-policy']).toContain("script-src 'self'");
});

test("an admin's API token can list accounts, and leave nothing that would outlast it", async () => {
  const { call, caller } = await openApp();
  const { token } = (await call('POST', '/tokens', { name: 'robot' })).body.result;
  const robot = caller({ authorization: `Bearer ${token}` });
  const before = (await robot('GET', '/accounts')).body;
  for (const [method, path, body] of [
    ['POST', '/accounts', { username: 'SPARE', role: 'admin', vmsUser: 'SYSTEM', password: PASSWORD }],
    ['PATCH', '/accounts/system', { password: 'known-to-the-robot' }],
    ['PATCH', '/accounts/guest', { role: 'admin' }],
    ['DELETE', '/accounts/guest'],
    ['POST', '/tokens', { name: 'spare' }],
    ['POST', '/auth/logout'],
  ])
    expect((await robot(method, path, body)).body.condition, path).toBe('CONSOLE-E-BYTOKEN');
  expect([before.total, (await call('GET', '/accounts')).body]).toEqual([3, before]);
});
