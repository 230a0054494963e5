import { chromium, type Page } from '@playwright/test';
import { inScratchFolder, median } from './measure.ts';
import { PASSWORD, serveWords, withListener } from './served.ts';

/** It is test code, without types, so it is kept out of the compiler's sight. */
const FIND_BROWSER = '../../e2e/support/find-browser.ts';
const ZOOMS = 5;

const TWO_FRAMES = 'new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))';

async function timeZooms(page: Page, url: string, file: Buffer, series: number): Promise<number[]> {
  await page.request.post(`${url}/api/v1/auth/login`, { data: { username: 'SYSTEM', password: PASSWORD } });
  await page.goto(url);
  await page.getByRole('button', { name: 'Pause the clock' }).click();
  await page.getByRole('navigation').getByRole('link', { name: 'Monitor' }).click();
  await page
    .getByLabel('T4 file', { exact: true })
    .setInputFiles({ name: 'long.csv', mimeType: 'text/csv', buffer: file });
  await page.getByRole('table', { name: 'Correlations' }).waitFor();
  await page.goto(`${page.url()}&series=${Array.from({ length: series }, (_, index) => `1.${index}`).join(',')}`);
  const plot = page.getByRole('img', { name: new RegExp(`Item ${series - 1}$`) }).locator('.u-over');
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busyMilliseconds = async (): Promise<number> => {
    await page.evaluate(TWO_FRAMES);
    const { metrics } = await devtools.send('Performance.getMetrics');
    return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? Number.NaN);
  };
  const times: number[] = [];
  for (let zoom = 0; zoom < ZOOMS; zoom++) {
    await plot.hover();
    const { x = 0, y = 0, width = 0 } = (await plot.boundingBox()) ?? {};
    await page.mouse.move(x + width * 0.2, y + 50);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.7, y + 50, { steps: 3 });
    const before = await busyMilliseconds();
    await page.mouse.up();
    const zoomOut = page.locator('button', { hasText: 'Zoom out' });
    await zoomOut.waitFor({ state: 'attached' });
    times.push((await busyMilliseconds()) - before);
    await zoomOut.click();
    await zoomOut.waitFor({ state: 'hidden' });
  }
  return times;
}

/** The median CPU time that the page takes to zoom into half of a file, from the release of the mouse until it is drawn. */
export async function zoomMilliseconds(file: Buffer, series: number): Promise<number> {
  const { default: findBrowser }: { default: () => Promise<void> } = await import(FIND_BROWSER);
  await findBrowser();
  const browser = await chromium.launch({ executablePath: process.env.VMS_CONSOLE_CHROMIUM });
  try {
    const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
    return await inScratchFolder((folder) =>
      withListener(serveWords(folder), async ({ url }) => median(await timeZooms(page, url, file, series))),
    );
  } finally {
    await browser.close();
  }
}
