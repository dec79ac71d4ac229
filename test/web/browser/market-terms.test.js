import { describe, expect, test } from 'vitest';
import { premiumOf, tariffFolder } from '../../support/tariffs.js';
import { lacksChromium, open, serve } from './workbench.js';

const pounds = (amount) => amount.toLocaleString('en-GB', { style: 'currency', currency: 'GBP' });

describe.skipIf(lacksChromium())('in a browser', () => {
  test('the ten-location property risk is quoted, bound and declared', async () => {
    const service = await serve();
    const desk = await open(service, { at: '#/new' });
    await desk.field('Rate book').selectOption('property');
    await desk.field('Occupancy').waitFor();
    await desk.field('Another example').selectOption('ten-locations');
    const { body: risk } = await service.send('GET', '/v1/books/property/examples/ten-locations');
    const { premium } = (await service.send('POST', '/v1/price', risk)).body;
    await desk.hasPremium(pounds(premium.quoted));
    await desk.sees('flood: 2%');
    await desk.tab('Cover');
    expect(await desk.field('Indemnity period, months').inputValue()).toBe('18');
    await desk.isAccessible();
    await desk.tab('Negotiate');
    await desk.field('Show the range of outcomes').check();
    await desk.sees('Claims, 1 year in 200');
    await desk.press('Save');
    await desk.step('Offer');
    await desk.follow('Quotation');
    for (const words of [
      'Deposit premium',
      'Limit on each claim: Flood £1,000,000',
      'On cover from 1 Jul 2027',
    ])
      await desk.sees(words);
    await desk.follow('Back to the quote');
    await desk.step('Bind');

    const { estimate, rate } = premium.adjustable;
    await desk.step('Declare', {
      'Yearly gross profit declared': String(estimate + 1e6),
      'Figures as at': '2028-01-15',
    });
    await desk.hasPremium(pounds(1e6 * rate));
    await desk.step('Bind');
    await desk.follow('Go to the policy');
    await desk.sees(`Written premium to date: ${pounds(premium.quoted + 1e6 * rate)}`);
  });

  test('a tariff with no cost model shows its steps and charges, and no adequacy', async () => {
    const folder = tariffFolder({
      factors: { Payroll: { kind: 'number' }, Credit: { kind: 'number', per: 'policy', blank: 0 } },
      steps: [
        { id: 'manual', per: 'item', value: '2.5 * Payroll / 100', round: 2 },
        ...premiumOf('sum(manual) * (1 - Credit) + 150'),
      ],
      pricing: {
        charges: [
          { id: 'levy', label: 'State levy', kind: 'tax', rate: 0.02 },
          { id: 'stamp', label: 'Stamp fee', kind: 'fee', amount: 15 },
        ],
      },
    });
    const desk = await open(await serve({ args: ['--book', folder] }), { at: '#/new' });
    await desk.field('Credit').fill('0.1');
    await desk.cell('Schedule', 1, 3).click();
    await desk.page.keyboard.type('200000\n');
    await desk.hasPremium('US$4,650.00');
    const panel = await desk.role('complementary', 'Price').innerText();
    expect(panel).toMatch(/State levy\s+US\$93.00\s+Stamp fee\s+US\$15.00\s+Payable\s+US\$4,758.00/);
    for (const tab of ['Cover', 'Negotiate', 'Why this price', 'Worksheet']) {
      await desk.tab(tab);
      await desk.isAccessible();
      expect(await desk.page.locator('main').innerText()).not.toMatch(/adequacy|technical|loss ratio/i);
    }
  });
});
