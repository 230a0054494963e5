import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DEMO, openApp } from './support.ts';

const NIGHT = { name: 'night', kind: 'batch', node: 'birch' };

test('a change answers with its result, DCL and changes, and a dry run answers the same', async () => {
  const { call } = await openApp();
  const rehearsed = await call('POST', `${DEMO}/queues?dryRun=true`, NIGHT);
  expect((await call('GET', `${DEMO}/queues/NIGHT`)).status).toBe(404);
  expect((await call('GET', `${DEMO}/changes`)).body.total).toBe(0);

  const done = await call('POST', `${DEMO}/queues`, NIGHT);
  expect([rehearsed.status, done.status, done.body]).toEqual([200, 201, rehearsed.body]);
  expect(done.body).toMatchObject({
    result: { name: 'NIGHT', status: 'stopped' },
    dcl: ['$ INITIALIZE/QUEUE/BATCH/ON=BIRCH:: NIGHT'],
    changes: [{ kind: 'queue', name: 'NIGHT', action: 'created' }],
  });
});

test('the change log says who did what, newest first', async () => {
  const { call, as } = await openApp();
  await call('POST', `${DEMO}/queues`, NIGHT);
  await as('SHIFT')('POST', `${DEMO}/queues/night/start?on=cedar`);
  expect((await call('GET', `${DEMO}/changes`)).body.items).toMatchObject([
    { id: 2, account: 'SHIFT', user: 'OPERATOR', node: 'CEDAR', dcl: ['$ START/QUEUE NIGHT'] },
    { id: 1, account: 'SYSTEM', node: 'ALDER' },
  ]);
  expect((await call('GET', `${DEMO}/changes?q=start/queue`)).body.total).toBe(1);
});

test('a refusal is problem JSON with the OpenVMS condition', async () => {
  const { headers, body } = await (await openApp()).call('DELETE', `${DEMO}/queues/ALDER_BATCH`);
  expect(headers['content-type']).toContain('application/problem+json');
  expect(body).toMatchObject({
    status: 409,
    condition: 'JBC-E-QUENOTSTOP',
    messages: [{ condition: 'DELETE-E-NOTDELETED' }, {}],
  });
});

test('bad input is refused with its cause', async () => {
  const { call, app, services } = await openApp();
  for (const [method, path, payload, status, cause] of [
    ['POST', `${DEMO}/queues`, { ...NIGHT, node: 'OAK' }, 400, 'remote node is unknown'],
    ['POST', `${DEMO}/queues`, { ...NIGHT, joblimit: 2 }, 400, 'joblimit'],
    ['POST', `${DEMO}/queues?dryrun=true`, NIGHT, 400, 'dryrun'],
    ['POST', `${DEMO}/queues/SYS$PRINT/pause`, { now: true }, 400, 'now'],
    ['POST', `${DEMO}/clock/advance`, { seconds: 1e12 }, 400, '366 days'],
    ['GET', `${DEMO}/queues?limit=0`, undefined, 400, 'limit'],
    ['GET', `${DEMO}/queues/__proto__`, undefined, 404, 'no such queue'],
    ['GET', `${DEMO}/queues/%zz`, undefined, 400, 'not a valid url'],
    ['GET', `${DEMO}/nodes/OAK/parameters/VOTES`, undefined, 404, 'remote node is unknown'],
    ['GET', `${DEMO}/nodes/ALDER/monitor/modes?item=topcpu`, undefined, 400, 'MODES has no item TOPCPU'],
    ['GET', '/clusters/other', undefined, 404, 'no cluster other'],
    ['GET', '/nowhere', undefined, 404, 'no route'],
  ]) {
    expect((await call(method, path, payload)).body).toMatchObject({ status, detail: expect.stringContaining(cause) });
  }
  const headers = {
    authorization: `Bearer ${services.accounts.startSession('SYSTEM')}`,
    'content-type': 'application/json',
  };
  const broken = await app.inject({ method: 'POST', url: `/api/v1${DEMO}/queues`, headers, payload: '{"name"' });
  expect(broken.json()).toMatchObject({ status: 400, condition: 'CONSOLE-E-BADREQUEST' });
});

