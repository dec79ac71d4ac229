import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inWords, money, percent } from '../../../src/web/text/format.js';
import {
  dateNormaliser,
  numberNormaliser,
  percentText,
  readDate,
  readNumber,
  readPercent,
} from '../../../src/web/text/typed.js';

const finite = fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map((value) => value + 0);

describe('typed numbers', () => {
  test.each([
    ['1,250.50', 1250.5],
    ['£ 30k', 30_000],
    ['1.1m', 1_100_000],
    ['1 250 000', 1_250_000],
    ['(200)', -200],
    ['−£5', -5],
    ['.5', 0.5],
    ['1E+05', 100_000],
  ])('%s is %d', (text, value) => expect(readNumber(text)).toEqual({ value }));

  test.each(['', '.', '-', 'k', '1,5', '12,34', '0,123', '1.2.3', '10%', '1 2', '0x10', 'Infinity', '1e999'])(
    '"%s" is refused',
    (text) => expect(readNumber(text).fault).toMatch(/^Enter a number/),
  );

  test('a percentage is the exact fraction that was written', () => {
    // 1.1 / 100 is 0.011000000000000001.
    expect(['1.1', '1.1%', '−10 %'].map((text) => readPercent(text).value)).toEqual([0.011, 0.011, -0.1]);
    expect(readPercent('£500').fault).toMatch(/percentage/);
  });

  test('any number survives being shown and read, as itself or as a percentage', () => {
    fc.assert(fc.property(finite, (value) => readNumber(String(value)).value === value));
    fc.assert(fc.property(finite, (value) => readPercent(percentText(value)).value === value));
  });

  test('a block shows its decimal mark, and custom settles only what it leaves open', () => {
    const first = (texts, localeUsesComma) =>
      readNumber(numberNormaliser(texts, localeUsesComma)(texts[0])).value;
    expect(first(['30.000', '1,5'], false)).toBe(30_000);
    expect(first(['30,000', '1.5'], true)).toBe(30_000);
    expect([first(['30.000'], true), first(['30.000'], false)]).toEqual([30_000, 30]);
  });
});

describe('typed dates', () => {
  test.each(['2027-01-31', '31/01/2027', '1/31/27', '31 Jan 2027', '31-jan-27', '31 January 2027'])(
    '%s',
    (text) => expect(readDate(text)).toEqual({ value: '2027-01-31' }),
  );

  test('one that could be read two ways is refused, unless others show the order', () => {
    expect(readDate('01/04/2027').fault).toContain('2027-04-01 or 2027-01-04');
    expect(dateNormaliser(['01/04/2027', '31/03/2028'])('01/04/2027')).toBe('2027-04-01');
    expect(dateNormaliser(['31/03/2028', '03/31/2028'])('01/04/2027')).toBe('01/04/2027');
  });

  test.each(['29 Feb 2027', '2027-13-01', '1 Foo 2027', '2027'])('%s is no date', (text) =>
    expect(readDate(text).fault).toMatch(/^Enter a date/),
  );
});

test("money has its currency's decimals, and no figure is a negative zero", () => {
  expect([money(1234.5, 'GBP'), money(1234, 'JPY'), money(-0.001, 'GBP'), percent(-1e-9)]).toEqual([
    '£1,234.50',
    'JP¥1,234',
    '£0.00',
    '0.0%',
  ]);
});

test('keys become words', () => {
  expect(['SumInsured', 'sum_insured', 'NCD', 'own-damage'].map(inWords)).toEqual([
    'Sum insured',
    'Sum insured',
    'NCD',
    'Own damage',
  ]);
});
