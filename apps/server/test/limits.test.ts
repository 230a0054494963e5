import { PassThrough } from 'node:stream';
import { expect, test, vi } from 'vitest';
import { buildApp } from '../src/app.ts';
import { LIMITS } from '../src/limits.ts';
import { DEMO, lowerLimits, openApp, PASSWORD } from './support.ts';

const T4 = Buffer.from('Sample Time,Busy\n02-Nov-2026 10:00:00,1\n02-Nov-2026 10:01:00,2');
const refusal = (status, text) => ({ status, detail: expect.stringContaining(text) });

test('JSON that is too large, too deep or too long is refused by its limit', async () => {
  const { call } = await openApp();
  const post = async (text) => (await call('POST', `${DEMO}/dcl`, text, { 'content-type': 'application/json' })).body;
  expect(await post(`"${'x'.repeat(LIMITS.jsonBytes)}"`)).toMatchObject(refusal(413, String(LIMITS.jsonBytes)));
  expect(await post('['.repeat(400_000) + ']'.repeat(400_000))).toMatchObject(refusal(400, 'nested more than 32 deep'));
  expect(await post(`{"input": [${'0,'.repeat(400_000)}0]}`)).toMatchObject(refusal(400, 'more than 10000 items'));
});

test('uploads under way share one budget, which an upload gives back when it ends', async () => {
  lowerLimits({ uploadBytesAtOnce: 2 * T4.length - 1 });
  const { call } = await openApp();
  const slow = new PassThrough();
  const headers = { 'content-type': 'text/csv', 'content-length': String(T4.length) };
  const first = call('POST', `${DEMO}/recordings?name=slow`, slow, headers);
  const second = async () => call('POST', `${DEMO}/recordings?name=next&dryRun=true`, T4);
  await vi.waitFor(async () => expect((await second()).body).toMatchObject(refusal(429, 'of uploads at once')));
  slow.end(T4);
  expect([(await first).status, (await second()).status]).toEqual([201, 200]);
});

test('what is stored has a number, and the refusal gives it', async () => {
  lowerLimits({ accounts: 4, tokensPerAccount: 1, snapshotsPerCluster: 1, recordingsPerCluster: 1 });
  const { call } = await openApp();
  const makers = {
    '4 accounts': (name) =>
      call('POST', '/accounts', { username: name, password: PASSWORD, role: 'viewer', vmsUser: 'SYSTEM' }),
    '1 tokens': (name) => call('POST', '/tokens', { name }),
    '1 snapshots': (name) => call('POST', `${DEMO}/snapshots`, { name }),
    '1 recordings': (name) => call('POST', `${DEMO}/recordings?name=${name}`, T4),
  };
  for (const [limit, make] of Object.entries(makers)) {
    expect((await make('one')).status).toBe(201);
    expect((await make('two')).body).toMatchObject(refusal(409, `at most ${limit}`));
  }
});

test("an account's oldest session gives way to its newest", async () => {
  lowerLimits({ sessionsPerAccount: 2 });
  const { call, as } = await openApp();
  const callers = [call];
  for (const account of ['GUEST', 'GUEST', 'GUEST']) {
    callers.push(as(account));
    await callers.at(-1)('GET', DEMO);
  }
  const statuses = await Promise.all(callers.map(async (each) => (await each('GET', DEMO)).status));
  expect(statuses).toEqual([200, 401, 200, 200]);
});

test('only so many passwords are checked at once', async () => {
  lowerLimits({ signInsAtOnce: 1 });
  const { anonymous } = await openApp();
  const signIn = async () => (await anonymous('POST', '/auth/login', { username: 'GUEST', password: PASSWORD })).status;
  expect([...(await Promise.all([signIn(), signIn()])), await signIn()]).toEqual([200, 429, 200]);
});

test('a forwarded address counts for the sign-in limits only when it comes from a trusted proxy', async () => {
  lowerLimits({ failedSignIns: 1 });
  const { services } = await openApp();
  const outcomes = [];
  for (const trustedProxies of [undefined, ['192.0.2.0/24'], ['127.0.0.1']]) {
    const app = await buildApp(services, { trustedProxies });
    const signIn = (client, password) =>
      app.inject({
        method: 'POST',
        url: '/api/v1/auth/login',
        headers: { 'x-forwarded-for': client, 'x-forwarded-proto': 'https' },
        payload: { username: 'GUEST', password },
      });
    await signIn('198.51.100.1', 'a-guess');
    const { statusCode, cookies } = await signIn('198.51.100.2', PASSWORD);
    outcomes.push([statusCode, cookies[0]?.secure, (await signIn('198.51.100.2, 198.51.100.1', PASSWORD)).statusCode]);
    await app.close();
  }
  expect(outcomes).toEqual([
    [429, undefined, 429],
    [429, undefined, 429],
    [200, true, 429],
  ]);
});

test('DCL sessions and long tasks beyond their number are refused at once', async () => {
  lowerLimits({ dclSessions: 1, longTasks: 1 });
  const { call, services } = await openApp();
  const waiting = call('POST', `${DEMO}/dcl`, { commands: 'WAIT 01:00' });
  const another = async () => (await call('POST', `${DEMO}/dcl`, { commands: 'EXIT' })).body;
  expect(await another()).toMatchObject(refusal(429, 'at most 1 DCL sessions'));
  services.dcl.stop();
  expect([(await waiting).body.success, (await another()).success]).toEqual([false, true]);

  await call('POST', `${DEMO}/sweep/start`);
  expect((await call('POST', `${DEMO}/sweep/start`)).body).toMatchObject(refusal(429, 'at most 1 sweeps'));
  expect((await call('GET', `${DEMO}/sweep`)).body.state).toBe('running');
});

test('the oldest results of procedures make room, and output beyond all room stops its procedure', async () => {
  lowerLimits({ runResults: 2, allRunOutputCharacters: 1000 });
  const { call } = await openApp();
  const print = async (count) =>
    (await call('POST', `${DEMO}/dcl`, { commands: `WRITE SYS$OUTPUT F$FAO("!${count}*x")` })).body;
  const kept = (runs) => Promise.all(runs.map(async ({ id }) => (await call('GET', `${DEMO}/dcl/${id}`)).status));
  const runs = [await print(1), await print(600), await print(1)];
  expect(await kept(runs)).toEqual([404, 200, 200]);
  runs.push(await print(500));
  expect(await kept(runs)).toEqual([404, 404, 200, 200]);
  expect(await print(1000)).toMatchObject({
    success: false,
    output: expect.stringContaining('at most 1000 characters'),
  });
});
