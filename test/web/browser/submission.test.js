import { expect, test } from 'vitest';
import { COVER, FORM, VEHICLES } from '../../intake/submission/presentations.js';
import { fleet, vans } from '../../support/vans.js';
import { workbook } from '../../tables/workbooks.js';
import { lacksChromium, open, serve } from './workbench.js';

const browserTest = test.skipIf(lacksChromium());

/** As brokers send it: no stated use or past excess, and a van with a lorry's weight. */
const PRESENTATION = workbook({
  Cover: [...COVER.with(4, ['Business', 'Timber merchants, own goods']), ['Expiring premium', 9000]],
  Vehicles: [...VEHICLES, ['SM06 AAA', 'Renault', 'Trafic', '7.5t', 'Comp', 'M1 0ZZ']],
  CCE: FORM.map((row) => (row.length > 1 ? row.toSpliced(2, 1) : row)),
});

const amountOf = (text) => Math.round(Number(text.replace(/[£,]/g, '')) * 100);

browserTest('one drop and at most five decisions take a presentation to a printed quotation', async () => {
  const desk = await open(await serve());
  const { page } = desk;
  await desk.sees("Drop a broker's submission here");
  await desk.isAccessible();
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const dropped = new DataTransfer();
      dropped.items.add(new File([new Uint8Array(bytes)], 'presentation.xlsx'));
      return dropped;
    },
    [...PRESENTATION],
  );
  await page.locator('.intake').dispatchEvent('drop', { dataTransfer });

  const questions = page.getByRole('region', { name: 'Questions' }).getByRole('group');
  await questions.first().waitFor();
  await desk.isAccessible();
  const answers = [
    ['Renault Trafic', 'Van'],
    ['state the use', 'Own goods'],
    ['excess applied', 'Use 250'],
  ];
  let decisions = 0;
  while ((await questions.count()) > 0) {
    const text = await questions.first().innerText();
    const [words, answer] = answers.find(([about]) => text.includes(about));
    expect(await page.locator('output').count()).toBe(0);
    await questions.first().getByRole('button', { name: answer }).click();
    await questions.filter({ hasText: words }).waitFor({ state: 'detached' });
    decisions++;
  }
  expect(decisions).toBe(3);
  const premium = await page.locator('[data-price=current] output').innerText();
  expect(await desk.field('Client').inputValue()).toBe('Sample Timber Ltd');

  await desk.press('Save as a quote');
  await desk.tab('Conditions');
  await desk.hasPremium(premium);
  await page.getByLabel('A signed statement of fact.').check();
  await desk.field('Another condition').fill('No <b>cranes</b>.');
  await page.keyboard.press('Enter');
  await desk.press('Save the conditions');
  await desk.sees('Conditions changed');
  await desk.step('Offer');
  await desk.follow('Quotation');
  await desk.sees('Open for acceptance');
  await desk.isAccessible();
  const letter = await page.locator('.letter').innerText();
  for (const words of [
    'Example Insurance Company Ltd',
    'No <b>cranes</b>.',
    'A signed statement of fact.',
    'Scania R500',
    'On cover to 30 Sep 2027',
  ])
    expect(letter).toContain(words);
  expect(letter).not.toContain('SM05');
  const parts = await desk.role('table', 'Schedule').locator('tbody td:last-child').allInnerTexts();
  expect([parts.length, parts.reduce((sum, part) => sum + amountOf(part), 0)]).toEqual([
    5,
    amountOf(premium),
  ]);

  // A4 is the narrower: 178 mm within the margins.
  await page.emulateMedia({ media: 'print' });
  await page.setViewportSize({ width: 672, height: 1000 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(672);
  for (const format of ['A4', 'Letter']) {
    const pages = (await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g);
    expect(pages.length).toBeLessThanOrEqual(2);
  }
});

