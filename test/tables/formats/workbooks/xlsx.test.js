import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../../src/core/errors.js';
import { localFolder } from '../../../../src/tables/folder.js';
import { previewTable } from '../../../../src/tables/read.js';
import { scratchFolder } from '../../../support/scratch.js';
import { complaint, read } from '../../reading.js';
import { STYLE, workbook, zipped } from '../../workbooks.js';

const TYPES = { Depot: 'label', Cost: 'number' };
const HEADINGS = ['Depot', 'Cost'];
const FLEET = [HEADINGS, ['Köln', 1.234], ['Bonn', 5]];
const column = (...cells) => workbook({ Fleet: [['A'], ...cells.map((cell) => [cell])] });

describe('cells', () => {
  it('takes a stored number as it is, whatever the decimal mark', async () => {
    expect((await read(workbook({ FLEET }), TYPES, { decimal: ',' })).Cost).toEqual([1.234, 5]);
  });

  it("reads formulas' stored values, numbers kept as text, and a number with a unit in its format", async () => {
    const cells = column(
      { f: '2*3', v: 6 },
      '1,200.50',
      { s: STYLE.money, v: 45000 },
      { t: 'str', f: '""', v: '7' },
    );
    expect((await read(cells, { A: 'number' })).A).toEqual([6, 1200.5, 45000, 7]);
  });

  it('shows numbers and truth values as labels the way the sheet does', async () => {
    const cells = column({ s: STYLE.padded, v: 7 }, 7, 0.1 + 0.2, { t: 'b', v: 1 });
    expect((await read(cells, { A: 'label' })).A).toEqual(['007', '7', '0.3', 'TRUE']);
  });

  it('joins the runs of a shared string, without its phonetic guide', async () => {
    const strings =
      '<x:si><x:r><x:t>R&amp;D </x:t></x:r><x:r><x:t>&#x1F69A;_x0041_</x:t></x:r><x:rPh><x:t>no</x:t></x:rPh></x:si>';
    const bytes = workbook({ Fleet: [['A'], [{ t: 's', v: 0 }]] }, { strings });
    expect((await read(bytes, { A: 'label' })).A).toEqual(['R&D 🚚A']);
  });

  it('reads both date systems', async () => {
    // 1 January 2024 is 45292 in the 1900 system, and 1462 less in the 1904 system.
    for (const [date1904, serial] of [
      [false, 45292],
      [true, 43830],
    ]) {
      const rows = [
        ['A'],
        [{ s: STYLE.date, v: serial + 0.75 }],
        [{ s: STYLE.customDate, v: serial + 31 }],
        [serial + 60],
      ];
      const { A } = await read(workbook({ rows }, { date1904 }), { A: 'date' });
      expect(A).toEqual(['2024-01-01', '2024-02-01', '2024-03-01']);
    }
  });

  it('warns of dates that a spreadsheet has half converted', async () => {
    const cells = column({ s: STYLE.date, v: 45293 }, '25/03/2024', { s: STYLE.date, v: 45325 });
    expect((await read(cells, { A: 'date' })).warnings[0]).toContain('may have swapped');
  });

  it.each([
    [{ t: 'e', f: 'Z9', v: '#REF!' }, '"#REF!" is a spreadsheet error'],
    [{ f: 'A1*2' }, 'The formula has no stored value'],
    [{ s: STYLE.date, v: 45292 }, '"2024-01-01" is not a number'],
  ])('never takes %j for a blank or an amount', async (cell, cause) => {
    expect(await complaint(column(1, cell), { A: 'number?' })).toContain(
      `f, sheet Fleet, row 3, column A: ${cause}`,
    );
  });
});

