import { expect, goTo, rowAction, submit, test } from './support/console.ts';
import { apiOf, PASSWORD } from './support/server.ts';

const DEMO = '/clusters/demo';

async function goOn(page, theirChange: string | RegExp, button = 'Go on with my edits') {
  const alert = page.getByRole('dialog').getByRole('alert').filter({ hasText: 'after you saw it' });
  await expect(alert).toContainText(theirChange);
  await alert.getByRole('button', { name: button }).click();
  await expect(alert).toBeHidden();
}

test('two browsers edit one queue, and neither loses anything', async ({ page, browser, server }) => {
  const api = await apiOf(server);
  await api('POST', '/accounts', { username: 'ANNA', role: 'operator', vmsUser: 'SYSTEM', password: PASSWORD });
  const other = await (await browser.newContext()).newPage();
  await other.request.post(`${server.url}/api/v1/auth/login`, { data: { username: 'ANNA', password: PASSWORD } });
  await goTo(page, 'Queues');
  await other.goto(page.url());
  for (const each of [page, other]) await rowAction(each, 'BIRCH_BATCH', 'Change…');

  await page.getByRole('dialog').getByLabel('Description').fill('Month end');
  await api('POST', `${DEMO}/jobs`, { queue: 'BIRCH_BATCH', files: [{ spec: 'SYS$MANAGER:SYLOGIN.COM' }], hold: true });
  await other.getByRole('dialog').getByLabel('Job limit').fill('9');
  await submit(other, 'Apply', '/JOB_LIMIT=9');
  await other.context().close();

  await page.getByRole('dialog').getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByRole('dialog').getByLabel('Description')).toHaveValue('Month end');
  await goOn(page, /ANNA changed this.*job limit: \d+ → 9/s);

  // Agreeing to one change is not agreeing to the next.
  await api('PATCH', `${DEMO}/queues/BIRCH_BATCH`, { description: 'Payroll' });
  await page.getByRole('dialog').getByRole('button', { name: 'Apply' }).click();
  await goOn(page, /SYSTEM changed this.*→ Payroll/s);
  await submit(page, 'Apply', '$ SET QUEUE/DESCRIPTION="Month end" BIRCH_BATCH');
  expect(await api('GET', `${DEMO}/queues/BIRCH_BATCH`)).toMatchObject({ description: 'Month end', jobLimit: 9 });
});

test('an ACL, a parameter, MODPARAMS.DAT, a file and an account are guarded alike', async ({ page, server }) => {
  const api = await apiOf(server);
  const dialog = page.getByRole('dialog');
  const open = async (screen, search) => {
    await goTo(page, screen);
    await page.evaluate((address) => {
      history.pushState({}, '', address);
      dispatchEvent(new PopStateEvent('popstate'));
    }, `?${search}`);
  };

  const profile = `${DEMO}/security?class=QUEUE&name=SYS$PRINT`;
  await open('Protection', 'class=QUEUE&name=SYS$PRINT');
  await page.getByRole('button', { name: 'Change…' }).click();
  await expect(dialog.getByLabel('Owner', { exact: true })).toBeVisible();
  await api('PATCH', profile, { acl: [{ identifiers: ['CLERK'], options: [], access: ['MANAGE'] }] });
  await dialog.getByLabel('Owner', { exact: true }).fill('[1,7]');
  await dialog.getByLabel('Owner', { exact: true }).blur();
  await goOn(page, /Added: .*CLERK.*MANAGE/);
  await submit(page, 'Apply', '/OWNER=[1,7]');
  expect(await api('GET', profile)).toMatchObject({ owner: '[1,7]', acl: [{ access: ['MANAGE'] }] });

  await open('Parameters', 'parameter=QUANTUM');
  await dialog.getByLabel('New value').fill('9');
  await dialog.getByRole('button', { name: 'Stage' }).click();
  await expect(dialog).toBeHidden();
  await api('PATCH', `${DEMO}/nodes/ALDER/parameters/QUANTUM`, { current: 12 });
  await page.getByRole('button', { name: 'Apply together…' }).click();
  await goOn(page, /current: \d+ → 12/);
  await submit(page, 'Apply', 'PARAMETERS SET QUANTUM 9');

  await goTo(page, 'AUTOGEN');
  await page.locator('.cm-content').fill('MIN_WSMAX = 2000000');
  await api('POST', `${DEMO}/nodes/ALDER/autogen/modparams`, { text: 'QUANTUM = 7', append: true });
  await page.getByRole('button', { name: 'Save…' }).click();
  await goOn(page, 'Added: QUANTUM = 7');
  await submit(page, 'Save', 'MIN_WSMAX = 2000000');

  await goTo(page, 'Files');
  await page.getByRole('button', { name: 'SYLOGIN.COM;1', exact: true }).click();
  await dialog.getByRole('textbox', { name: 'Contents' }).fill('$! Mine');
  await api('POST', `${DEMO}/dcl`, { commands: '$ APPEND SYS$INPUT SYS$MANAGER:SYLOGIN.COM\nTheirs\n$ EXIT' });
  await dialog.getByRole('button', { name: 'Save as new version' }).click();
  await goOn(page, 'Added: Theirs', 'Save mine as the newest version');
  await expect(dialog).toBeHidden();
  expect((await api('POST', `${DEMO}/dcl`, { commands: 'TYPE SYS$MANAGER:SYLOGIN.COM' })).output).toContain('$! Mine');

  // This form sends both of its fields, yet the one that was not touched keeps the other's value.
  await api('POST', '/accounts', { username: 'ANNA', role: 'viewer', vmsUser: 'SYSTEM', password: PASSWORD });
  await goTo(page, 'Accounts');
  await rowAction(page, 'ANNA', 'Change role or user…');
  await dialog.getByRole('textbox', { name: 'OpenVMS user' }).fill('CLERK');
  await api('PATCH', '/accounts/ANNA', { role: 'operator' });
  await dialog.getByRole('button', { name: 'Apply' }).click();
  await goOn(page, 'role: viewer → operator');
  await submit(page, 'Apply');
  expect(await api('GET', '/accounts/ANNA')).toMatchObject({ role: 'operator', vmsUser: 'CLERK' });
});
