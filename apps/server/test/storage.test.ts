import { expect, test } from 'vitest';
import { openApp } from './support.ts';

const DEMO = '/clusters/demo';

test('a member leaves with a bitmap, and each node has its own view of a set', async () => {
  const { call } = await openApp();
  const set = `${DEMO}/shadow-sets/DSA1`;
  const { body } = await call('DELETE', `${set}/members/$1$DGA12?minicopy=required`);
  expect(body).toMatchObject({ dcl: ['$ DISMOUNT/POLICY=MINICOPY $1$DGA12:'], result: { bitmaps: [{ id: 1 }] } });
  expect((await call('DELETE', `${DEMO}/write-bitmaps/1`)).body.result.bitmaps).toEqual([]);
  await call('PATCH', `${set}?on=CEDAR`, { priority: 9000 });
  const priorityOn = async (node) => (await call('GET', `${set}?on=${node}`)).body.priority;
  expect([await priorityOn('ALDER'), await priorityOn('CEDAR')]).toEqual([5000, 9000]);
  expect(await call('PATCH', set, { priority: 10_001 })).toMatchObject({ status: 400, body: { field: 'priority' } });
});

test('a tape drive is plugged in, named and configured', async () => {
  const { call } = await openApp();
  const { wwid } = (await call('POST', `${DEMO}/fibre-tapes`, {})).body.result;
  await call('POST', `${DEMO}/nodes/ALDER/io/create-wwid`, { device: '$2$MGA7', wwid });
  expect((await call('GET', `${DEMO}/devices/$2$MGA7`)).status).toBe(404);
  await call('POST', `${DEMO}/nodes/ALDER/io/autoconfigure`, {});
  expect((await call('GET', `${DEMO}/devices/$2$MGA7`)).body).toMatchObject({ status: 'online', wwid });
});

test('shadow sets are listed by whether they are recovering', async () => {
  const { call } = await openApp();
  const names = async (recovering) =>
    (await call('GET', `/clusters/demo/shadow-sets?recovering=${recovering}`)).body.items.map(({ name }) => name);
  await call('POST', '/clusters/demo/shadow-sets/DSA1/members', { device: '$1$DGA23' });
  expect([await names(true), await names(false)]).toEqual([['DSA1'], ['DSA0']]);
});
