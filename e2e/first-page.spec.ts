import { expect, goTo, test } from './support/console.ts';
import { watchLoading } from './support/crawler.ts';
import { PASSWORD } from './support/server.ts';

const BUDGET_BYTES = 250_000;

test('the sign-in page and the overview take at most 250 KB of gzipped script, which is kept', async ({
  browser,
  server,
}) => {
  const page = await (await browser.newContext()).newPage();
  const settled = watchLoading(page);
  const scripts = new Map<string, Record<string, string>>();
  page.on('response', (response) => {
    if (response.request().resourceType() === 'script') scripts.set(response.url(), response.headers());
  });
  const bytes = () => [...scripts.values()].reduce((sum, headers) => sum + Number(headers['content-length']), 0);
  const names = () => [...scripts.keys()].join();

  const index = await page.goto(server.url);
  await page.getByLabel('Username').fill('system');
  await page.getByLabel('Password').fill(PASSWORD);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByRole('button', { name: 'Pause the clock' }).click();
  await expect(page.getByRole('article', { name: 'Node CEDAR' })).toBeVisible();
  await settled();

  test.info().annotations.push({ type: 'gzipped script', description: `${bytes()} bytes in ${scripts.size} files` });
  expect(bytes()).toBeGreaterThan(0);
  expect(bytes()).toBeLessThanOrEqual(BUDGET_BYTES);
  for (const headers of scripts.values())
    expect(headers).toMatchObject({
      'content-encoding': 'gzip',
      'cache-control': expect.stringContaining('immutable'),
    });
  // The page itself names the scripts of the day, so it is asked for each time.
  expect(index.headers()['cache-control']).toContain('max-age=0');

  expect(names()).not.toMatch(/terminal|editor/);
  await page.getByRole('button', { name: 'Terminal' }).click();
  await expect.poll(names).toContain('/terminal-');
  await goTo(page, 'AUTOGEN');
  expect(names()).toContain('/dcl-editor-');
  await page.context().close();
});
