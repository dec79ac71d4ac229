import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ratebook } from '../../support/command.js';
import { scratchFolder } from '../../support/scratch.js';
import { shops } from '../../support/shops.js';
import { vanFiles } from '../../support/van-files.js';
import { fleet, vans } from '../../support/vans.js';
import { lacksChromium, open, serve } from './workbench.js';

const users = [
  { name: 'actuary', roles: ['actuary'] },
  { name: 'senior', roles: ['approver'] },
];

const READY = 'No errors were found in the model or its data';
const row = ({ page }, name) => page.getByRole('row', { name }).first().waitFor();

async function readColumns(desk, folder) {
  await desk.follow('Build a model');
  await desk.choose(
    'Add files…',
    ['claims.csv', 'policies.csv'].map((name) => join(folder, name)),
  );
  await desk.sees('claims.csv, policies.csv');
  await desk.field('Name of the book').fill('mine');
  await desk.field('Currency').fill('gbp');
  await desk.isAccessible();
  await desk.press('Read the columns');
}

/** The version that the command line gives for a model that the page downloads. */
async function versionOfDownload(desk, folder, click) {
  const [download] = await Promise.all([desk.page.waitForEvent('download'), click()]);
  const model = join(folder, download.suggestedFilename());
  await download.saveAs(model);
  return ratebook(['fit', model, '--out', join(folder, 'book'), '--no-report', '--json']).json.book.version;
}

