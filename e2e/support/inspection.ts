import { mkdirSync } from 'node:fs';
import type { Page } from '@playwright/test';
import axe from 'axe-core';
import { expect, goTo, test } from './console.ts';
import { crawl, watchLoading } from './crawler.ts';

/** A folder for a picture of each view. */
const PICTURES = process.env.VMS_CONSOLE_PICTURES;

/** Runs in the page. Tables, editors and listings may scroll sideways, and nothing else may. */
async function faultsInPage(kind) {
  const part = kind === 'dialog' ? document.querySelector('[role="dialog"], [role="menu"]') : document;
  // A menu floats above the page, so it cannot be inside one of its landmarks.
  const { violations } = await window.axe.run(part, {
    resultTypes: ['violations'],
    rules: { region: { enabled: part === document } },
  });
  const tooWide = [
    document.documentElement,
    ...document.querySelectorAll('header, nav, [role="dialog"], main section:not([tabindex])'),
  ].filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth + 1);
  return [
    ...violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 200)} ${failureSummary}`),
    ),
    ...tooWide.map(({ tagName, ariaLabel }) => `too wide: ${tagName} ${ariaLabel ?? ''}`),
  ];
}

/** Crawls the screens, and returns what is wrong in any view of them. "Top bar" and "Drawer" count as screens. */
export async function inspect(page: Page, look: string, screens: string[], { viewsOnly = false } = {}) {
  const faults: string[] = [];
  const settled = watchLoading(page);
  // The browser logs each of these as an error.
  page.on('response', (response) => {
    if (response.status() >= 400) faults.push(`${response.status()} for ${response.url()}`);
  });
  await page.evaluate(axe.source);
  // A colour caught halfway through a transition would be judged too.
  await page.addStyleTag({ content: '* { transition: none !important; }' });
  const visit = async (name, kind) => {
    test.info().annotations.push({ type: kind, description: name });
    if (PICTURES) {
      mkdirSync(`${PICTURES}/${look}`, { recursive: true });
      await page.screenshot({ path: `${PICTURES}/${look}/${kind} ${name.replace(/[^\w ]+/g, '-')}.png` });
    }
    faults.push(...(await page.evaluate(faultsInPage, kind)).map((fault) => `${name}: ${fault}`));
  };

  for (const screen of screens) {
    if (screen === 'Top bar') await crawl(page, screen, settled, visit, { root: page.getByRole('banner'), viewsOnly });
    else if (screen === 'Drawer') {
      const root = page.getByRole('contentinfo');
      for (const tab of ['Terminal', 'OPCOM', 'Tasks']) {
        await root.getByRole('button', { name: tab }).click();
        await crawl(page, tab, settled, visit, { root, viewsOnly });
      }
      await root.getByRole('button', { name: 'Tasks' }).click();
    } else {
      await goTo(page, screen);
      await expect(page).toHaveTitle(new RegExp(`^${screen} · `));
      await crawl(page, screen, settled, visit, { viewsOnly });
    }
  }
  return faults;
}