browserTest('an incomplete quote is kept on the server, and is finished from another browser', async () => {
  const service = await serve({ book: vans() });
  const first = await open(service, { at: '#/new' });
  await first.field('Account').fill('Half Done Ltd');
  await first.press('Save for later');
  await first.sees('A quote has been started');
  await first.field('Deadline').fill('31 Jan 2027');
  await first.field('Notes').fill('Waiting for the schedule.');
  await expect
    .poll(async () => (await service.send('GET', '/v1/submissions/S-1')).body)
    .toMatchObject({ deadline: '2027-01-31', notes: 'Waiting for the schedule.' });

  const second = await open(service, { refusals: [400] });
  await second.follow('S-000001');
  await second.press('Continue');
  expect(await second.field('Account').inputValue()).toBe('Half Done Ltd');
  await second.cell('Schedule', 1, 1).click();
  await second.paste('Vans\t10\tA');
  await second.hasPremium('£6,312.50');
  await second.press('Save');
  await second.follow('Submission S-000001');
  await second.sees('£6,312.50');
});

browserTest(
  'nothing is cleared unasked, a copy is a new quote, and the price stays in sight at 820 px',
  async () => {
    const service = await serve();
    const factors = { VehicleType: 'Van', Use: 'Haulage', Cover: 'Comprehensive', Area: 'Town' };
    const risk = {
      ...fleet(),
      book: 'fleet',
      factors,
      items: [{ exposure: 10 }, { factors: { Area: 'City' } }],
      excess: { damage: 500 },
      limit: 50_000,
    };
    const { body: quote } = await service.send('POST', '/v1/quotes', risk);
    const desk = await open(service, { at: `#/quotes/${quote.id}/quotation` });
    await desk.sees('Indication');
    expect(await desk.role('table', 'Schedule').locator('tbody td:nth-child(3)').allInnerTexts()).toEqual([
      'Town',
      'City',
    ]);
    await desk.follow('Back to the quote');
    await desk.press('Copy');
    await desk.sees('Unsaved changes');

    await desk.field('Rate book').selectOption('property');
    await desk.sees('this clears the schedule');
    await desk.confirm('Cancel');
    expect([
      await desk.field('Rate book').inputValue(),
      await desk.cell('Schedule', 1, 2).innerText(),
    ]).toEqual(['fleet', '10']);

    await desk.tab('Cover');
    expect(await desk.field('Retained on each claim').count()).toBe(0);
    await desk.field('Limit by peril').check();
    await desk.field('Limit by peril').uncheck();
    expect(await desk.field('Limit').inputValue()).toBe('50,000');
    await desk.field('Excess by peril').click();
    await desk.confirm('Use for all perils');
    expect(await desk.field('Excess').inputValue()).toBe('500');

    await desk.page.setViewportSize({ width: 820, height: 700 });
    const { x, y, width, height } = await desk.page.locator('[data-price=current] output').boundingBox();
    expect([x + width <= 820, y + height <= 700]).toEqual([true, true]);
  },
);

browserTest("a submission's lines print together, and one that is not ready is named", async () => {
  const service = await serve();
  const lines = ['fleet', 'liability', 'property'].map((book) => ({ book }));
  const { body: submission } = await service.send('POST', '/v1/submissions', { lines });
  for (const [book, factors] of [
    ['fleet', { VehicleType: 'Van', Use: 'Haulage', Cover: 'Comprehensive', Area: 'Town' }],
    ['liability', { Trade: 'Retail', Turnover: 1_000_000 }],
  ])
    await service.send('POST', `/v1/quotes?submission=${submission.id}`, {
      ...fleet(),
      book,
      items: [{ factors }],
    });
  const desk = await open(service, { at: `#/submissions/${submission.id}` });
  await desk.follow('Quotation');
  await desk.sees('The line for property has no quote yet');
  expect(await desk.page.locator('.letter header p').allInnerTexts()).toEqual([
    'Motor fleet insurance',
    'Public liability insurance',
  ]);
});
