import { describe, expect, test } from 'vitest';
import { freePort } from '../../support/free-port.js';
import { startProvider } from '../../support/identity-provider.js';
import { fleet, vans } from '../../support/vans.js';
import { lacksChromium, open, serve } from './workbench.js';

const rowsOf = (desk, table) => () => desk.role('table', table).locator('tbody tr').allInnerTexts();

async function typeVans(desk, count) {
  await desk.cell('Schedule', 1, 2).click();
  await desk.page.keyboard.type(`${count}\n`);
}

describe.skipIf(lacksChromium())('in a browser', () => {
  test('a policy is changed out of order, cancelled and reinstated, and shows its terms as they stand', async () => {
    const service = await serve({ book: vans() });
    const quote = (await service.send('POST', '/v1/quotes', fleet())).body;
    const desk = await open(service, { at: `#/quotes/${quote.id}` });
    await desk.step('Offer');
    await desk.step('Bind');
    async function bindMovement() {
      await desk.step('Bind');
      await desk.follow('Go to the policy');
    }
    // A van is 125 for each fifth of the year, and a change costs 25.
    for (const [day, count, premium] of [
      ['2027-10-20', 14, '£525.00'],
      ['2027-05-27', 12, '£775.00'],
    ]) {
      await desk.step('Change', { 'First day on the new terms': day });
      await desk.sees('Go to the policy');
      await typeVans(desk, count);
      await desk.hasPremium(premium);
      await desk.press('Save');
      await bindMovement();
    }
    await desk.hasPremium('£10,062.50');
    expect(await desk.cell('Schedule', 1, 2).innerText()).toBe('16');

    await desk.step('Cancel policy', { 'First day without cover': '2027-08-08' });
    await desk.sees('Q-000002 reversed');
    await bindMovement();
    await desk.sees('The policy is cancelled from 8 Aug 2027');
    await desk.step('Reinstate');
    await desk.hasPremium('£3,525.00');
    await bindMovement();

    await desk.tab('Timeline');
    await expect
      .poll(rowsOf(desk, 'Periods of cover'))
      .toEqual(
        [/\t10\t£6,312.50/, /\t12\t£7,562.50/, /\t16\t£10,062.50/].map((row) => expect.stringMatching(row)),
      );
    await desk.sees('Written premium: £7,687.50');
    await desk.isAccessible();
    await desk.role('link', 'Show these terms').first().click();
    await desk.hasPremium('£6,312.50');
  });

  test('a quote is made for one of two teams, and handed to another', async () => {
    const users = [
      { name: 'desk1', roles: ['underwriter'], teams: ['North', 'West'] },
      { name: 'desk2', roles: ['underwriter'], teams: ['South'] },
    ];
    const desk = await open(await serve({ book: vans(), users }), { user: 'desk1', at: '#/new' });
    await desk.cell('Schedule', 1, 2).click();
    await desk.paste('10\tA');
    await desk.hasPremium('£6,312.50');
    await desk.field('Team').selectOption('West');
    await desk.press('Save');
    await desk.sees('Owner: desk1, West');
    await desk.follow('Quotes');
    await desk.sees('Q-000001');
    await desk.follow('Q-000001');
    await desk.press('Assign…');
    await desk.field('Owner').selectOption('desk2');
    await desk.isAccessible();
    await desk.confirm('Assign');
    await desk.sees('No quotes yet');

    await desk.press('Sign out');
    await desk.signIn('admin');
    await desk.follow('Users');
    await desk.press('Edit desk1');
    await desk.field('Teams').fill('South, North');
    await desk.field('Maximum commission, %').fill('17.5');
    await desk.confirm('Save');
    await expect
      .poll(rowsOf(desk, 'Users'))
      .toContainEqual(expect.stringMatching(/desk1.*South, North.*17.5%/s));
    await desk.isAccessible();
  });

  test('single sign-on goes to another site and back to the page asked for, or says why not', async () => {
    const port = await freePort();
    const url = `http://localhost:${port}`;
    const accounts = {
      desk: { preferred_username: 'desk', roles: ['underwriter'] },
      visitor: { preferred_username: 'visitor' },
    };
    const { options } = await startProvider(url, accounts);
    const flags = Object.entries(options).flatMap(([key, value]) => [
      `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`,
      value,
    ]);
    await serve({ book: vans(), args: ['--port', String(port), ...flags] });
    async function signIn(account) {
      const desk = await open({ url }, { at: '#/account', refusals: [401] });
      await desk.follow('Continue with single sign-on');
      await desk.field('Account').fill(account);
      await desk.press('Go on');
      return desk;
    }
    let desk = await signIn('visitor');
    await desk.sees('Your account has no role in Ratebook');
    await desk.isAccessible();
    desk = await signIn('desk');
    await desk.role('heading', 'desk').waitFor();
    expect(await desk.role('button', 'Change your password…').count()).toBe(0);
  });
});
