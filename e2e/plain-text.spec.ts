import { expect, goTo, test } from './support/console.ts';
import { apiOf } from './support/server.ts';

const MARKUP = '<img id=made src=x>';
const DEMO = '/clusters/demo';

test('markup and the names of built-in properties stay text on the page', async ({ page, server }) => {
  const api = await apiOf(server);
  await api('PATCH', `${DEMO}/queues/SYS$BATCH`, { description: MARKUP });
  await api('POST', `${DEMO}/logical-names`, { name: '__proto__', values: [{ text: MARKUP }] });
  const expectText = async () => {
    await expect(page.getByRole('main')).toContainText(MARKUP);
    await expect(page.locator('#made')).toHaveCount(0);
  };
  for (const screen of ['Logical names', 'Change log']) {
    await goTo(page, screen);
    await expectText();
  }

  const series = [MARKUP, '__proto__', 'constructor'];
  const rows = ['08:01', '08:02', '08:03'].map((time, index) => `22-MAR-2020 ${time}:00.00,${index},2,3`);
  const file = ['OAK', '22-MAR-2020', '08:01', `[MON]Sample Time,${series}`, ...rows].join('\n');
  await goTo(page, 'Monitor');
  await page
    .getByLabel('T4 file', { exact: true })
    .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer: Buffer.from(file) });
  for (const name of series) {
    // The first is charted from the start.
    if (name !== MARKUP)
      await page.getByRole('table', { name: 'Series', exact: true }).getByRole('checkbox', { name }).click();
    await expect(page.getByRole('group', { name: 'Charted series' })).toContainText(name);
  }
  await expectText();
});