describe.skipIf(lacksChromium())('building and adjusting', { timeout: 300_000 }, () => {
  test('goes from two CSV files to a published book with no YAML typed, and the command line agrees', async () => {
    const folder = scratchFolder(vanFiles());
    const service = await serve({ users, args: ['--no-examples'] });
    const actuary = await open(service, { user: 'actuary', at: '#/jobs' });
    await readColumns(actuary, folder);
    await actuary.sees(READY);
    expect(await actuary.field('Role of Days in policies').inputValue()).toBe('days');
    await actuary.isAccessible();

    await actuary.tab('Factors');
    await actuary.role('img', 'Claims per unit-year by Area: A 0.1000; B 0.2000').waitFor();
    await actuary.isAccessible();
    await actuary.tab('Loadings and settings');
    await actuary.field('Expenses, %').pressSequentially('12.5');
    await actuary.field('Profit, %').fill('lots');
    await actuary.sees('pricing.profit');
    expect(await actuary.role('button', 'Fit').isDisabled()).toBe(true);
    await actuary.field('Profit, %').fill('7.5');
    await actuary.page.reload();
    await actuary.sees(READY);
    await actuary.isAccessible();
    const onCommandLine = await versionOfDownload(actuary, folder, () => actuary.press('Download the model'));

    await actuary.press('Fit');
    await actuary.sees('Review it');
    expect(
      await versionOfDownload(actuary, folder, () =>
        actuary.press('Download a model file with these choices'),
      ),
    ).toBe(onCommandLine);
    await actuary.follow('Review it');
    expect(await actuary.field('Version').inputValue()).toBe(onCommandLine);
    const senior = await open(service, { user: 'senior', at: new URL(actuary.page.url()).hash });
    await senior.sees('This version was fitted from data');
    await senior.step('Approve');
    await actuary.page.reload();
    await actuary.step('Publish');

    await senior.follow('New quote');
    await senior.cell('Schedule', 1, 2).click();
    await senior.paste('10\tA\tRed\n10\tB\tRed');
    // However the two areas are shrunk toward each other, they average 0.15 claims of 5,000: 15,000 ÷ 0.8.
    await senior.hasPremium('£18,750.00');
  });

  test('takes roles and a join that it could not guess, and offers keys and places errors in the file', async () => {
    const desk = await open(await serve({ book: vans() }), { at: '#/jobs' });
    await readColumns(desk, scratchFolder(vanFiles({ claimKey: 'Contract' })));
    await desk.sees('cannot be joined');
    const choices = {
      'Role of Area in policies': 'Factor: categories',
      'Role of Days in policies': 'Exposure, in days',
      'Role of Incurred in claims': 'Claim amount, or part of it',
      'Policy column 1': 'Policy',
      'Claims column 1': 'Contract',
    };
    for (const [field, label] of Object.entries(choices)) await desk.field(field).selectOption({ label });
    await desk.tab('Factors');
    await desk.field('Tables in the book').selectOption('stated');
    await desk.sees(READY);

    await desk.tab('Model file');
    await desk.role('textbox', 'Model file').click();
    await desk.page.keyboard.press('ControlOrMeta+End');
    await desk.page.keyboard.type('pric');
    await desk.role('option', 'pricing').click();
    await desk.page.keyboard.type('{ profit: 20 }');
    await expect
      .poll(
        () =>
          desk.page
            .locator('.cm-lintRange-error')
            .allTextContents()
            .then((parts) => parts.join('')),
        { timeout: 40_000 },
      )
      .toBe('pricing: { profit: 20 }');
    await desk.isAccessible();
    await desk.tab('Loadings and settings');
    await desk.field('Profit, %').fill('20');
    await desk.sees(READY);
    await desk.press('Fit');

    await desk.follow('Review it');
    await desk.follow('Adjust');
    // 80 claims against 160: 2 × exp(±1.96 × √(1/80 + 1/160)).
    await row(desk, /^B 800 2 1\.529 to 2\.616 2/);
    await desk.field('New value for B').fill('2.7');
    await desk.sees('Outside the interval');

    await desk.follow('Modelling');
    await desk.follow('Fit: model.yaml');
    await desk.follow('Edit the model');
    await desk.sees(READY);
    expect(await desk.field('Claims column 1').inputValue()).toBe('Contract');
  });

  test('shows the impact of a relativity as it is typed, and then to its approver', async () => {
    const service = await serve({ book: vans() });
    const { today } = (await service.send('GET', '/v1/session')).body;
    for (const Area of ['A', 'B']) {
      const risk = fleet(10, { inception: today, items: [{ exposure: 10, factors: { Area } }] });
      const { id } = (await service.send('POST', '/v1/quotes', risk)).body;
      await service.send('POST', `/v1/quotes/${id}/offer`, { revision: 1 });
      await service.send('POST', `/v1/quotes/${id}/bind`, { revision: 2 });
    }
    const desk = await open(service, { at: '#/books/vans' });
    await desk.follow('Adjust');
    await desk.field('Reason').fill('<b>Thefts</b> are up.');
    await desk.field('New value for B').fill('1,8');
    await desk.sees('Correct the values that are marked');
    expect(await desk.role('button', 'Save as a draft').isDisabled()).toBe(true);
    await desk.field('New value for B').fill('1.8');
    // Ten vans in B go from 10 × 937.50 + 62.50 to 10 × 1,125 + 62.50, and those in A stay at 6,312.50.
    const impact = async () => {
      await row(desk, 'B 1 £9,438 £11,313 +19.9%');
      await desk.sees('+11.9%');
      await desk.isAccessible();
    };
    await impact();
    await desk.page.reload();
    await impact();

    await desk.press('Save as a draft');
    await desk.sees('Reason for this version');
    await desk.sees('<b>Thefts</b> are up.');
    await row(desk, 'all frequency: Area B 1.5 1.8 20.00%');
    await impact();
  });

  test('shows a tariff, and adjusts a table together with the example that it moves', async () => {
    const desk = await open(await serve({ book: shops() }), { at: '#/books/shops' });
    await row(desk, /Premium total The policy manual \+ 75 at least 250, rounded to a whole number Yes/);
    await row(desk, /Levy levy Tax 10% of the quoted premium/);
    await row(desk, /quoted 1275 Passed/);
    expect(await desk.page.getByRole('tab', { name: /Relativities|Claim sizes/ }).count()).toBe(0);
    await desk.isAccessible();

    await desk.follow('Adjust');
    await desk.field('New value for Bakery').fill('3');
    await desk.press('Update the expected results of the examples');
    // 3 for each 1,000 of 500,000, and 75.
    await desk.field('New value for A bakery: quoted').fill('1,575');
    await row(desk, /Examples Passed/);
    await desk.field('Reason').fill('More fires.');
    await desk.press('Save as a draft');
    await desk.step('Approve');
    await desk.step('Publish');
    await desk.tab('Tariff');
    await row(desk, 'Bakery 3');
  });

  test('marks the examples as such, and shows stated curves', async () => {
    const desk = await open(await serve(), { at: '#/books' });
    await row(desk, /^nurses Textbook example/);
    await row(desk, /^property Simulated data/);
    await desk.follow('property');
    await desk.tab('Claim sizes');
    await desk.sees('Swiss Re exposure curve, with c = 3');
    await row(desk, '30 72%');
    await desk.isAccessible();
  });
});
