import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect, type Page } from '@playwright/test';
import { serve } from './server.ts';

export { expect };

type Server = Awaited<ReturnType<typeof serve>> & { restart: (signal?: NodeJS.Signals) => Promise<void> };

/** Each test has a server of its own, on the built product, and a page that is signed in to it. */
export const test = base.extend<{ folder: string; server: Server }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  folder: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'vms-console-'));
    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },
  server: async ({ folder }, use) => {
    const data = join(folder, 'data');
    const server = {
      ...(await serve({ data })),
      restart: async (signal) => {
        await server.stop(signal);
        Object.assign(server, await serve({ data, port: server.port }));
      },
    };
    await use(server);
    await server.stop();
  },
  page: async ({ page, server }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    // The browser itself logs each refused request and each lost socket.
    page.on('console', (message) => {
      if (message.type() === 'error' && !/Failed to load resource|WebSocket connection/.test(message.text()))
        errors.push(message.text());
    });
    await page.goto(server.link);
    await expect(page.getByRole('heading', { name: 'Overview' })).toBeVisible();
    await use(page);
    expect(errors).toEqual([]);
  },
});

export async function goTo(page: Page, screen: string) {
  if (screen === 'My account' || screen === 'Accounts') {
    await page.getByRole('button', { name: /^Account / }).click();
    await page.getByRole('menuitem', { name: screen }).click();
  } else {
    await expect(page.getByRole('banner')).toBeVisible();
    const opener = page.getByRole('button', { name: 'Screens' });
    if (await opener.isVisible()) await opener.click();
    await page.getByRole('navigation').getByRole('link', { name: screen }).click();
  }
  await expect(page.getByRole('heading', { level: 1, name: screen })).toBeVisible();
}

/** Waits until the table has a row with these texts under these column headings. */
export async function expectRow(page: Page, table: string, cells: Record<string, string | RegExp>) {
  const readRows = () =>
    page.getByRole('table', { name: table, exact: true }).evaluate((element: HTMLTableElement) => {
      const [headings, ...rows] = [...element.rows].map((row) => [...row.cells].map((cell) => cell.textContent.trim()));
      return rows.map((row) => Object.fromEntries(row.map((text, column) => [headings[column], text])));
    });
  const wanted = Object.entries(cells).map(([heading, text]) => [
    heading,
    typeof text === 'string' ? text : expect.stringMatching(text),
  ]);
  await expect.poll(readRows).toContainEqual(expect.objectContaining(Object.fromEntries(wanted)));
}

export async function rowAction(page: Page, name: string, action: string) {
  await page.getByRole('button', { name: `Actions for ${name}`, exact: true }).click();
  await page.getByRole('menuitem', { name: action, exact: true }).click();
}

/** Checks the DCL in the open form's preview, then submits the form. */
export async function submit(page: Page, button: string, dcl?: string) {
  const dialog = page.getByRole('dialog');
  if (dcl) await expect(dialog.getByRole('region', { name: 'Preview' })).toContainText(dcl);
  await dialog.getByRole('button', { name: button, exact: true }).click();
  await expect(dialog).toBeHidden();
}

export async function jumpAhead(page: Page, by: string) {
  await page.getByRole('button', { name: 'Jump ahead' }).click();
  await page.getByRole('menuitem', { name: by, exact: true }).click();
}

/** Waits until a chart has drawn coloured lines, which its grey axes alone are not. */
export async function expectDrawn(page: Page, chart: RegExp) {
  const colouredPixels = () =>
    page
      .getByRole('img', { name: chart })
      .locator('canvas')
      .evaluate((canvas: HTMLCanvasElement) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((red, index) => index % 4 === 0 && Math.abs(red - data[index + 2]) > 80).length;
      });
  await expect.poll(colouredPixels).toBeGreaterThan(500);
}
