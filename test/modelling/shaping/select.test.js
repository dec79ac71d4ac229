import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../src/statistics/random.js';
import { CELLS, csv, fit, near, table } from '../fit/support.js';

const factors = { Zone: {}, Age: { base: 45 } };
const shaped = (shape, keys, data = CELLS, options = {}) =>
  fit({ factors, frequency: { terms: ['Zone', 'Age'], shape }, ...keys }, data, options);

describe('groups', () => {
  it('rate several values as one level, and go into the book', async () => {
    const result = await fit(
      { factors: { Zone: { groups: { Town: ['b', 'C'] } } }, frequency: { terms: ['Zone'] } },
      CELLS,
    );
    expect(table(result, 'Zone')).toEqual(near({ A: 1, Town: (175 + 64) / (800 + 250) / (194 / 1250) }));
    expect(result.book.factors.Zone.groups).toEqual({ Town: ['b', 'C'] });
  });
});

describe('fixed relativities', () => {
  it("are an offset in R's fit of the rest, and are shown beside the fitted ones", async () => {
    const result = await shaped({ Zone: { fixed: { B: 1.1 } } });
    expect(table(result, 'Zone')).toEqual(near({ A: 1, B: 1.1, C: 1.42461297782 }));
    expect(table(result, 'Age')[20]).toBeCloseTo(1.57992700568, 8);
    expect(table(result, 'Zone', { column: 'fitted' })).toEqual(
      near({ A: 1, B: 1.3841613002, C: 1.57849379973 }),
    );
    expect(result.perils.all.frequency).toMatchObject(near({ deviance: 5.4615392161, aic: 77.8747798772 }));
  });

  it("may be a curve's coefficient", async () => {
    const result = await fit(
      {
        factors: { Zone: {}, Size: { curve: 'log', reference: 20 } },
        frequency: { terms: ['Zone', 'Size'], shape: { Size: { fixed: 0.5 } } },
      },
      CELLS,
    );
    expect(table(result, 'Size')).toEqual({ '': 0.5 });
    expect(table(result, 'Zone')).toEqual(near({ A: 1, B: 1.2056709971, C: 1.80239969031 }));
  });

  it('give a claim-free level a rate that does not refer', async () => {
    const result = await shaped({ Zone: { fixed: { D: 3 } } }, {}, `${CELLS}D,45,1,1,0,0\n`);
    expect([table(result, 'Zone').D, table(result, 'Zone', { column: 'refer' }).D]).toEqual([3, undefined]);
  });
});

describe('monotone order', () => {
  it("is R's fit with the levels that break it merged", async () => {
    const result = await shaped({ Age: { monotone: 'decreasing' } });
    expect(table(result, 'Age')).toEqual(near({ 20: 1.68385616336, 30: 1, 45: 1, 60: 0.59480955964 }));
    expect(table(result, 'Zone').B).toBeCloseTo(1.37275765342, 8);
  });

  it('flattens a curve that slopes the wrong way', async () => {
    const slope = async (monotone) =>
      table(
        await fit(
          {
            factors: { Age: { curve: 'linear' } },
            frequency: { terms: ['Age'], shape: { Age: { monotone } } },
          },
          CELLS,
        ),
        'Age',
      )[''];
    expect(await slope('increasing')).toBe(0);
    expect(await slope('decreasing')).toBeLessThan(0);
  });

  it('refuses fixed relativities that contradict it', async () => {
    await expect(shaped({ Age: { monotone: 'decreasing', fixed: { 60: 1.2 } } })).rejects.toThrow(
      /Age cannot be decreasing/,
    );
  });

  it('shows the order that it took for words', async () => {
    const { warnings } = await shaped({ Zone: { monotone: 'increasing' } });
    expect(warnings).toEqual([expect.stringContaining('in the order A, B, C')]);
  });
});

// The expected values solve the penalised likelihood by Newton's method on a dense matrix, in R.
describe('penalties', () => {
  it('shrink levels toward their average, whichever is the base', async () => {
    const result = await shaped({ Zone: { shrink: 50 } });
    expect(table(result, 'Zone')).toEqual(near({ A: 1, B: 1.29364719538, C: 1.36285760776 }));
    expect(result.perils.all.frequency.base).toBeCloseTo(0.17938785879, 8);
    const fromC = await shaped({ Zone: { shrink: 50 } }, { factors: { ...factors, Zone: { base: 'C' } } });
    expect(table(fromC, 'Zone').A).toBeCloseTo(1 / 1.36285760776, 8);
  });

  it('smooth each level toward the line through its neighbours', async () => {
    const result = await shaped({ Age: { smooth: 40 } });
    expect(table(result, 'Age')).toEqual(
      near({ 20: 1.59915870629, 30: 1.14337295343, 45: 1, 60: 0.72277579522 }),
    );
  });

  it('mean the same in any currency', async () => {
    const keys = { factors, purePremium: { terms: ['Zone'], shape: { Zone: { shrink: 50 } } } };
    const [pounds, pence] = await Promise.all(
      [CELLS, CELLS.replace(/00$/gm, '0000')].map((data) => fit(keys, data)),
    );
    expect(table(pence, 'Zone', { kind: 'purePremium' })).toEqual(
      near(table(pounds, 'Zone', { kind: 'purePremium' })),
    );
  });
});

