import { expect, test, vi } from 'vitest';
import { DEMO, openApp } from './support.ts';

const createAtOnce = (call, names) =>
  Promise.all(names.map((name) => call('POST', `${DEMO}/queues`, { name, kind: 'batch', node: 'ALDER' })));

test('changes that arrive together are written once, and each is made, refused and logged by itself', async () => {
  const { call, services } = await openApp();
  const write = vi.spyOn(services.database, 'write');
  const replies = await createAtOnce(call, ['ONE', 'TWO', 'ONE', 'THREE']);
  expect(replies.map(({ status }) => status)).toEqual([201, 201, 409, 201]);
  expect(replies[1].body.changes.map(({ name }) => name)).toEqual(['TWO']);
  expect(write).toHaveBeenCalledOnce();
  expect((await call('GET', `${DEMO}/changes?q=INITIALIZE`)).body.total).toBe(3);
  expect(services.clusterStore.loadState('demo').queues.size).toBe(9);
});

test('if the shared write fails, all are refused and undone', async () => {
  const { call, services } = await openApp();
  vi.spyOn(process.stderr, 'write').mockReturnValueOnce(true);
  services.database.run(
    "CREATE TRIGGER full BEFORE INSERT ON changes WHEN new.search_text LIKE '%two%' BEGIN SELECT raise(ABORT, 'disk is full'); END",
  );
  expect((await createAtOnce(call, ['ONE', 'TWO'])).map(({ status }) => status)).toEqual([507, 507]);
  expect((await call('GET', `${DEMO}/queues`)).body.total).toBe(6);
  expect(services.clusterStore.loadState('demo').queues.size).toBe(6);
});
