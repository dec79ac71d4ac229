// On this book a van adds 625 in area A, 937.50 in B and 1,250 in C, and the policy adds 62.50.
import { describe, expect, test } from 'vitest';
import { fleet, vans } from '../../support/vans.js';
import { lacksChromium, open, serve } from './workbench.js';

const MARKUP = '<img src=x onerror="console.error(1)"> & <b>Sons</b>';
const unlimited = { discount: null, premium: null, exposure: null, backdating: null };
const users = [
  { name: 'desk', roles: ['underwriter'], authority: { ...unlimited, discount: 0.05 } },
  { name: 'senior', roles: ['approver'], authority: unlimited },
];

describe.skipIf(lacksChromium())('quoting', { timeout: 300_000 }, () => {
  test('takes a fleet from upload through referral to binding', async () => {
    const service = await serve({ book: vans(), users });
    const desk = await open(service, { user: 'desk', at: '#/new' });
    await desk.field('Account').fill(MARKUP);
    await desk.field('Inception').fill('1 Jan 2027');
    await desk.isAccessible();

    await desk.choose('Import a schedule…', 'vans.csv', 'Reg No,Zone,Qty\nV1,A,6\nV2,b,2\nV3,Outer,2\n');
    await desk.dialog.getByLabel('Area: “Outer”').selectOption('B');
    await desk.isAccessible();
    await desk.confirm('Import 3 rows');
    // 6 × 625 + 4 × 937.50 + 62.50.
    await desk.hasPremium('£7,562.50');

    await desk.tab('Experience');
    await desk.choose(
      'Import a loss run…',
      'losses.csv',
      'Loss date,Paid,Reserve\n2026-03-14,900,0\n2026-05-20,2000,500\n2026-06-25,0,4000\n',
    );
    await desk.confirm('Import 3 rows');
    await desk.field('Figures as at').fill('31 Dec 2026');
    await desk.role('button', 'Experience, Periods, row 1, Exposure').click();
    await desk.page.keyboard.type('10\n');
    // The book expects 1.2 claims and there were 3, so 4,800 of claims become 4,800 × (8 + 3) ÷ (8 + 1.2).
    // Net is (5,739.13 + 40) ÷ 0.8 = 7,223.91, and technical is that ÷ 0.8.
    await desk.hasPremium('£9,029.89');
    await desk.isAccessible();

    await desk.tab('Negotiate');
    await desk.press('Add an option');
    await desk.field('Option 1: commission').fill('10');
    // 7,223.91 ÷ 0.9.
    await desk.sees('£8,026.57');
    await desk.field('Target premium, before tax').fill('8k');
    // 8,000 ÷ 9,029.89.
    await desk.sees('88.6%');
    await desk.sees('over your limit of 5.00%');
    await desk.hasPremium('£9,029.89');
    await desk.field('Reason for the target').fill('To match the holding insurer');
    await desk.press('Use this premium');
    await desk.hasPremium('£8,000.00');
    for (const tab of ['Negotiate', 'Cover', 'Why this price', 'Worksheet']) {
      await desk.tab(tab);
      await desk.isAccessible();
    }

    await desk.press('Save');
    await desk.role('button', 'Refer…').waitFor();
    expect(await desk.role('button', 'Offer…').count()).toBe(0);
    const [download] = await Promise.all([
      desk.page.waitForEvent('download'),
      desk.follow('Download the workbook'),
    ]);
    expect(download.suggestedFilename()).toMatch(/\.xlsx$/);
    await desk.step('Refer', { 'Note (optional)': MARKUP });

    const senior = await open(service, { user: 'senior', at: '#/queue' });
    await senior.role('cell', MARKUP).waitFor();
    await senior.isAccessible();
    await senior.follow('Q-000001');
    await senior.step('Approve');

    await desk.page.reload();
    await desk.sees('Approved by senior');
    await desk.step('Offer');
    await desk.follow('Quotation');
    const letter = desk.page.getByRole('article');
    expect(await letter.innerText()).toContain(MARKUP);
    expect(await letter.innerText()).toContain('£8,800.00');
    expect(await letter.innerText()).not.toMatch(/technical|adequacy|9,029|holding insurer|refer(?!ence)/i);
    await desk.isAccessible();
    await desk.follow('Back to the quote');
    await desk.step('Bind');

    await desk.tab('History');
    await desk.role('cell', 'Bound by desk').waitFor();
    await desk.role('heading', MARKUP).waitFor();
    expect(await desk.page.locator('main img, main b').count()).toBe(0);
    await desk.isAccessible();
    await desk.follow('Portfolio');
    await desk.role('cell', '£8,000').first().waitFor();
    await desk.isAccessible();
  });

  test('changes and renews a bound policy', async () => {
    const service = await serve({ book: vans() });
    const { body: quote } = await service.send('POST', '/v1/quotes', fleet());
    const desk = await open(service, { at: `#/quotes/${quote.id}` });
    await desk.step('Offer');
    await desk.step('Bind');
    await desk.step('Change', { 'First day on the new terms': '2027-10-20' });
    await desk.sees('Go to the policy');
    await desk.cell('Schedule', 1, 2).click();
    await desk.page.keyboard.type('12\n');
    // Two vans for 73 days of 365, and the movement's 16 ÷ 0.64.
    await desk.hasPremium('£275.00');
    await desk.press('Save');
    await desk.step('Bind');
    await desk.follow('Go to the policy');
    await desk.sees('Written premium to date: £6,587.50');
    await desk.hasPremium('£7,562.50');
    await desk.step('Renew');
    await desk.hasPremium('£7,562.50');
    await desk.tab('Why this price');
    await desk.sees('Pure rate change: 0.0%');

    await desk.follow('Quotes');
    await desk.field('Type').selectOption('renewal');
    await expect.poll(() => desk.page.getByRole('row').count()).toBe(2);
    await desk.isAccessible();
  });

  test('binds an option, and cancels the policy', async () => {
    const service = await serve({ book: vans() });
    const { body: quote } = await service.send(
      'POST',
      '/v1/quotes',
      fleet(10, { options: [{ name: 'Moved', factors: { Area: 'B' } }] }),
    );
    const desk = await open(service, { at: `#/quotes/${quote.id}` });
    await desk.step('Offer');
    await desk.press('Bind…');
    await desk.field('Terms accepted').selectOption('Moved');
    await desk.confirm('Bind');
    await desk.hasPremium('£9,437.50');
    await desk.sees('every item is priced with Area: B');
    await desk.step('Cancel policy', { 'First day without cover': '2027-10-20' });
    await desk.sees('Return premium');
    // The ten vans for 73 days of 365, less the movement's 32 ÷ 0.64.
    await desk.hasPremium('£1,825.00');
    await desk.isAccessible();
  });

  test('never shows an earlier premium as current', async () => {
    const desk = await open(await serve({ book: vans() }), { at: '#/new', refusals: [400, 'ERR_FAILED'] });
    const { page } = desk;
    await desk.cell('Schedule', 1, 2).click();
    await desk.paste('10\tA');
    await desk.hasPremium('£6,312.50');

    const held = [];
    await page.route('**/v1/assess', (route) => held.push(route));
    await page.keyboard.type('20\n');
    await desk.sees('Out of date');
    expect(await page.locator('[data-price=current]').count()).toBe(0);
    expect(await desk.role('button', 'Save').isDisabled()).toBe(true);
    await expect.poll(() => held.length).toBeGreaterThan(0);
    await held.at(-1).abort();
    await desk.sees('cannot be reached');
    expect(await page.getByRole('complementary').innerText()).not.toContain('£');
    await page.unroute('**/v1/assess');
    await desk.press('Try again');
    await desk.hasPremium('£12,562.50');

    // The blank row above it is not sent, and the fault must still land on its own cell.
    await desk.cell('Schedule', 2, 2).click();
    await desk.paste('\t\n1\tZ');
    await desk.role('button', 'Schedule, row 3, Area').waitFor();
    expect(await desk.cell('Schedule', 3, 3).getAttribute('aria-invalid')).toBe('true');
    expect(await page.getByRole('complementary').innerText()).not.toContain('£');
    await desk.isAccessible();
  });

  test('keeps both sides of an edit that another has overtaken', async () => {
    const service = await serve({ book: vans() });
    const { body: quote } = await service.send('POST', '/v1/quotes', fleet());
    const desk = await open(service, { at: `#/quotes/${quote.id}`, refusals: [409] });
    await desk.field('Broker').fill('Mine');
    await service.send('PUT', `/v1/quotes/${quote.id}`, { revision: 1, risk: fleet(20) });
    await desk.press('Save');
    await desk.sees('is at revision 2');
    await desk.page.reload();
    await desk.sees('since you typed these changes');
    expect(await desk.field('Broker').inputValue()).toBe('Mine');
    await desk.press('Discard changes');
    await desk.hasPremium('£12,562.50');
  });
});
