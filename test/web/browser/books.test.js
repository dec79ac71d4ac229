import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../support/scratch.js';
import { sizedVans } from '../../support/sized-vans.js';
import { vanModel, vans } from '../../support/vans.js';
import { lacksChromium, open, PASSWORD, serve } from './workbench.js';

const users = [
  { name: 'actuary', roles: ['actuary'] },
  { name: 'senior', roles: ['approver'] },
];

describe.skipIf(lacksChromium())('books and users', { timeout: 300_000 }, () => {
  test('takes a book from refresh to publication, and back', async () => {
    const service = await serve({ book: vans(), users });
    const actuary = await open(service, { user: 'actuary', at: '#/jobs' });
    await actuary.choose('Add a folder…', scratchFolder(vanModel()));
    await actuary.sees('data/policies.csv');
    await actuary.isAccessible();
    await actuary.press('Run');
    await actuary.sees('Someone else must approve your draft');
    await actuary.isAccessible();
    for (const report of ['Fit', 'Back-test', 'Impact']) {
      await actuary.tab(report);
      await actuary.page.frameLocator('iframe').getByRole('heading', { level: 1 }).waitFor();
    }

    const senior = await open(service, { user: 'senior', at: new URL(actuary.page.url()).hash });
    await senior.step('Approve');
    await actuary.page.reload();
    await actuary.page.getByRole('link', { name: /^vans/ }).click();
    // In the data, area B has twice the claims of A; the book in force has 1.5.
    await actuary.tab('Relativities');
    await actuary.page.getByText('Figures').first().click();
    await actuary.page.getByRole('row', { name: /B 2\.0000 1\.5000/ }).waitFor();
    await actuary.isAccessible();
    await actuary.step('Publish', { 'First inception date': '2027-01-01' });

    await senior.follow('New quote');
    await senior.field('Inception').fill('2027-01-01');
    await senior.cell('Schedule', 1, 2).click();
    await senior.paste('10\tA');
    // A van in area A has a claim of 5,000 one year in ten: (5,000 + 40) ÷ 0.64.
    await senior.hasPremium('£7,875.00');

    await actuary.step('Roll back');
    await actuary.tab('Versions');
    await actuary.role('cell', 'Withdrawn').waitFor();
    await actuary.isAccessible();
    await senior.page.reload();
    await senior.hasPremium('£6,312.50');
  });

  test("takes back a book's workbook, and knows it for the same version", async () => {
    const desk = await open(await serve({ book: vans() }), { at: '#/books/vans' });
    const version = await desk.field('Version').inputValue();
    const [download] = await Promise.all([
      desk.page.waitForEvent('download'),
      desk.follow('Download the workbook'),
    ]);
    const workbook = join(scratchFolder(), download.suggestedFilename());
    await download.saveAs(workbook);
    await desk.follow('Books');
    await desk.press('Upload a version…');
    await desk.choose('Choose a workbook…', workbook);
    await desk.isAccessible();
    await desk.confirm('Add as a draft');
    await desk.page.waitForURL(`**/#/books/vans/${version}`);
  });

  test('runs a study, and says what is wrong with one', async () => {
    const desk = await open(await serve({ book: vans() }), { at: '#/jobs' });

    await desk.choose('Add files…', 'years.csv', 'year,paidExpense,paidClaims\n2025,lots,8000');
    await desk.role('cell', 'years.csv').waitFor();
    await desk.field('What to run').selectOption('study');
    await desk.field('Method').selectOption('paid-to-paid');
    await desk
      .field('The study, in YAML or JSON')
      .fill('method: paid-to-paid\nhistory: { file: years.csv }\ncaseReserve: 10000\nibnr: 4000');
    await desk.isAccessible();
    await desk.press('Run');

    await desk.sees(/years\.csv, line 2.*lots/);
    await desk.follow('Run it again…');
    await desk.choose('Add files…', 'years.csv', 'year,paidExpense,paidClaims\n2025,600,8000');
    await desk.role('cell', 'years.csv').nth(1).waitFor();
    await desk.press('Run');
    // 600 ÷ 8,000, on the IBNR and half the case reserves.
    await desk.role('cell', '675.00').first().waitFor();
    await desk.isAccessible();
  });

  test('shows claim sizes by what they come to, and not by their shapes', async () => {
    const desk = await open(await serve({ book: sizedVans() }), { at: '#/books/vans' });
    await desk.tab('Claim sizes');
    // Area A's mean claim is 1,000 − 10⁶ ÷ (e × limit): 963.21 at the cap, and 992.64 at the book's limit.
    await desk.page.getByRole('row', { name: /^Area A 3\.06% 1\.0000/ }).waitFor();
    await desk.sees('Excess credits');
    await desk.isAccessible();
    await desk.tab('Assumptions');
    await desk.sees('Varies by');
    expect(await desk.page.getByText('Shape').count()).toBe(0);
  });

  test('adds the first user, and then one with limited authority', async () => {
    const service = await serve({ book: vans() });
    const desk = await open(service, { at: '#/users', refusals: [401] });
    async function add(fields) {
      await desk.press('Add a user…');
      for (const [label, value] of Object.entries({ ...fields, Password: PASSWORD }))
        await desk.field(label).fill(value);
      await desk.isAccessible();
      await desk.confirm('Add');
    }
    await add({ Name: 'admin' });
    await desk.sees('Sign in to Ratebook');
    await desk.isAccessible();
    await desk.signIn('admin');
    await add({ Name: 'desk', 'Maximum discount, %': '7.5', 'Maximum premium': '250k' });
    await desk.page.getByRole('row', { name: 'desk Underwriter Active 7.5% 250,000' }).waitFor();

    await desk.press('Create a token…');
    await desk.field('Purpose').fill('Policy system');
    await desk.field('User').selectOption('desk');
    await desk.confirm('Create');
    const authorization = `Bearer ${await desk.page.locator('.secret').innerText()}`;
    const { body } = await service.send('GET', '/v1/session', undefined, { authorization });
    expect(body.user).toMatchObject({ name: 'desk', authority: { discount: 0.075, premium: 250_000 } });
    await desk.isAccessible();
    await desk.follow('Audit');
    await desk.sees('user.create');
    await desk.isAccessible();
    await desk.press('Sign out');
    await desk.signIn('desk');
    expect(await desk.role('link', 'Users').count()).toBe(0);
  });
});
