import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sealBook } from '../../../src/book/seal.js';
import { diffBooks } from '../../../src/modelling/comparison/book-differences.js';
import { compareBooks } from '../../../src/modelling/comparison/compare.js';
import { localFolder } from '../../../src/tables/folder.js';
import { scratchFolder } from '../../support/scratch.js';

/** By default a van costs 100 a year and a lorry 200. */
const bookWith = ({ types = { Van: 1, Lorry: 2 }, severity = 1000, load = 0, ...rest } = {}) =>
  sealBook({
    name: 'fleet',
    currency: 'GBP',
    layout: { exposure: 'Units', account: 'Client', period: 'Year' },
    factors: { Type: { kind: 'categorical', levels: Object.keys(types) } },
    perils: {
      all: {
        frequency: {
          base: 0.1,
          tables: [
            {
              factors: ['Type'],
              rows: Object.entries(types).map(([level, value]) => ({ levels: [level], value })),
            },
          ],
        },
        severity: { base: severity, tables: [] },
        cap: 50_000,
        large: { load },
      },
    },
    ...rest,
  });

// On the default book A pays 1,000, B 1,000 and C 2,000.
const folder = localFolder(
  scratchFolder({
    'policies.csv':
      'Client,Year,Type,Units,Broker\nA,2024,Van,10,x\nB,2024,Lorry,1,y\nC,2024,Lorry,10,\nB,2024,Van,8,y\n',
    'history.csv': 'Client,Year,Type,Units\nA,2023,Van,1\nA,2024,Van,10\nD,2024,Bus,1\nE,2024,Van,many\n',
  }),
);
const compare = (oldBook, newBook, { file = 'policies.csv', ...options } = {}) =>
  compareBooks(oldBook, newBook, { file }, folder, { inception: '2025-01-01', ...options });
const amounts = ({ causes }) => causes.map(({ cause, amount }) => [cause, amount]);
const filled = (groups) =>
  groups
    .filter(({ policies }) => policies > 0)
    .map(({ label, policies, newPremium }) => [label, policies, newPremium]);

