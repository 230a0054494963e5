import { expect, expectRow, goTo, submit, test } from './support/console.ts';
import { apiOf } from './support/server.ts';

const several = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));
const disk = (unit) => `$1$DGA${unit}`;

/** Just past each size at which a screen changes its form. */
const DESCRIPTION = {
  version: 1,
  systemDisk: 'DSA1',
  nodes: several(13, (unit) => ({
    name: `N${unit}`,
    cpus: 2,
    memoryMb: 8192,
    ports: { FGA0: 'PGQ', EWA0: 'EW', PEA0: 'PE' },
    parameters: { VAXCLUSTER: 2, EXPECTED_VOTES: 13, ALLOCLASS: 1, NISCS_LOAD_PEA0: 1, SHADOWING: 2 },
  })),
  devices: several(30, (unit) => ({
    name: disk(unit),
    port: 'FGA0',
    blocks: 2 ** 28,
    ...(unit < 14 && unit % 2 && { volume: { label: `VOL${unit}`, structure: 5 } }),
  })),
  shadowSets: several(7, (unit) => ({
    name: `DSA${unit}`,
    members: [disk(2 * unit - 1), disk(2 * unit)],
  })),
  queues: [{ name: 'SYS$BATCH', kind: 'batch', autostartOn: ['N1'] }],
};

test('a crowded cluster is drawn in brief, and each list says what it leaves out', async ({ page, server }) => {
  const api = await apiOf(server);
  await goTo(page, 'New cluster');
  await page.getByRole('tab', { name: 'From a description' }).click();
  await page.getByLabel('YAML or JSON').fill(JSON.stringify(DESCRIPTION));
  await expect(page.getByText('It builds, and every node boots')).toBeVisible();
  await page.getByRole('button', { name: 'Create cluster…' }).click();
  await page.getByRole('dialog').getByLabel('Name').fill('crowd');
  await submit(page, 'Create');

  await expect(page.getByRole('link', { name: 'N13 Running' })).toBeVisible();
  await expect(page.getByText('These are 6 of the 12 other nodes')).toBeVisible();
  await page.getByRole('link', { name: '1 more shadow set' }).click();
  await page.getByRole('button', { name: 'DSA7', exact: true }).click();
  await expect(page.getByRole('article', { name: `Member ${disk(14)}` })).toBeVisible();

  await page.getByRole('button', { name: 'Create shadow set…' }).click();
  await page.getByRole('dialog').getByLabel('Label', { exact: true }).fill('more');
  await page.getByRole('combobox', { name: 'Members' }).fill('DGA30');
  await page.getByRole('option', { name: disk(30) }).click();
  await page.getByRole('dialog').getByLabel('Label', { exact: true }).click();
  await submit(page, 'Create', '/SHADOW=($1$DGA30:) MORE');

  const commands = ['$ CREATE IDLE.COM', 'EXIT', ...several(201, () => '$ SUBMIT/HOLD/NOIDENTIFY IDLE')].join('\n');
  await api('POST', '/clusters/crowd/dcl', { commands });
  await goTo(page, 'Queues');
  await expectRow(page, 'Queues', { Name: 'SYS$BATCH', Jobs: '201' });
  await expect(page.getByText('The first 200 of 201 are shown.')).toBeVisible();
  await page.getByRole('button', { name: 'Show more' }).click();
  await expect(page.getByRole('table', { name: 'Jobs' })).toHaveAttribute('aria-rowcount', '202');
});