test('names are taken in any case, and devices with or without their punctuation', async () => {
  const { call } = await openApp();
  expect((await call('GET', '/clusters/DEMO/devices/_$1$dga11:')).body.name).toBe('$1$DGA11');
  expect((await call('GET', `${DEMO}/devices/lpa0?on=cedar`)).body.name).toBe('CEDAR$LPA0');
  expect((await call('GET', `${DEMO}/nodes/alder/parameters/votes`)).body).toMatchObject({
    name: 'VOTES',
    active: 1,
    current: 1,
    default: 1,
    min: 0,
    max: 127,
    unit: 'Votes',
    dynamic: false,
  });
});

test('a list is filtered and paged on the server', async () => {
  const { call } = await openApp();
  const first = (await call('GET', `${DEMO}/queues?q=_batch&limit=2`)).body;
  const second = (await call('GET', `${DEMO}/queues?q=_batch&limit=2&cursor=${first.next}`)).body;
  expect([...first.items, ...second.items].map(({ name }) => name)).toEqual([
    'ALDER_BATCH',
    'BIRCH_BATCH',
    'CEDAR_BATCH',
  ]);
  expect([first.total, second.next]).toEqual([3, null]);
});

test('the clock jumps, runs at its speed and pauses', async () => {
  const { call, services } = await openApp();
  const now = async () => (await call('GET', `${DEMO}/clock`)).body.now;
  await call('POST', `${DEMO}/clock/advance`, { seconds: 90 });
  await call('PATCH', `${DEMO}/clock`, { speed: 60 });
  services.clusters.require('demo').tick(500);
  expect(await now()).toBe('2026-11-02T10:02:00.000Z');
  await call('PATCH', `${DEMO}/clock`, { speed: 0 });
  services.clusters.require('demo').tick(500);
  expect(await now()).toBe('2026-11-02T10:02:00.000Z');
});

test('a fork is independent, and can be deleted', async () => {
  const { call } = await openApp();
  await call('POST', '/clusters', { name: 'trial', from: 'demo' });
  await call('POST', '/clusters/trial/queues', NIGHT);
  expect((await call('GET', `${DEMO}/queues/NIGHT`)).status).toBe(404);
  expect((await call('POST', '/clusters', { name: 'trial', from: 'demo' })).status).toBe(409);
  await call('DELETE', '/clusters/trial');
  expect((await call('GET', '/clusters')).body.items).toMatchObject([{ name: 'demo' }]);
  expect((await call('DELETE', DEMO)).status).toBe(409);
});

test('a T4 file is imported, searched, read and deleted', async () => {
  const { call } = await openApp();
  const file = readFileSync(new URL('../../../packages/formats/test/fixtures/wrapped-header.csv', import.meta.url));
  const { result } = (await call('POST', `${DEMO}/recordings?name=oak.csv`, file)).body;
  expect(result).toMatchObject({ name: 'oak.csv', samples: 4, seriesCount: 4, startedAt: '2020-03-22T08:01:00.020Z' });
  const path = `${DEMO}/recordings/${result.id}`;
  expect((await call('GET', `${path}/series?q=busy`)).body.items).toMatchObject([{ index: 1, mean: 32.5 }]);
  expect((await call('GET', `${path}/series/1`)).body.values).toEqual([10, 70, 20, 30]);
  await call('DELETE', path);
  expect((await call('GET', path)).status).toBe(404);
  expect((await call('POST', `${DEMO}/recordings`, Buffer.from('a,b'))).body).toMatchObject({
    status: 400,
    condition: 'CONSOLE-E-BADFILE',
  });
});

test('a dry run may ask for its refusal with status 200, and a real change may not', async () => {
  const { call } = await openApp();
  const attempt = (query) => call('DELETE', `${DEMO}/queues/SYS$BATCH${query}`, undefined, { prefer: 'quiet-refusal' });
  expect(await attempt('?dryRun=true')).toMatchObject({
    status: 200,
    headers: { 'preference-applied': 'quiet-refusal' },
    body: { status: 409, condition: 'JBC-E-QUENOTSTOP' },
  });
  expect((await attempt('')).status).toBe(409);
});