describe('comparing two books', () => {
  it('finds who pays more', async () => {
    const result = await compare(bookWith(), bookWith({ types: { Van: 0.9, Lorry: 3 } }), { by: ['Broker'] });
    expect(result).toMatchObject({ policies: 3, rows: 4, oldPremium: 4000, newPremium: 900 + 1020 + 3000 });
    expect(result.change).toBeCloseTo(0.23, 12);
    // A move of exactly 10%, 2% or 50% is in the smaller band.
    expect(filled(result.bands)).toEqual([
      ['Down 5% to 10%', 1, 900],
      ['Up by 2% or less', 1, 1020],
      ['Up 20% to 50%', 1, 3000],
    ]);
    expect(result.dislocation.map(({ share }) => share)).toEqual([2 / 3, 1 / 3, 1 / 3]);
    expect(result.movers.up.map(({ policy }) => policy)).toEqual(['C, 2024', 'B, 2024']);
    expect(result.segments.map(({ factor }) => factor)).toEqual(['Broker', 'Type']);
    expect(filled(result.segments[0].levels)).toContainEqual(['(blank)', 1, 3000]);
    // B's first row is a lorry, but it is mostly vans.
    expect(filled(result.segments[1].levels)).toEqual([
      ['Van', 2, 1920],
      ['Lorry', 1, 3000],
    ]);
  });

  it('breaks the change down by a factor that the new book has dropped', async () => {
    const perils = { all: { purePremium: { base: 150, tables: [] } } };
    const { segments } = await compare(bookWith(), bookWith({ factors: {}, perils }));
    expect(filled(segments[0].levels)).toEqual([
      ['Van', 2, 19 * 150],
      ['Lorry', 1, 10 * 150],
    ]);
  });

  it('splits the change by cause, in the order of the premium formula', async () => {
    const pricing = { catastrophe: [{ perExposure: 10 }], perPolicy: 100, commission: 0.2 };
    const result = await compare(
      bookWith(),
      bookWith({ types: { Van: 1.1, Lorry: 2.2 }, severity: 1500, load: 0.1, pricing }),
    );
    expect(amounts(result)).toEqual([
      ['Claim frequency', 400],
      ['Claim size', 2200],
      ['Large-claim load', 660],
      ['Catastrophe', 29 * 10],
      ['Cost for each policy', 3 * 100],
      ['Commission', 7850 / 4],
    ]);
  });

  it('shows causes that cancel, grossed up but free of the fixed costs', async () => {
    const pricing = { claimsHandling: 0.1, perPolicy: 500, expenses: 0.5 };
    const result = await compare(
      bookWith({ pricing }),
      bookWith({ types: { Van: 2, Lorry: 4 }, severity: 500, pricing }),
    );
    expect(result.change).toBe(0);
    expect(amounts(result)).toEqual([
      ['Claim frequency', (4000 * 1.1) / 0.5],
      ['Claim size', (-4000 * 1.1) / 0.5],
    ]);
  });

  it('has causes, bands and segments that each add up to the whole', async () => {
    const share = fc.integer({ min: 0, max: 45 }).map((percent) => percent / 100);
    const book = fc.record({
      severity: fc.integer({ min: 1, max: 5000 }),
      load: share,
      pricing: fc.record({
        claimsHandling: fc.oneof(share, fc.record({ perClaim: fc.nat(200) })),
        discount: fc.record({ investmentReturn: share, payments: fc.constant([0.5, 0.5]) }),
        perPolicy: fc.nat(300),
        expenses: share,
        profit: share,
        commission: share,
      }),
    });
    const property = fc.asyncProperty(book, book, async (from, to) => {
      const { causes, bands, segments, oldPremium, newPremium } = await compare(bookWith(from), bookWith(to));
      const total = (parts, key) => parts.reduce((sum, part) => sum + part[key], 0);
      const explained = causes.filter(({ cause }) => cause !== 'Rounding');
      expect(Math.abs(total(explained, 'amount') - (newPremium - oldPremium))).toBeLessThan(0.15);
      expect(total(causes, 'amount')).toBeCloseTo(newPremium - oldPremium, 6);
      expect(total(bands, 'newPremium')).toBeCloseTo(newPremium, 6);
      expect(total(segments[0].levels, 'oldPremium')).toBeCloseTo(oldPremium, 6);
    });
    await fc.assert(property, { numRuns: 25 });
  });

  it('leaves out of both totals a policy that either book cannot price', async () => {
    const result = await compare(bookWith(), bookWith({ types: { Van: 1, Bus: 5 } }), {
      file: 'history.csv',
    });
    expect(result).toMatchObject({ policies: 2, newPremium: 1100, change: 0, unpricedCount: 2 });
    expect(result.unpriced.map(({ policy, book }) => [policy, book])).toEqual([
      ['D, 2024', 'old'],
      ['E, 2024', 'both'],
    ]);
    expect(result.warnings.join()).toMatch(/left out: 2.*periods 2023, 2024/);
  });

  it('keeps to one period on request', async () => {
    const only = (period) => compare(bookWith(), bookWith(), { file: 'history.csv', period });
    expect(await only('2023')).toMatchObject({ policies: 1, oldPremium: 100, causes: [], warnings: [] });
    await expect(only('2019')).rejects.toThrow('The periods are 2023, 2024.');
  });

  it('groups rows into policies as the new book does', async () => {
    const byRow = bookWith({ layout: { exposure: 'Units' }, pricing: { perPolicy: 10 } });
    expect(await compare(byRow, bookWith())).toMatchObject({ policies: 3, oldPremium: 4030 });
  });

  it('warns that a change in credibility is not measured', async () => {
    const { warnings } = await compare(bookWith(), bookWith({ credibility: { frequency: { k: 5 } } }));
    expect(warnings).toEqual([expect.stringContaining('differ in credibility')]);
  });

  it('refuses books in two currencies, and a portfolio that neither can price', async () => {
    await expect(compare(bookWith(), bookWith({ currency: 'EUR' }))).rejects.toThrow(
      'in GBP and the new in EUR',
    );
    await expect(compare(bookWith(), bookWith({ types: { Bus: 1 } }))).rejects.toThrow(
      'No policy can be priced',
    );
  });
});

describe('the differences between two books', () => {
  it('are the rows and settings that were changed, added or removed', () => {
    const newBook = bookWith({
      types: { Van: 1.25, Bus: 4 },
      pricing: { tax: 0.12 },
      provenance: { by: 'hand' },
    });
    expect(
      diffBooks(bookWith(), newBook).map((row) => [row.part, row.item, row.old, row.new, row.change]),
    ).toEqual([
      ['factor Type', 'levels', 'Van, Lorry', 'Van, Bus', null],
      ['all frequency: Type', 'Van', 1, 1.25, 0.25],
      ['all frequency: Type', 'Lorry', 2, null, null],
      ['all frequency: Type', 'Bus', null, 4, null],
      ['pricing', 'tax', null, 0.12, null],
    ]);
  });

  it('tell no credibility from credibility that gives no weight', () => {
    expect(diffBooks(bookWith(), bookWith({ credibility: {} }))).toHaveLength(1);
  });
});