describe('a strength chosen from the data', () => {
  async function trades(spread) {
    const random = seededRandom(5);
    const truth = Array.from({ length: 80 }, () => random.normal(0, spread));
    const lines = Array.from({ length: 4000 }, (_, row) => {
      const claims = random.poisson(0.2 * Math.exp(truth[row % 80]));
      return `T${row % 80},1,${claims},${100 * claims}`;
    });
    const keys = {
      factors: { Trade: {} },
      frequency: { terms: ['Trade'], shape: { Trade: { shrink: 'auto' } } },
    };
    const [term] = (await fit(keys, csv('Trade,Years,Claims,Cost', lines))).perils.all.frequency.terms;
    const error = (column) => {
      const misses = term.rows.map((row, level) => Math.log(row[column]) - truth[level]);
      const mean = misses.reduce((sum, miss) => sum + miss) / 80;
      return misses.reduce((sum, miss) => sum + (miss - mean) ** 2, 0);
    };
    return { strength: term.shrink, gain: error('selected') / error('fitted') };
  }

  it('is near one over the variance between levels, and brings them closer to the truth', async () => {
    const { strength, gain } = await trades(0.3);
    expect(Math.abs(Math.log2(strength * 0.3 ** 2))).toBeLessThan(1.5);
    expect(gain).toBeLessThan(0.7);
  });

  it('all but removes a factor that is noise', async () => {
    expect((await trades(0)).gain).toBeLessThan(0.1);
  });

  it('needs more than a row for each level, to tell amounts from chance', async () => {
    const keys = {
      factors: { Zone: {} },
      severity: { terms: ['Zone'], shape: { Zone: { shrink: 'auto' } } },
    };
    await expect(fit(keys, csv('Zone,Years,Claims,Cost', 'A,9,1,5', 'B,7,2,5'))).rejects.toThrow(
      /shape\.Zone\.shrink.*Each level of Zone has only one row/,
    );
  });
});

describe('a cap on moves from the last book', () => {
  const zones = (...lines) => csv('Zone,Years,Claims,Cost', lines);
  const keys = { factors: { Zone: {} }, frequency: { terms: ['Zone'] } };
  const before = zones('A,200,20,20', 'B,100,20,20', 'C,100,10,10');

  it('holds each relativity, keeps the base, and leaves the total balanced', async () => {
    const { book: previous } = await fit(keys, before);
    const now = zones('A,200,20,20', 'B,300,90,90', 'C,100,5,5', 'D,10,4,4');
    const result = await fit({ ...keys, lastBook: { maxMove: 0.1 } }, now, { previous });
    expect(table(result, 'Zone')).toEqual(near({ A: 1, B: 2 * 1.1, C: 0.9, D: 4 }));
    expect(result.perils.all.frequency.base).toBeCloseTo(119 / (200 + 660 + 90 + 40), 10);
    expect(result.warnings).toEqual([expect.stringContaining('not limited by `maxMove` for "D"')]);
  });

  it('holds a curve at the ends of its range', async () => {
    const curve = { factors: { Zone: { curve: 'log', reference: 1 } }, frequency: { terms: ['Zone'] } };
    const { book: previous } = await fit(curve, zones('1,100,10,10', '4,100,20,20'));
    const result = await fit({ ...curve, lastBook: { maxMove: 0.25 } }, zones('1,100,10,10', '4,100,40,40'), {
      previous,
    });
    expect(4 ** table(result, 'Zone')['']).toBeCloseTo(2 * 1.25, 8);
  });

  it('says so when there is no last book', async () => {
    const { warnings } = await fit({ ...keys, lastBook: { maxMove: 0.1 } }, before);
    expect(warnings).toEqual([expect.stringContaining('names no book')]);
  });

  it('holds together with order, penalties and fixed values, for any claims', async () => {
    const { book: previous } = await shaped({ Age: { monotone: 'decreasing' } });
    const [header, ...rows] = CELLS.trim().split('\n');
    const penalty = fc.constantFrom({}, { shrink: 10 }, { smooth: 10 }, { fixed: { 60: 0.6 } });
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 12, maxLength: 12 }),
        penalty,
        async (claims, extra) => {
          const data = csv(
            header,
            rows.map((row, at) => row.replace(/\d+,\d+$/, `${claims[at]},900`)),
          );
          const result = await shaped(
            { Age: { monotone: 'decreasing', ...extra } },
            { lastBook: { maxMove: 0.2 } },
            data,
            { previous },
          );
          const ages = Object.values(table(result, 'Age'));
          expect(ages).toEqual(ages.toSorted((a, b) => b - a));
          if (extra.fixed) expect(ages[3]).toBe(0.6);
          for (const term of ['Zone', 'Age']) {
            for (const [level, value] of Object.entries(table(result, term)))
              expect(Math.abs(value / table({ book: previous }, term)[level] - 1)).toBeLessThan(0.2 + 1e-10);
          }
        },
      ),
      { numRuns: 40 },
    );
  });
});
