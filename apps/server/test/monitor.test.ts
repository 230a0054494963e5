import { expect, test } from 'vitest';
import { DEMO, openApp } from './support.ts';

const t4 = (rows, cells) =>
  Buffer.from(
    [
      'Sample Time,Load,Twice,Against,Flat,Other',
      ...Array.from({ length: rows }, (_, row) => `${new Date(1e12 + row * 60_000).toISOString()},${cells(row)}`),
    ].join('\n'),
  );
const ramp = (row) => [row, 2 * row, 1e6 - row - (row % 2), 7, row % 3];

test('changes are marked, but not the clock or files; and layouts and thresholds are kept', async () => {
  const { call } = await openApp();
  await call('PATCH', `${DEMO}/nodes/ALDER/load`, { profile: 'runaway', scale: 2 });
  await call('POST', `${DEMO}/clock/advance`, { seconds: 30 });
  await call('POST', `${DEMO}/dcl`, { commands: '$ CREATE/DIRECTORY DSA1:[X]\n$ DEFINE/SYSTEM A B' });
  await call('POST', `${DEMO}/dcl`, { commands: '$ SIMULATE FAIL NODE CEDAR' });
  expect((await call('GET', `${DEMO}/monitor/markers`)).body.items).toMatchObject([
    { kind: 'change', dcl: ['$ SIMULATE LOAD/NODE=ALDER/SCALE=2 RUNAWAY'] },
    { kind: 'fault', dcl: [expect.stringContaining('CEDAR')] },
  ]);
  expect((await call('GET', `${DEMO}/monitor/markers?seconds=10`)).body.total).toBe(1);

  const layout = { name: 'Morning check', charts: ['PAGE', 'DISK.QUEUE_LENGTH'], nodes: ['BIRCH'], seconds: 3600 };
  expect((await call('POST', `${DEMO}/monitor/layouts`, { ...layout, charts: ['POOL'] })).status).toBe(400);
  await call('POST', `${DEMO}/monitor/layouts`, layout);
  expect((await call('GET', `${DEMO}/monitor/layouts`)).body.items).toEqual([layout]);
  await call('DELETE', `${DEMO}/monitor/layouts/Morning%20check`);
  expect((await call('GET', `${DEMO}/monitor/layouts`)).body.total).toBe(0);

  const threshold = {
    name: 'BUSY',
    node: 'ALDER',
    chart: 'SYSTEM',
    series: 'CPU Busy',
    direction: 'above',
    limit: 200,
  };
  await call('POST', `${DEMO}/thresholds`, threshold);
  await call('POST', `${DEMO}/clock/advance`, { seconds: 60 });
  expect((await call('GET', `${DEMO}/thresholds`)).body.items).toEqual([
    { ...threshold, crossedAt: expect.any(String) },
  ]);
});

test('Prometheus needs a sign-in, and gets each sample once, in families', async () => {
  const { app, services, anonymous } = await openApp();
  expect((await anonymous('GET', `${DEMO}/metrics`)).status).toBe(401);
  const headers = { authorization: `Bearer ${services.accounts.startSession('GUEST')}` };
  const response = await app.inject({ url: `/api/v1${DEMO}/metrics`, headers });
  expect(response.headers['content-type']).toContain('text/plain; version=0.0.4');
  const samples = response.body.split('\n').filter((line) => /^[^#]/.test(line));
  for (const line of samples) expect(line).toMatch(/^vms_[a-z_]+\{(\w+="[^"]*",?)+\} [\d.]+$/);
  expect(new Set(samples.map((line) => line.replace(/ \S+$/, ''))).size).toBe(samples.length);
  const modes = samples.filter((line) => /^vms_modes_cpu_percent.*"BIRCH"/.test(line));
  expect(modes.reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0)).toBeCloseTo(400, 2);
});

test('series are ranked by how they correlate, and a constant one is left out', async () => {
  const { call } = await openApp();
  const { id } = (await call('POST', `${DEMO}/recordings`, t4(30, ramp))).body.result;
  const { items } = (await call('GET', `${DEMO}/recordings/${id}/series/0/correlations`)).body;
  expect(items.map(({ name, correlation }) => [name, correlation])).toEqual([
    ['Twice', expect.closeTo(1, 9)],
    ['Against', expect.closeTo(-0.998, 3)],
    ['Other', expect.closeTo(0.094, 3)],
  ]);
});

test('other requests are answered during a long import, and see its progress', async () => {
  const { call } = await openApp();
  let isDone = false;
  const upload = call('POST', `${DEMO}/recordings?name=long.csv`, t4(40_000, ramp)).finally(() => {
    isDone = true;
  });
  const percents = new Set();
  while (!isDone) {
    for (const { percent } of (await call('GET', `${DEMO}/recording-imports`)).body.items) percents.add(percent);
    await new Promise(setImmediate);
  }
  expect(percents.size).toBeGreaterThan(1);
  expect((await upload).body.result).toMatchObject({ samples: 40_000, seriesCount: 5 });
  expect((await call('GET', `${DEMO}/recording-imports`)).body.total).toBe(0);
});
