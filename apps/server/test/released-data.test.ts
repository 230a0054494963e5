// What each release stored must open whole in this one. If a change makes this fail, write a migration: the fixtures stay.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Sqlite from 'libsql';
import { describe, expect, test } from 'vitest';
import { FIXTURE_PASSWORD } from './compatibility/stored-data.ts';
import { DEMO, openApp, scratchFolder } from './support.ts';

const FIXTURES = new URL('fixtures/', import.meta.url);

/** The job that was waiting inside a subroutine goes on from there, and the copy ends. */
async function expectWorkGoesOn(call) {
  expect((await call('GET', `${DEMO}/queues/NIGHT`)).body).toMatchObject({ jobLimit: 3, jobs: { executing: 1 } });
  expect((await call('GET', `${DEMO}/nodes/ALDER/parameters/MAXPROCESSCNT`)).body).toMatchObject({
    active: 600,
    current: 800,
  });
  expect((await call('GET', `${DEMO}/shadow-sets/DSA1`)).body.state).toBe('copying');
  await call('POST', `${DEMO}/clock/advance`, { seconds: 3 * 3600 });
  expect((await call('GET', `${DEMO}/shadow-sets/DSA1`)).body.state).toBe('steady');
  const log = (await call('GET', `${DEMO}/files/SYS$MANAGER:HALF_DONE.LOG/content`)).body.split('\n');
  expect(log).toEqual(expect.arrayContaining(['Resumed in step FIRST', 'Counted 0 for STOCK']));
}

describe.each(readdirSync(FIXTURES))('what release %s stored', (release) => {
  const fixture = (name) => gunzipSync(readFileSync(new URL(`${release}/${name}.gz`, FIXTURES)));

  function dataFolder() {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'console.db'), fixture('console.db'));
    return folder;
  }

  test('the database keeps every field of every row of its clusters', async () => {
    const stored = new Sqlite(join(dataFolder(), 'console.db'));
    const rows = stored.prepare('SELECT * FROM state_rows').all();
    stored.close();
    const { clusterStore } = (await openApp(dataFolder())).services;
    const states = new Map(['demo', 'varied'].map((name) => [name, clusterStore.loadState(name)]));
    expect(new Set(rows.map((row) => row.table_name)).size).toBeGreaterThan(50);
    for (const { cluster, table_name: table, key, data } of rows)
      expect(states.get(cluster)[table].get(key), `${table} ${key}`).toMatchObject(JSON.parse(data));
  });

  test('the database keeps its accounts, log, charts, layouts, recordings and snapshots', async () => {
    const { call, anonymous } = await openApp(dataFolder());
    const names = async (path, field = 'name') => (await call('GET', path)).body.items.map((item) => item[field]);
    expect((await anonymous('POST', '/auth/login', { username: 'SHIFT', password: FIXTURE_PASSWORD })).status).toBe(
      200,
    );
    expect(await names('/tokens')).toEqual(['reports']);
    expect(await names(`${DEMO}/changes`, 'operation')).toEqual(
      expect.arrayContaining(['queue.create', 'parameter.set']),
    );
    expect((await call('GET', `${DEMO}/nodes/ALDER/monitor/PAGE?seconds=300`)).body).toMatchObject(
      JSON.parse(fixture('chart.json')),
    );
    expect(await names(`${DEMO}/monitor/layouts`)).toEqual(['Morning']);
    expect(await names(`${DEMO}/recordings`)).toEqual(['watch.dat']);
    expect((await call('GET', `${DEMO}/recordings/1/series/0`)).body.values).toHaveLength(6);
    expect((await call('GET', `${DEMO}/runbook`)).body.forward.text).toContain('JOB_LIMIT=3');
    expect((await call('POST', '/clusters/varied/snapshots/varied/restore')).status).toBe(200);
    expect((await call('POST', '/clusters/varied/clock/advance', { seconds: 600 })).status).toBe(200);
    await expectWorkGoesOn(call);
  });

  test('the snapshot is restored, and its work goes on', async () => {
    const { call } = await openApp();
    expect((await call('POST', `${DEMO}/snapshots/old/content`, fixture('snapshot.json'))).status).toBe(201);
    await call('POST', `${DEMO}/snapshots/old/restore`);
    await expectWorkGoesOn(call);
  });

  test('the recording gives the series that it gave then, and MONITOR plays it back', async () => {
    const { call } = await openApp(dataFolder());
    const { id } = (await call('POST', `${DEMO}/recordings?name=again.dat`, fixture('recording.dat'))).body.result;
    const seriesOf = async (recording) =>
      (await call('GET', `${DEMO}/recordings/${recording}/series?limit=1000`)).body.items;
    expect((await seriesOf(1)).length).toBeGreaterThan(20);
    expect(await seriesOf(id)).toMatchObject(await seriesOf(1));
    const commands = '$ MONITOR/INPUT=SYS$MANAGER:WATCH.DAT/NODISPLAY/SUMMARY=SYS$OUTPUT PAGE';
    expect((await call('POST', `${DEMO}/dcl`, { commands })).body.output).toContain('Page Fault Rate');
  });

  test('the description builds its cluster', async () => {
    const { call } = await openApp();
    expect((await call('POST', '/descriptions/build?name=old', fixture('description.yaml'))).status).toBe(201);
    expect((await call('GET', '/clusters/old/queues/NIGHT')).body).toMatchObject({ node: 'ALDER', jobLimit: 3 });
  });
});
