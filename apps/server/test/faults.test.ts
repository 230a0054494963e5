import { expect, test } from 'vitest';
import { DEMO, openApp } from './support.ts';

test('faults cost quorum, changes are then refused, and a repair brings it back', async () => {
  const { call } = await openApp();
  const site = await call('POST', `${DEMO}/faults`, { kind: 'site', target: 1 });
  expect([site.status, site.body.dcl]).toEqual([201, ['$ SIMULATE FAIL SITE 1']]);
  expect((await call('GET', DEMO)).body).toMatchObject({ votes: 1, quorum: 2, hasQuorum: false });
  expect((await call('POST', `${DEMO}/queues`, { name: 'Q', kind: 'batch', node: 'CEDAR' })).body.condition).toBe(
    'EMULATOR-E-NOQUORUM',
  );
  expect((await call('GET', `${DEMO}/events?class=CLUSTER&q=blocking`)).body.total).toBe(1);
  expect((await call('POST', `${DEMO}/nodes/alder/boot`)).body.condition).toBe('EMULATOR-E-SITEDOWN');

  await call('DELETE', `${DEMO}/faults/${site.body.result.id}`);
  await call('POST', `${DEMO}/clock/advance`, { seconds: 120 });
  expect([(await call('GET', DEMO)).body.votes, (await call('GET', `${DEMO}/faults`)).body.total]).toEqual([3, 0]);
  expect((await call('GET', `${DEMO}/nodes/birch/console-lines?limit=1`)).body.items[0].text).toContain(
    'job terminated',
  );
  expect((await call('DELETE', `${DEMO}/faults/${site.body.result.id}`)).status).toBe(404);
});

test('a shutdown that is counting down goes on after a restart of the server', async () => {
  const first = await openApp();
  await first.call('POST', `${DEMO}/nodes/cedar/shutdown`, { minutes: 10 });
  await first.close();
  const { call } = await openApp(first.folder);
  expect((await call('GET', `${DEMO}/nodes/cedar`)).body).toMatchObject({ state: 'running', activity: 'shutdown' });
  await call('POST', `${DEMO}/clock/advance`, { seconds: 601 });
  expect((await call('GET', `${DEMO}/nodes/cedar`)).body.state).toBe('down');
});
