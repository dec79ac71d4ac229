import fc from 'fast-check';
import { expect, it } from 'vitest';
import { HEADINGS, lossRun } from '../../intake/loss-runs.js';
import { lines, read } from '../reading.js';
import { workbook } from '../workbooks.js';

const [A, B, C] = ['K1,2023-03-01,700,20', 'K2,2023-08-01,310,0', 'K3,2024-02-01,55,4000'];
const COSTS = [700 + 20, 310, 55 + 4000];

it.each([
  [
    'headings on each page',
    [HEADINGS, A, HEADINGS, B, `\f${HEADINGS.toUpperCase().replaceAll(',', ' , ')}`, C],
  ],
  [
    'titles and page numbers',
    ['Acme loss run,,Page 1 of 2', HEADINGS, A, B, 'Continued', 'Acme loss run,,Page 2 of 2', HEADINGS, C],
  ],
  [
    'a section of one claim',
    [
      HEADINGS,
      'Year 2023',
      A,
      B,
      'Total 2023,,1010,20',
      'Year 2024',
      C,
      'Total 2024,,55,4000',
      'Grand total,,1065,4020',
    ],
  ],
  ['bare years and subtotals', [HEADINGS, '2023,,,', A, B, ',,1010,20', '2024/25,,,', C, ',,55,4000']],
  ['ruled lines', [HEADINGS, '---,---,---,---', A, B, ',,----,----', ',,1010,20', C, ',,====,====']],
  ['a heading of two cells', [HEADINGS, '2023,Motor,,', A, B, C, 'Total all years,,1065,4020']],
  ['labelled values', [HEADINGS, 'Policy year:,2023,,', A, B, 'Policy:,M-1,Year:,2024', C]],
  [
    'an empty section',
    [HEADINGS, 'Motor', A, B, C, 'Motor total,,1065,4020', 'Marine', 'No claims', 'Marine total,,0,0'],
  ],
  [
    'sections within sections',
    [
      HEADINGS,
      '2023',
      'Theft',
      A,
      'Subtotal,,700,20',
      'Fire',
      B,
      'Subtotal,,310,0',
      'Total 2023,,1010,20',
      '2024',
      C,
    ],
  ],
  [
    'sums carried forward',
    [HEADINGS, A, B, 'Carried forward,,1010,20', HEADINGS, 'Brought forward,,1010,20', C],
  ],
  ['a label under the dates', [HEADINGS, A, B, ',Total (2 claims),1010,20', C]],
  ['a heading above each set of headings', ['Year 2023', HEADINGS, A, B, '', 'Year 2024', HEADINGS, C]],
])('reads a loss run with %s', async (_, rows) => {
  const sheet = rows.map((row) =>
    row.split(',').map((text) => (/^\d+$/.test(text) ? Number(text) : text || null)),
  );
  for (const file of [rows, workbook({ S: sheet })]) {
    const { costs, warnings } = await lossRun(file);
    expect(costs).toEqual(COSTS);
    expect(warnings.join()).toMatch(/left out/i);
    expect(warnings.join()).not.toMatch(/missing rows|read as data/);
  }
});

it('reports a subtotal that is not the sum of its section', async () => {
  const { costs, warnings } = await lossRun([HEADINGS, A, 'Total,,700,20', B, C, 'Total 2024,,465,4000']);
  expect(costs).toEqual(COSTS);
  expect(warnings.join()).toMatch(`"Paid" has 465 on line 6 but adds up to ${310 + 55}`);
});

it.each([
  'K9,,,',
  'Total Haulage Ltd,K9,123,0',
  '#REF!,,,',
  'K9,,700,20',
  'Total loss,,700,20',
  ',,700,20',
  ',,TBC,',
])(
  'does not take the broken claim %s for a heading or a subtotal',
  async (row) => await expect(lossRun([HEADINGS, A, row, B])).rejects.toThrow(/line 3/),
);

it('does not take a second table, with its columns in another order, for a page', async () => {
  await expect(lossRun([HEADINGS, A, 'Claim,Date,Reserve,Paid', B])).rejects.toThrow(/line 3/);
});

it('still checks the other dates of a loss run in sections', async () => {
  const rows = [
    `${HEADINGS},Reported`,
    'Year 2023',
    `${A},2023-01-03`,
    'Total 2023,,700,20,',
    'Year 2024',
    `${C},2024-02-02`,
  ];
  expect((await lossRun(rows)).warnings.join()).toMatch(/line 3\) "Reported" is before the loss/);
});

it('finds a heading far down a large file, in any table', async () => {
  const page = `Zone,Years\n${lines(60_000, (at) => `Z${at % 7},${at}`)}`;
  expect((await read(page + page + page, { Zone: 'label' })).Zone).toHaveLength(3 * 60_000);
  const claims = lines(20_000, (at) => `K${at},2024-01-01,${at},0`);
  expect((await lossRun(`${HEADINGS}\n${claims}Year 2025\n${claims}`)).claims).toHaveLength(2 * 20_000);
});

it('gives the same claims however a report is cut into sections and pages', async () => {
  const amounts = fc.array(fc.tuple(fc.nat(5000), fc.nat(5000)), { minLength: 1, maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(
      fc.array(amounts, { minLength: 1, maxLength: 4 }),
      fc.integer({ min: 2, max: 30 }),
      async (sections, pageLength) => {
        const sums = (rows) => [0, 1].map((at) => rows.reduce((sum, row) => sum + row[at], 0));
        const rows = sections.flatMap((claims, year) => [
          `Policy year ${2020 + year}`,
          ...claims.map((claim, at) => `K${year}-${at},${2020 + year}-06-01,${claim}`),
          `Total ${2020 + year},,${sums(claims)}`,
        ]);
        const paged = [...rows, `Grand total,,${sums(sections.flat())}`].flatMap((row, at) =>
          at % pageLength === 0 ? [`Page ${at + 1}`, HEADINGS, row] : [row],
        );
        const { costs, warnings } = await lossRun(paged);
        expect(costs).toEqual(sections.flat().map(([paid, reserve]) => paid + reserve));
        expect(warnings.join()).not.toMatch(/missing rows/);
      },
    ),
    { numRuns: 60 },
  );
});
