import { EventEmitter, once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { expect } from '@playwright/test';
import { serve } from '../support/server.ts';
import { caller, DEMO, tokenOf } from './client.ts';
import { procedure, randomFrom, type Write, writesTo } from './writes.ts';

/** A writer for each, so that their transactions interleave. */
const LANES = ['left', 'right'];
const PROBE = 'probe';

async function itemsOf(call, path) {
  const items = [];
  for (let cursor = ''; cursor !== null; ) {
    const { body } = await call('GET', `${path}?limit=1000${cursor && `&cursor=${encodeURIComponent(cursor)}`}`);
    items.push(...body.items);
    cursor = body.next;
  }
  return items;
}

/** Every row of the cluster's state. */
async function snapshotOf(call, at) {
  await call('POST', `${at}/snapshots`, { name: PROBE });
  const { status, body } = await call('GET', `${at}/snapshots/${PROBE}/content`);
  await call('DELETE', `${at}/snapshots/${PROBE}`);
  expect(status).toBe(200);
  return body;
}

/** All that a lane's cluster and its forks hold, without real times and serial numbers. */
async function holdingsOf(call, lane) {
  const holdings = {};
  for (const { name } of await itemsOf(call, '/clusters')) {
    if (!name.startsWith(lane)) continue;
    const at = `/clusters/${name}`;
    const recordings = [];
    for (const { id, ...facts } of await itemsOf(call, `${at}/recordings`))
      recordings.push({ ...facts, stored: (await call('GET', `${at}/recordings/${id}/series?limit=1`)).body.total });
    holdings[name] = {
      rows: JSON.parse(await snapshotOf(call, at)).tables,
      log: (await itemsOf(call, `${at}/changes`))
        .filter(({ summary }) => !summary.includes(PROBE))
        .map(({ id, recordedAt, ...entry }) => entry),
      snapshots: (await itemsOf(call, `${at}/snapshots`)).map(({ savedAt, ...facts }) => facts),
      recordings,
    };
  }
  return holdings;
}

async function send(call, { method, path, body }: Write) {
  let reply = await call(method, path, body);
  while (reply.status === 202) reply = await call('GET', `${path}/${reply.body.id}`);
  return reply.status;
}

async function writeUntilKilled(call, writes: Generator<Write, never>, onAnswer: () => void) {
  const answered = [];
  for (;;) {
    const write = writes.next().value;
    const status = await send(call, write).catch(() => undefined);
    if (status === undefined) return { answered, cutOff: write };
    answered.push({ write, status });
    onAnswer();
  }
}

async function prepare(data) {
  const server = await serve({ data });
  try {
    const token = await tokenOf(server);
    const call = caller(server, token);
    await call('PATCH', `${DEMO}/clock`, { speed: 0 });
    for (const name of LANES) await call('POST', '/clusters', { name, from: 'demo' });
    return { token, snapshotFile: Buffer.from(await snapshotOf(call, DEMO)) };
  } finally {
    await server.stop();
  }
}

/**
 * Kills a server under writes, again and again. A twin that began from the same folder is never killed, and gets the
 * writes that were answered. With the clock paused the two must then hold the same, row for row, either without the
 * write that was cut off or with the whole of it. `tamper` meddles with the folder after a kill, to test the test.
 */
export async function killUnderWrites({ folder, kills, seed, tamper = (_data: string, _first: string) => {} }) {
  const [first, data, twinData] = ['first', 'victim', 'twin'].map((name) => join(folder, name));
  const { token, snapshotFile } = await prepare(first);
  for (const copy of [data, twinData]) cpSync(first, copy, { recursive: true });
  const random = randomFrom(seed);
  const writers = LANES.map((lane) => writesTo(lane, random(2 ** 31), snapshotFile));
  const tally: Record<string, { acknowledged: number; refused: number; cutAndKept: number; cutAndAbsent: number }> = {};
  const count = ({ kind }: Write, outcome) => {
    tally[kind] ??= { acknowledged: 0, refused: 0, cutAndKept: 0, cutAndAbsent: 0 };
    tally[kind][outcome]++;
  };

  let [victim, twin] = await Promise.all([serve({ data }), serve({ data: twinData })]);
  const onTwin = caller(twin, token);
  try {
    for (let kill = 1; kill <= kills; kill++) {
      const onVictim = caller(victim, token);
      // So that each round has a change that is sure to be accepted.
      const opening = procedure(LANES[0], [`INITIALIZE/QUEUE/BATCH BEFORE_${kill}`]);
      const opened = { write: opening, status: await send(onVictim, opening) };
      // The moment follows the writes and not the clock, so that a slow machine gets as far as a fast one.
      const [answers, start, progress] = [2 + random(12), performance.now(), new EventEmitter()];
      let seen = 0;
      const onAnswer = () => ++seen === answers && progress.emit('enough');
      const writing = Promise.all(writers.map((writes) => writeUntilKilled(onVictim, writes, onAnswer)));
      await Promise.race([once(progress, 'enough'), writing]);
      expect(seen, victim.output()).toBeGreaterThanOrEqual(answers);
      await delay(((performance.now() - start) / answers) * (random(100) / 100));
      await victim.stop('SIGKILL');
      const results = await writing;
      results[0].answered.unshift(opened);
      tamper(data, first);
      victim = await serve({ data });

      for (const [index, { answered, cutOff }] of results.entries()) {
        const lane = LANES[index];
        for (const { write, status } of answered) {
          expect([status < 500, await send(onTwin, write)], `${write.kind} before kill ${kill}`).toEqual([
            true,
            status,
          ]);
          count(write, status < 300 ? 'acknowledged' : 'refused');
        }
        const found = await holdingsOf(caller(victim, token), lane);
        const without = await holdingsOf(onTwin, lane);
        const isAbsent = isDeepStrictEqual(found, without);
        count(cutOff, isAbsent ? 'cutAndAbsent' : 'cutAndKept');
        if (isAbsent) continue;
        const logged = Math.max(0, found[lane].log.length - without[lane].log.length);
        await send(onTwin, cutOff.lines ? procedure(lane, cutOff.lines.slice(0, logged)) : cutOff);
        const message = `The server differs from its twin after kill ${kill} of seed ${seed}, in "${cutOff.kind}"`;
        expect(found, message).toEqual(await holdingsOf(onTwin, lane));
      }
    }
  } finally {
    await Promise.all([victim.stop(), twin.stop()]);
  }
  return tally;
}
