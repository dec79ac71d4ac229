import { describe, expect, it } from 'vitest';
import { complaint, read } from '../../reading.js';
import { unzipped, workbook, zipped } from '../../workbooks.js';

const Cost = { Cost: 'number?' };
const sheet = (rows, fullCalcOnLoad) =>
  workbook({ S: [['Paid', 'Reserve', 'Cost'], ...rows] }, { fullCalcOnLoad });

describe('a formula whose stored result is 0', () => {
  it.each([
    ['the workbook awaits calculation', [[7, 2, { f: 'MAX(A2,B2)', v: 0 }]], true],
    ['it stands for empty text there', [[7, 2, { f: 'IF(A2,A2,"")', t: 'str', v: '' }]], true],
    ['its cells add up to more', [[7, 2, { f: 'SUM(A2:B2)', v: 0 }]], false],
    [
      'it was added under calculated ones',
      [
        [7, 2, { f: 'A2+B2', v: 9 }],
        [1, 4, { f: '$A3+B3', v: 0 }],
      ],
      true,
    ],
  ])('is a fault where %s', async (_, rows, flag) => {
    expect(await complaint(sheet(rows, flag), Cost)).toMatch(
      `row ${rows.length + 1}, column Cost: The formula has no stored value`,
    );
  });

  it('is believed where it is right, or the others have results', async () => {
    expect((await read(sheet([[7, 7, { f: 'A2-B2', v: 0 }]], true), Cost)).Cost).toEqual([7 - 7]);
    const rows = [
      [7, 2, { f: 'MIN(A2,B2)', v: 2 }],
      [7, 0, { f: 'MIN(A3,B3)', v: 0 }],
    ];
    expect((await read(sheet(rows, true), Cost)).Cost).toEqual([2, 0]);
    expect((await read(sheet([[7, 0, { f: 'MIN(A2,B2)', v: 0 }]], false), Cost)).Cost).toEqual([0]);
  });

  it('does not matter in a column that is not read, or in the totals', async () => {
    const totals = ['Total', { f: 'SUM(B2:B3)', v: 0 }, { f: 'SUM(C2:C3)', v: 0 }];
    const rows = [['a', 2, { f: 'B2*2', v: 0 }], ['b', 5, { f: 'B3*2', v: 0 }], totals];
    expect((await read(sheet(rows, true), { Reserve: 'number' })).Reserve).toEqual([2, 5]);
  });
});

function edited(part, from, to) {
  const parts = unzipped(workbook({ S: [['Cost'], ['340']] }));
  expect(parts[part]).toContain(from);
  return zipped({ ...parts, [part]: parts[part].replace(from, to) });
}

it.each(['<v>340</v><is><t>340</t></is>', '<is><r><t>3</t></r><r><t>40</t></r></is><v>0</v>', '<v>340</v>'])(
  'reads the inline string %s once',
  async (xml) =>
    expect((await read(edited('xl/worksheets/sheet0.xml', '<is><t>340</t></is>', xml), Cost)).Cost).toEqual([
      340,
    ]),
);

it('passes over a macro module among the sheets, but not a sheet that is lost', async () => {
  const listing = (id) =>
    edited('xl/workbook.xml', '<sheets>', `<sheets><sheet name="M" state="veryHidden" ${id}/>`);
  for (const id of ['r:id=""', '']) expect((await read(listing(id), Cost)).Cost).toEqual([340]);
  expect(await complaint(listing('r:id="gone"'), Cost)).toMatch(/damaged/);
});
