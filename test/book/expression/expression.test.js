import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compileExpression } from '../../../src/book/expression/load.js';
import { InputError } from '../../../src/core/errors.js';
import { refusal } from '../../tables/reading.js';

const SCOPE = new Map([
  ['Age', 40],
  ['Sum insured', 250_000],
  ['Größe', 2],
  ['Trade', 'Haulage'],
  ['Zone', '3'],
  ['Sprinklers', 'yes'],
  ['Nil', 0],
  ['e', 7],
  ['in', 1],
  ['constructor', 5],
  ['start', '2027-03-01'],
]);
const value = async (text) => (await compileExpression(text)).evaluate(SCOPE);

describe('an expression', () => {
  it.each([
    ['1 + 2 * 3 ^ 2', 19],
    ['-2 ^ 2', -4],
    ['2 ^ 3 ^ 2', 512],
    ['-7 mod 3', 2],
    ['100 + 10%', 100.1],
    ['1.5e3', 1500],
    ['`Sum insured` / 1000', 250],
    ['[Sum insured] / Größe', 125_000],
    ['e + in + constructor', 13],
    ['Zone * 2', 6],
    ['Trade == "HAULAGE "', true],
    ["Trade = 'Haulage'", true],
    ['Zone <> 3', false],
    ['0.1 + 0.2 == 0.3', true],
    ['21 <= Age < 40', false],
    ['Age > 21 AND NOT Sprinklers', false],
    ['not Age == 41', true],
    ['not Age + 1 > 5', false],
    ['not Age + 1 > 50 and not (Age - 1) * 2 < 5', true],
    ['not not 1 < Age < 50', true],
    ['if(not Age mod 7 == 0, 1, 2)', 1],
    ['not false + not false > 1', true],
    ['0.3 mod 0.1', 0],
    ['-0.7 mod 0.2', 0.1],
    ['yearsBetween("1990-03-01", "2027-02-28")', 36],
    ['monthsBetween("2027-01-31", "2027-03-31") + daysBetween("2027-01-01", "2027-01-31")', 32],
    ['year("2027-06-30")', 2027],
    ['Age > 50 || Sprinklers == true', true],
    ['Nil > 0 and Age / Nil > 1', false],
    ['Age < 25 ? "young" : "old"', 'old'],
    ['IF(Nil == 0, 0, 1 / Nil)', 0],
    ['start >= "2027-01-01"', true],
    ['oneOf(Zone, 1, 3)', true],
    ['concat(left(Trade, 2), "-", Zone)', 'Ha-3'],
    ['contains(Trade, "AUL") and startsWith(Trade, "h")', true],
    ['round(1.005, 2)', 1.01],
    ['round(-2.5)', -3],
    ['round(1250, -2)', 1300],
    ['floor(0.29 * 100)', 29],
    ['ceil(1.1)', 2],
    ['max(1, min(Age, 30))', 30],
    ['log(8, 2) + log10(100) + abs(-1) + sqrt(4)', 8],
    ['log(exp(1))', 1],
  ])('%s is %j', async (text, expected) => expect(await value(text)).toBe(expected));

  it('lists the names that it reads', async () => {
    expect((await compileExpression('if(Age > 1, `Sum insured`, Age)')).variables).toEqual([
      'Age',
      'Sum insured',
    ]);
  });

  it.each([
    ['', 'empty'],
    ['Age +', 'Unexpected end'],
    ['Sum insured > 5', 'an operator is missing'],
    ['Age > 50,000', '"50,000" is not allowed'],
    ['sqr(4)', 'Did you mean "sqrt"?'],
    ['round()', 'takes 1 or 2 values'],
    ['Age!', 'not allowed'],
    ['10%3', '% means per cent'],
    ['Age & 1', 'not allowed'],
    ['Trade.length', 'only arithmetic'],
    ['1; 2', 'not allowed'],
    ['1:5', 'only arithmetic'],
    ['import("x")', 'no function "import"'],
    ['1e999', 'too large'],
    [`${'('.repeat(70)}1${')'.repeat(70)}`, 'nest over 64'],
    [`${'1+'.repeat(1000)}1`, 'limit of 2000'],
  ])('refuses case %# when it is compiled', async (text, cause) => {
    expect((await refusal(compileExpression(text))).message).toContain(cause);
  });

  it.each([
    ['Age / Nil', '40 / 0 has no finite value'],
    ['log(Nil)', 'log(0) has no finite value'],
    ['Trade + 1', '"Haulage" is not a number'],
    ['Trade and true', 'neither true nor false'],
    ['toString', '"toString" has no value'],
  ])('has no value for %s', async (text, cause) =>
    expect((await refusal(value(text))).message).toContain(cause),
  );
});

describe('properties', () => {
  const APPLY = { '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b };
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.nat(9),
      fc.tuple(tie('tree'), fc.constantFrom('+', '-', '*'), tie('tree')),
    ),
  }));
  const rank = (node) => (typeof node === 'number' ? 3 : node[1] === '*' ? 2 : 1);
  const worked = (node) =>
    typeof node === 'number' ? node : APPLY[node[1]](worked(node[0]), worked(node[2]));
  const written = (node, least = 0) => {
    if (typeof node === 'number') return String(node);
    const text = `${written(node[0], rank(node))} ${node[1]} ${written(node[2], rank(node) + 1)}`;
    return rank(node) < least ? `(${text})` : text;
  };

  it('follows the rules of arithmetic, with no more brackets than they need', async () => {
    await fc.assert(
      fc.asyncProperty(tree, async (node) => {
        expect(await value(written(node))).toBe(worked(node));
      }),
      { numRuns: 300 },
    );
  });

  it('gives a sound value or a refusal for any run of tokens', async () => {
    const token = fc.constantFrom(
      ...'()+-*/^,?:<>=!"\'`[].%\\$ 0129',
      'Age',
      'Trade',
      ' and ',
      'not ',
      ' mod ',
      'if(',
      'max(',
      'left(',
      '"a"',
      'true',
      'null',
      'NaN',
      '__proto__',
      '?.',
      '??',
      '<=',
    );
    await fc.assert(
      fc.asyncProperty(fc.array(token, { maxLength: 7 }), async (tokens) => {
        const outcome = await value(tokens.join('')).catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
        else expect(Number.isFinite(outcome) || ['string', 'boolean'].includes(typeof outcome)).toBe(true);
      }),
      { numRuns: 5000 },
    );
  });

  it('works out the deepest chain that the limits allow', async () => {
    expect(await value(`${'1+'.repeat(500)}1`)).toBe(501);
    expect(await value(`${'-'.repeat(500)}1`)).toBe(1);
    expect((await refusal(value(`${'-'.repeat(501)}1`))).message).toContain('over 500 operators');
  });
});
