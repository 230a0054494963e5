import { mkdirSync } from 'node:fs';
import axe from 'axe-core';
import { expect, goTo, test } from './support/console.ts';
import { crawl, watchLoading } from './support/crawler.ts';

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

test('the shares hold every screen of the navigation', async ({ page }) => {
  const listed = await page.getByRole('navigation').getByRole('link').allInnerTexts();
  expect(listed).toContain('Overview');
  expect(SHARES.flat()).toEqual(expect.arrayContaining(listed));
});

for (const [index, { look, ...options }] of LOOKS.entries()) {
  test.describe(look, () => {
    test.use(options);
    for (const share of FULL_MATRIX ? SHARES : [SHARES[index]]) {
      test(`no axe violation, error or overflow in any view of ${share.join(', ')}`, async ({ page }) => {
        test.slow();
        const settled = watchLoading(page);
        // The pause is itself a change, which gives the change log a row to open.
        await page.getByRole('button', { name: 'Pause the clock' }).click();
        await page.evaluate(axe.source);
        // A colour caught halfway through a transition would be judged too.
        await page.addStyleTag({ content: '* { transition: none !important; }' });
        const faults: string[] = [];
        const visit = async (name, kind) => {
          test.info().annotations.push({ type: kind, description: name });
          if (PICTURES) {
            mkdirSync(`${PICTURES}/${look}`, { recursive: true });
            await page.screenshot({ path: `${PICTURES}/${look}/${kind} ${name.replace(/[^\w ]+/g, '-')}.png` });
          }
          faults.push(...(await page.evaluate(faultsInPage, kind)).map((fault) => `${name}: ${fault}`));
        };

        for (const screen of share) {
          if (screen === 'Top bar') await crawl(page, screen, settled, visit, page.getByRole('banner'));
          else if (screen === 'Drawer') {
            for (const tab of ['Terminal', 'OPCOM', 'Tasks']) {
              await page.getByRole('contentinfo').getByRole('button', { name: tab }).click();
              await crawl(page, tab, settled, visit, page.getByRole('contentinfo'));
            }
          } else {
            await goTo(page, screen);
            await expect(page).toHaveTitle(new RegExp(`^${screen} · `));
            await crawl(page, screen, settled, visit);
          }
        }
        expect(faults).toEqual([]);
      });
    }
  });
}
