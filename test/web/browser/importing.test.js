import { describe, test } from 'vitest';
import { vans } from '../../support/vans.js';
import { workbook } from '../../tables/workbooks.js';
import { lacksChromium, open, serve } from './workbench.js';

describe.skipIf(lacksChromium())('reading a loss run', { timeout: 300_000 }, () => {
  test('takes two sheets as one table, and adds up the rows of a claim', async () => {
    const desk = await open(await serve({ book: vans() }), { at: '#/new', refusals: [400, 422] });
    await desk.field('Inception').fill('1 Jan 2027');
    await desk.choose('Import a schedule…', 'vans.csv', 'Reg No,Area,Qty\nV1,A,6\nV2,B,4\n');
    await desk.confirm('Import 2 rows');
    await desk.tab('Experience');
    const losses = workbook({
      Closed: [
        ['Claim', 'Date', 'Paid', 'Reserve'],
        ['K1', '2026-03-14', '€850', 0],
        ['K1', '2026-03-14', 50, 0],
      ],
      Open: [
        ['Claim', 'Date', 'Paid so far', 'Reserve'],
        ['K2', '2026-05-20', 2000, 500],
        ['K3', '2026-06-25', 0, 4000],
      ],
    });
    await desk.choose('Import a loss run…', 'losses.xlsx', losses);
    await desk.sees(/The sheet "Open" was not read/);
    await desk.field('Also import the sheet Open').check();
    await desk.field('“Paid so far” is the same as').selectOption('Paid');
    await desk.field('Claim number, to combine rows').selectOption('Claim');
    await desk.press('Import 4 rows');
    await desk.sees(/is in EUR, but the book is in GBP/);
    await desk.isAccessible();
    await desk.field('Take amounts at face value, whatever currency they show').check();
    await desk.confirm('Import 4 rows');
    await desk.field('Figures as at').fill('31 Dec 2026');
    await desk.role('button', 'Experience, Periods, row 1, Exposure').click();
    await desk.page.keyboard.type('10\n');
    // Three claims, where the book expects 1.2: (4,800 × (8 + 3) ÷ (8 + 1.2) + 40) ÷ 0.8 ÷ 0.8.
    await desk.hasPremium('£9,029.89');
  });
});
