import { expect, goTo, submit, test } from './support/console.ts';
import { inspect } from './support/inspection.ts';
import { apiOf } from './support/server.ts';

const WINDOWS = {
  1280: { viewport: { width: 1280, height: 720 } },
  1920: { viewport: { width: 1920, height: 1080 } },
  768: { viewport: { width: 768, height: 1024 }, hasTouch: true },
  1024: { viewport: { width: 1024, height: 768 }, hasTouch: true },
};
const LOOKS = (['light', 'dark'] as const).flatMap((colorScheme) =>
  Object.entries(WINDOWS).map(([width, window]) => ({ look: `${width} ${colorScheme}`, colorScheme, ...window })),
);

/** One share for each look, of about the same weight. */
const SHARES = [
  ['Overview', 'Parameters', 'Top bar'],
  ['Queues'],
  ['Devices', 'Processes'],
  ['Shadow sets', 'Fast Path', 'My account'],
  ['Network', 'Software', 'Drawer'],
  ['Monitor', 'Files', 'Logical names', 'Change log'],
  ['Nodes', 'Maintenance', 'AUTOGEN', 'Accounts'],
  ['Users', 'Protection', 'Rehearsal', 'Risks', 'New cluster'],
];

/** Every share in every look, which takes eight times as long. */
const FULL_MATRIX = Boolean(process.env.VMS_CONSOLE_FULL_MATRIX);

test('the shares hold every screen of the navigation', async ({ page }) => {
  const listed = await page.getByRole('navigation').getByRole('link').allInnerTexts();
  expect(listed).toContain('Overview');
  expect(SHARES.flat()).toEqual(expect.arrayContaining(listed));
});

const DEMO = '/clusters/demo';
const dcl = (commands) => (api) => api('POST', `${DEMO}/dcl`, { commands });

/** What a screen needs in order to have more to show than the untouched demo gives it. */
const PREPARATIONS = {
  Nodes: (api) => api('POST', `${DEMO}/faults`, { kind: 'node', target: 'CEDAR' }),
  'Shadow sets': dcl('MOUNT/SYSTEM DSA1: /SHADOW=($1$DGA23:) DATA'),
  Drawer: dcl('REQUEST/REPLY/TO=TAPES "Load tape 7"'),
  Rehearsal: async (api) => {
    await api('POST', `${DEMO}/snapshots`, { name: 'before' });
    await dcl('SET QUEUE/JOB_LIMIT=4 ALDER_BATCH')(api);
  },
  Risks: async (api) => {
    await api('POST', `${DEMO}/sweep/start`, {});
    await expect.poll(async () => (await api('GET', `${DEMO}/sweep`)).state, { timeout: 120_000 }).toBe('done');
  },
  Monitor: async (api, page) => {
    await api('POST', `${DEMO}/thresholds`, {
      name: 'BUSY',
      node: 'ALDER',
      chart: 'MODES.ALL',
      series: 'User Mode',
      direction: 'above',
      limit: 90,
    });
    await goTo(page, 'Monitor');
    await page
      .getByLabel('T4 file', { exact: true })
      .setInputFiles('packages/formats/test/fixtures/wrapped-header.csv');
    await expect(page.getByRole('table', { name: 'Series', exact: true })).toBeVisible();
  },
};

for (const [index, { look, ...options }] of LOOKS.entries()) {
  test.describe(look, () => {
    test.use(options);
    for (const share of FULL_MATRIX ? SHARES : [SHARES[index]]) {
      test(`no axe violation, error or overflow in any view of ${share.join(', ')}`, async ({ page, server }) => {
        test.slow();
        const api = await apiOf(server);
        await api('PATCH', `${DEMO}/clock`, { speed: 0 });
        for (const screen of share) await PREPARATIONS[screen]?.(api, page);
        // A fresh page has nothing left to hear from the live feed.
        await page.reload();
        expect(await inspect(page, look, share)).toEqual([]);
      });
    }
  });
}

/** Each takes the page to a console that is far from the demo's happy state. */
const STATES = {
  'one node': async (api, page) => {
    await goTo(page, 'New cluster');
    await page.getByRole('tab', { name: 'From a description' }).click();
    await page.getByRole('button', { name: 'One node' }).click();
    await page.getByRole('button', { name: 'Create cluster…' }).click();
    await page.getByRole('dialog').getByLabel('Name').fill('small');
    await submit(page, 'Create');
    await api('PATCH', '/clusters/small/clock', { speed: 0 });
  },
  'a viewer': async (api, page) => {
    const account = { username: 'guest', password: 'guest-password' };
    await api('POST', '/accounts', { ...account, role: 'viewer', vmsUser: 'SYSTEM' });
    await page.context().clearCookies();
    await page.reload();
    await page.getByLabel('Username').fill(account.username);
    await page.getByLabel('Password').fill(account.password);
    await page.getByRole('button', { name: 'Sign in' }).click();
    await expect(page.getByRole('button', { name: 'Account GUEST' })).toBeVisible();
  },
  'no quorum': (api) => api('POST', `${DEMO}/faults`, { kind: 'site', target: '1' }),
  'all nodes down': async (api) => {
    for (const target of ['1', '2']) await api('POST', `${DEMO}/faults`, { kind: 'site', target });
  },
};

for (const [state, enter] of FULL_MATRIX ? Object.entries(STATES) : []) {
  test(`no axe violation, error or overflow on any screen or tab with ${state}`, async ({ page, server }) => {
    test.slow();
    const api = await apiOf(server);
    await api('PATCH', `${DEMO}/clock`, { speed: 0 });
    await enter(api, page);
    await page.reload();
    const screens = SHARES.flat().filter((screen) => screen !== 'Accounts');
    expect(await inspect(page, state, screens, { viewsOnly: true })).toEqual([]);
  });
}
