import { expect, expectRow, goTo, rowAction, test } from './support/console.ts';
import { apiOf, PASSWORD } from './support/server.ts';

test('the keyboard skips to the screen, follows a link to it, and comes back from a dialog', async ({ page }) => {
  await page.keyboard.press('Tab');
  await expect(page.getByRole('link', { name: 'Skip to the screen' })).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('main')).toBeFocused();

  await page.getByRole('navigation').getByRole('link', { name: 'Queues' }).press('Enter');
  await expect(page).toHaveTitle('Queues · VMS Console');
  await expect(page.getByRole('main')).toBeFocused();

  await page.getByRole('button', { name: 'Create queue…' }).press('Enter');
  await expect(page.getByRole('dialog').getByLabel('Name')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Create queue…' })).toBeFocused();

  await rowAction(page, 'SYS$PRINT', 'Move its jobs…');
  await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).press('Enter');
  await expect(page.getByRole('button', { name: 'Actions for SYS$PRINT' })).toBeFocused();
});

test('an address that leads nowhere says so', async ({ page, server }) => {
  for (const [path, text] of [
    ['demo/nowhere', 'No such page'],
    ['demo/parameters?parameter=NOPE', 'There is no parameter NOPE here.'],
    ['demo/devices?device=DKA9&node=ELM', /There is no node ELM here.*There is no device DKA9 here/],
    ['gone/queues', /Not available.*gone/],
  ] as const) {
    await page.goto(`${server.url}/clusters/${path}`);
    await expect(page.getByRole('main')).toContainText(text);
  }
  await page.getByRole('link', { name: 'Go to the overview' }).click();
  await expect(page.getByRole('heading', { name: 'Overview' })).toBeVisible();
});

test('a slow request shows a loader, and a failed one can be tried again', async ({ page, server }) => {
  const body = { type: 'about:blank', title: 'Failed', status: 500, detail: 'Failed', messages: [] };
  const fail = (route) => route.fulfill({ status: 500, json: body });
  const held = new Promise((resolve) => page.route('**/logical-names?*', resolve, { times: 1 }));
  await page.getByRole('navigation').getByRole('link', { name: 'Logical names' }).click();
  await expect(page.getByRole('progressbar', { name: 'Loading' })).toBeVisible();
  await fail(await held);
  await expect(page.getByRole('main')).toContainText('This page could not be shown.');
  await page.getByRole('button', { name: 'Try again' }).click();
  await expectRow(page, 'Logical names', { Name: 'SYS$SYSDEVICE' });

  await page.route('**/logical-names?*', fail);
  await (await apiOf(server))('POST', '/clusters/demo/dcl', { commands: 'DEFINE/SYSTEM A_LATE NL:' });
  await expect(page.getByRole('alert')).toContainText('Out of date');
  await page.unrouteAll();
  await page.getByRole('button', { name: 'Try again' }).click();
  await expectRow(page, 'Logical names', { Name: 'A_LATE' });
  await expect(page.getByText('Out of date')).toBeHidden();
});

test('the terminal, and a tab that failed meanwhile, come back with the server', async ({ page, server }) => {
  const terminal = page.getByRole('region', { name: 'DCL terminal' });
  await goTo(page, 'Network');
  await page.getByRole('button', { name: 'Terminal' }).click();
  await expect(terminal).toContainText('$');
  await page.keyboard.type('WRITE SYS$OUTPUT 111*111\n');
  await expect(terminal).toContainText('12321');

  await server.stop('SIGKILL');
  await expect(terminal).toContainText('The connection is lost');
  await page.getByRole('tab', { name: 'LAN devices' }).click();
  await expect(page.getByRole('tabpanel')).toContainText('The server cannot be reached');
  await server.restart();
  await expectRow(page, 'LAN devices', { Device: 'EWA0' });
  await expect(terminal).toContainText(/12321\s*\$\s*\$/);
  await terminal.getByRole('textbox').pressSequentially('WRITE SYS$OUTPUT 11*1111\n');
  await expect(terminal).toContainText('12221');
});

test('a session that ends leads back to the same screen', async ({ page }) => {
  await page.context().clearCookies();
  await page.getByRole('navigation').getByRole('link', { name: 'Users' }).click();
  await expect(page.getByText('Your session has ended')).toBeVisible();
  await page.getByLabel('Username').fill('system');
  await page.getByLabel('Password').fill(PASSWORD);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await expect(page.getByRole('heading', { level: 1, name: 'Users' })).toBeVisible();
});

test('a cluster that is deleted elsewhere is named as such', async ({ page, server }) => {
  const api = await apiOf(server);
  await api('POST', '/clusters', { name: 'brief', from: 'demo' });
  await page.goto(`${server.url}/clusters/brief`);
  await expect(page.getByRole('heading', { name: 'Overview' })).toBeVisible();
  await api('DELETE', '/clusters/brief', {});
  await expect(page.getByRole('main')).toContainText('The cluster brief has been deleted');
  await page.getByRole('link', { name: 'Open another cluster' }).click();
  await expect(page.getByRole('button', { name: 'Cluster demo' })).toBeVisible();
});
