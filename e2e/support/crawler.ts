import type { Locator, Page } from '@playwright/test';
import { expect } from './console.ts';

/** Called once for each view, when it has finished loading. */
type Visit = (name: string, kind: 'view' | 'dialog') => Promise<void>;

/** These open the browser's own file chooser. */
const FILE_CHOOSERS = /^(Import T4 files|Open a file|Add files|A file)…$|^(Files|AUTOGEN) > Upload…$/;
/** Rows differ in what they allow, so the first one alone would miss dialogs. */
const MENUS_A_TABLE = 7;

/** Returns a function that waits until nothing is being fetched or loaded. Pause the clock first. */
export function watchLoading(page: Page) {
  const pending = new Set();
  let started = 0;
  page.on('request', (request) => {
    pending.add(request);
    started++;
  });
  page.on('requestfinished', (request) => pending.delete(request));
  page.on('requestfailed', (request) => pending.delete(request));
  const isLoadingNextFrame = () =>
    new Promise((resolve) =>
      requestAnimationFrame(() =>
        setTimeout(() => resolve(document.querySelector('[aria-label="Loading"], [aria-busy="true"]') !== null)),
      ),
    );
  const isSettled = async () => {
    const [before, wasIdle] = [started, pending.size === 0];
    return !(await page.evaluate(isLoadingNextFrame)) && wasIdle && started === before;
  };
  return () => expect.poll(isSettled, { intervals: [15], message: 'the page finishes loading' }).toBe(true);
}

/** Visits the tabs of the open screen, the first detail of each table, and each dialog that a button or a menu opens. */
export async function crawl(
  page: Page,
  screen: string,
  settled: () => Promise<void>,
  visit: Visit,
  { root = page.getByRole('main'), viewsOnly = false } = {},
) {
  const dialog = page.locator('[role="dialog"]');
  const seen = new Set<string>();
  const isNew = (key: string) => !seen.has(key) && seen.add(key);
  const visible = (selector: string) => root.locator(selector).filter({ visible: true });

  const visitDialog = async (name: string) => {
    await expect(dialog, `${name} opens a dialog`).toBeVisible();
    await settled();
    await visit(name, 'dialog');
    await page.locator('[role="dialog"]:focus-within').waitFor();
    await page.keyboard.press('Escape');
    await expect(dialog, `Escape closes ${name}`).toBeHidden();
  };
  /** The enabled ones that end in an ellipsis. Names of objects are left out, so that each dialog comes once. */
  const openers = async (candidates: Locator) => {
    const labels = await candidates.evaluateAll((all) =>
      all.map((each) => (each.matches(':disabled, [aria-disabled="true"]') ? '' : each.textContent.trim())),
    );
    return labels.flatMap((label, index) =>
      label.endsWith('…')
        ? { label, kind: label.replace(/ \S*[A-Z$\d]{2}\S*…$/, '…'), opener: candidates.nth(index) }
        : [],
    );
  };

  const visitButtons = async (view: string) => {
    for (const { label, kind, opener } of await openers(visible('button'))) {
      if (FILE_CHOOSERS.test(label) || FILE_CHOOSERS.test(`${view} > ${label}`) || !isNew(kind)) continue;
      await opener.click();
      await visitDialog(`${view} > ${label}`);
    }
  };
  const visitMenus = async (view: string) => {
    const menus = visible('button[aria-haspopup="menu"]');
    // Menus are told apart by the panel that they stand in.
    const panels = await menus.evaluateAll((all) =>
      all.map((each) => each.closest('article, section')?.ariaLabel?.replace(/ ?\S*[A-Z$\d]{2}.*|\d.*/, '') ?? ''),
    );
    for (const [index, panel] of panels.entries()) {
      if (panels.slice(0, index).filter((other) => other === panel).length >= MENUS_A_TABLE) continue;
      for (;;) {
        await menus.nth(index).evaluate((menu: HTMLElement) => {
          menu.scrollIntoView({ block: 'center' });
          menu.click();
        });
        await page.locator('[role="menuitem"]').first().waitFor();
        await page.locator('[role="menu"]:focus-within').waitFor();
        if (isNew(`${view} ${panel} menu`)) await visit(`${view} > menu of ${panel || 'the page'}`, 'dialog');
        const next = (await openers(page.locator('[role="menuitem"]'))).find(({ kind }) =>
          isNew(`${view} ${panel} ${kind}`),
        );
        if (!next) break;
        await next.opener.dispatchEvent('click');
        await visitDialog(`${view} > ${panel} > ${next.label}`);
      }
      await menus.nth(index).dispatchEvent('click');
      await page.locator('[role="menu"]').waitFor({ state: 'hidden' });
    }
  };
  const visitDetails = async (view: string) => {
    for (const table of await visible('table:has(td button.mantine-Anchor-root)').all()) {
      const [address, name] = [page.url(), `${view} > first of ${await table.getAttribute('aria-label')}`];
      await table.locator('td button.mantine-Anchor-root').first().click();
      await page.locator('[role="dialog"], [data-selected="true"]').first().waitFor();
      await settled();
      if (await dialog.isVisible()) await visitDialog(name);
      else {
        await visit(name, 'view');
        await visitButtons(name);
        if (page.url() !== address) await page.goBack();
        await settled();
      }
    }
  };

  await settled();
  const tabs = await root.getByRole('tab').allInnerTexts();
  for (const tab of tabs.length > 0 ? tabs : ['']) {
    const view = tab ? `${screen} > ${tab}` : screen;
    if (tab) {
      await root.getByRole('tab', { name: tab, exact: true }).click();
      await root.getByRole('tab', { name: tab, exact: true, selected: true }).waitFor();
      await settled();
    }
    await visit(view, 'view');
    if (viewsOnly) continue;
    await visitMenus(view);
    await visitButtons(view);
    await visitDetails(view);
  }
}
