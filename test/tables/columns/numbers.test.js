import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseNumber, plainNumber } from '../../../src/tables/columns/parse-number.js';
import { complaint, lines, read, refusal, streamed } from '../reading.js';

const file = (cells, delimiter = ';') =>
  `Row${delimiter}A\n${lines(cells.length, (at) => `r${at}${delimiter}"${cells[at]}"`)}`;
const numbers = async (cells, settings) => (await read(file(cells), { A: 'number' }, settings)).A;

describe('a cell', () => {
  it.each([
    ['1,234,567.5', 1234567.5],
    ['1.234.567,5', 1234567.5],
    ['1\u202F234,5', 1234.5],
    ["CHF 1'234.50", 1234.5],
    ['12,34,567', 1234567],
    ['£1,200.50', 1200.5],
    ['-£5', -5],
    ['£-5', -5],
    ['$ (1,200.50)', -1200.5],
    ['(123)', -123],
    ['123-', -123],
    ['−4', -4],
    ['+4', 4],
    ['260.500,25 €', 260500.25],
    ['€ 12,-', 12],
    ['1,1 %', 0.011],
    ['(5%)', -0.05],
    ['1.00E+05', 100000],
    ['1,5e-3', 0.0015],
    ['.5', 0.5],
    ['0,125', 0.125],
    ['1234,567', 1234.567],
    ['１２．５', 12.5],
    ['007', 7],
    ["'12", 12],
    ['-', 0],
    ['£ -', 0],
  ])('%s is %d', async (text, value) => expect(await numbers([text])).toEqual([value]));

  it.each([
    '1-2',
    '12k',
    '1.5m',
    '1,2,3',
    '12 34',
    '1.2.3',
    '0x10',
    'Infinity',
    '1e999',
    '(-5)',
    '--5',
    '5£5',
    '1,234 567',
    '<5',
    '1/2',
    '10²',
    'NA',
    '£5€',
  ])('%s is refused', async (text) =>
    expect(await complaint(file([text]), { A: 'number' })).toContain(
      `line 2, column A: "${text}" is not a number`,
    ),
  );
});

describe('a column', () => {
  it('is settled by any one of its cells, however far down', async () => {
    const open = Array(40_000).fill('1.200');
    expect((await numbers([...open, '2,5']))[0]).toBe(1200);
    expect((await numbers([...open, '2.5']))[0]).toBe(1.2);
    const [first] = await streamed(file([...open, '2,5']), { A: 'number' });
    expect(first.rowCount).toBeLessThan(40_000);
    expect(first.numbers('A')[0]).toBe(1200);
  });

  it('asks when nothing settles it, and takes the answer', async () => {
    expect(await complaint(file(['7', '1.200']), { A: 'number' })).toMatch(
      /line 3, column A: "1.200".*`decimal: "."` for 1.2, or `decimal: ","` for 1200/,
    );
    expect(await numbers(['7', '1.200'], { decimal: ',' })).toEqual([7, 1200]);
    expect(await complaint(file(['2.5']), { A: 'number' }, { decimal: ',' })).toContain(
      'but `decimal: ","` is given',
    );
  });

  it("follows the file's other figures, and says so", async () => {
    const { A, warnings } = await read('A;B\n1.200;2,5\n', { A: 'number' });
    expect(A).toEqual([1200]);
    expect(warnings[0]).toContain('"1.200" was read as 1200, as "B" suggests');
  });

  it('takes no hint from a column of labels', async () => {
    expect(await complaint('A;Class\n1.200;2.1\n', { A: 'number', Class: 'label' })).toContain('two ways');
  });

  it('has a decimal point between commas, unless another column has not', async () => {
    expect(await read(file(['1.200'], ','), { A: 'number' })).toEqual({ A: [1.2], warnings: [] });
    expect(await read(file(['25,000'], ','), { A: 'number' })).toEqual({
      A: [25000],
      warnings: [expect.stringContaining('read as 25000')],
    });
    expect(await complaint('A,B\n"1,200","2,5"\n', { A: 'number' })).toContain('two ways');
  });

  it('is not turned by one slip against the rest of the file', async () => {
    expect(await complaint('A;B\n1.200;1,5\n1.500;2,5\n2.5;3\n', { A: 'number', B: 'number' })).toContain(
      'two ways',
    );
  });

  it('refuses a cell with the other mark, or another currency', async () => {
    expect(await complaint(file(['1.5', '2,5', '3.5']), { A: 'number' })).toMatch(
      /^f, line 3, column A: "2,5" has a decimal comma/,
    );
    expect(await complaint(file(['£5', 'GBP 6', '€7']), { A: 'number' })).toMatch(
      /^f, line 4, column A: "€7" is not in GBP/,
    );
  });

  it('reads ratios with either mark', async () => {
    expect(
      (await read(file(['1,234', '1.234', '0,9']), { A: { type: 'number', ungrouped: true } })).A,
    ).toEqual([1.234, 1.234, 0.9]);
  });

  it('reports dashes and words for nothing', async () => {
    const cells = file(['-', 'NA', '']);
    expect(await read(cells, { A: 'number?' })).toEqual({
      A: [0, null, null],
      warnings: [
        'f: In "A", a dash was read as zero in 1 cell.',
        'f: In "A", a word such as NA was read as a blank in 1 cell.',
      ],
    });
    expect((await read(cells, { A: { type: 'number', allowBlank: true, dashIsBlank: true } })).A).toEqual([
      null,
      null,
      null,
    ]);
    expect((await refusal(read(cells, { A: { type: 'number', dashIsBlank: true } }))).faults).toHaveLength(3);
  });
});