describe('merged cells', () => {
  const sheet = {
    rows: [
      ['Fleet list'],
      ['Depot', 'Damage', null, 'Injury'],
      [null, 'Count', 'Cost', 'Count', 'Cost'],
      ['Köln', 1, 10, 2, 20],
      [null, 3, 30, 4],
    ],
    merges: ['A1:E1', 'A2:A3', 'B2:C2', 'D2:E2', 'A4:A5', 'E4:E5'],
  };

  it('names a column by its group, and repeats a label down its rows', async () => {
    const result = await read(workbook({ sheet }), {
      Depot: 'label',
      'Damage cost': 'number',
      'Injury Count': 'number',
    });
    expect(result).toEqual({
      Depot: ['Köln', 'Köln'],
      'Damage cost': [10, 30],
      'Injury Count': [2, 4],
      warnings: [],
    });
    expect((await read(workbook({ sheet }), { Depot: 'label' })).Depot).toEqual(['Köln', 'Köln']);
  });

  it('asks which group is meant, and does not count a merged figure twice', async () => {
    expect(await complaint(workbook({ sheet }), TYPES)).toContain('Ask for "Damage Cost" or "Injury Cost"');
    expect(await complaint(workbook({ sheet }), { 'Injury Cost': 'number?' })).toContain(
      'row 5, column Injury Cost: The figure 20 is merged',
    );
  });
});

describe('sheets', () => {
  const other = [HEADINGS, ['Ulm', 9]];

  it('finds the one visible sheet that has the columns', async () => {
    const bytes = workbook({
      Notes: [['Cost', 'is in euros']],
      Old: { rows: other, state: 'hidden' },
      FLEET,
    });
    expect((await read(bytes, TYPES)).Depot).toEqual(['Köln', 'Bonn']);
  });

  it('asks when several have, and reads the one named', async () => {
    const bytes = workbook({ FLEET, 'P&L': other });
    expect(await complaint(bytes, TYPES)).toContain('"FLEET", "P&L". Choose one with `sheet`');
    expect((await read(bytes, TYPES, { sheet: 'p&l' })).Depot).toEqual(['Ulm']);
    expect(await complaint(bytes, TYPES, { sheet: 'Flet' })).toContain('Did you mean "FLEET"?');
  });

  it('reads hidden rows, and says so', async () => {
    const { Cost, warnings } = await read(workbook({ Fleet: { rows: FLEET, hiddenRows: [3] } }), TYPES);
    expect(Cost).toEqual([1.234, 5]);
    expect(warnings[0]).toContain('1 hidden or filtered row, from sheet Fleet, row 3');
  });

  it('previews the first sheet that has anything', async () => {
    const folder = localFolder(
      scratchFolder({ f: workbook({ Empty: [], Fleet: [['Our fleet'], [], ...FLEET] }) }),
    );
    expect(await previewTable({ file: 'f' }, folder, 1)).toEqual({
      sheets: ['Empty', 'Fleet'],
      sheet: 'Fleet',
      headers: HEADINGS,
      rows: [['Köln', '1.234']],
    });
  });
});

describe('damage', () => {
  it('names a cut-off file, an archive, and a changed digit', async () => {
    const stored = workbook({ FLEET }, { level: 0 });
    expect(await complaint(stored.subarray(0, 900), TYPES)).toContain('cut off');
    expect(await complaint(zipped({ 'a.csv': 'a,b', 'b.csv': 'a,b' }), TYPES)).toContain('zip archive');
    stored.write('9', stored.indexOf('1.234'));
    expect(await complaint(stored, TYPES)).toContain('damaged');
  });

  it('refuses a part that is larger than the limit, or than it claims', async () => {
    for (const [size, cause] of [
      [2 ** 30, 'over the limit of 512 MiB'],
      [50, 'damaged'],
    ]) {
      const bytes = workbook({ FLEET });
      bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
      expect(await complaint(bytes, TYPES)).toContain(cause);
    }
  });

  it('gives the right table or a refusal, whichever byte is changed', async () => {
    const whole = workbook({ FLEET });
    await fc.assert(
      fc.asyncProperty(fc.nat(whole.length - 1), fc.integer({ min: 1, max: 255 }), async (at, flip) => {
        const bytes = Buffer.from(whole);
        bytes[at] ^= flip;
        const outcome = await read(bytes, TYPES).catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
        else expect(outcome.Cost).toEqual([1.234, 5]);
      }),
      { numRuns: 300 },
    );
  });
});