describe('properties', () => {
  it('reads back every double exactly', async () => {
    const doubles = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(doubles, async (values) => {
        expect(await numbers(values, { decimal: '.', totalsRow: false })).toEqual(
          values.map((value) => value + 0),
        );
      }),
    );
  });

  it('takes the same value from bytes as Number does from text', () => {
    fc.assert(
      fc.property(fc.stringMatching(/^-?\d{1,20}(\.\d{1,25})?$/), (text) => {
        expect(plainNumber(Buffer.from(text), 0, text.length, 0x2e)).toBe(Number(text) + 0);
      }),
      { numRuns: 2000 },
    );
  });

  it("reads amounts as each country's formats write them", async () => {
    const locale = fc.constantFrom(
      'en-GB',
      'en-US',
      'en-IN',
      'de-DE',
      'de-CH',
      'fr-FR',
      'nl-NL',
      'sv-SE',
      'pt-BR',
      'it-IT',
    );
    const style = fc.constantFrom(
      {},
      { style: 'currency', currency: 'EUR' },
      { style: 'currency', currency: 'USD', currencyDisplay: 'code', currencySign: 'accounting' },
    );
    const cents = fc.array(fc.integer({ min: -1e11, max: 1e11 }), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(locale, style, cents, async (name, options, amounts) => {
        const { format } = new Intl.NumberFormat(name, { minimumFractionDigits: 2, ...options });
        const values = amounts.map((amount) => amount / 100);
        expect(await numbers(values.map(format), { totalsRow: false })).toEqual(values);
      }),
      { numRuns: 200 },
    );
  });

  it('gives the same value by its quick way and its thorough way', () => {
    fc.assert(
      fc.property(fc.stringMatching(/^-?\d{0,4}([.,]\d{2,4}){0,3}$/), fc.nat(1), (text, side) => {
        const quick = plainNumber(Buffer.from(text), 0, text.length, '.,'.charCodeAt(side));
        if (!Number.isNaN(quick)) expect(parseNumber(text).values[side]).toBe(quick);
      }),
      { numRuns: 3000 },
    );
  });

  it('never drops or invents a digit', () => {
    const significant = (text) => text.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '');
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(..."00112359.,, -()%£'"), maxLength: 12 }), (text) => {
        const values = parseNumber(text)?.values.filter((value) => !Number.isNaN(value)) ?? [];
        for (const value of values) expect(significant(value.toExponential())).toBe(significant(text));
      }),
      { numRuns: 5000 },
    );
  });
});

it.each([
  ['12.345\nB,30.000', [12.345, 30], ['"30.000" was read as 30']],
  ['€1.234\nB,€5', [1.234, 5], ['"€1.234" was read as 1.234']],
  ['1.234\nB,5', [1.234, 5], []],
  ['30.000\nB,0.5', [30, 0.5], []],
])(
  'doubts the points of %j in a comma-separated file only where thousands are likely',
  async (cells, Sum, doubts) => {
    expect(await read(`Site,Sum\nA,${cells}\n`, { Sum: 'number' }, { totalsRow: false })).toEqual({
      Sum,
      warnings: doubts.map((doubt) => expect.stringContaining(doubt)),
    });
  },
);
