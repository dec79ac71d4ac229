import { describe, expect, it } from 'vitest';
import { csv, fit, near, table } from './support.js';

const referring = (result, term, kind) =>
  Object.entries(table(result, term, { kind, column: 'refer' })).flatMap(([level, reason]) =>
    reason ? [level] : [],
  );
const twoFactors = (terms, keys) => ({
  factors: { Zone: { base: 'A' }, Use: { base: 'X' } },
  frequency: { terms, ...keys },
});

describe('a level without claims', () => {
  const zones = csv('Zone,Years,Claims,Cost', 'A,100,10,1000', 'B,50,10,2000', 'C,25,0,0');

  it('is pooled with the base, warned of, and referred', async () => {
    const result = await fit(
      { factors: { Zone: {} }, frequency: { terms: ['Zone'] }, severity: { terms: ['Zone'] } },
      zones,
    );
    expect(result.perils.all.frequency.base).toBeCloseTo(10 / 125, 10);
    expect(table(result, 'Zone')).toEqual(near({ A: 1, B: 10 / 50 / (10 / 125), C: 1 }));
    expect(referring(result, 'Zone')).toEqual(['C']);
    expect(result.warnings).toEqual([expect.stringMatching(/Zone "C" had no claims.*pooled with "A"/)]);
  });

  it('may be the base itself', async () => {
    const result = await fit({ factors: { Zone: { base: 'C' } }, frequency: { terms: ['Zone'] } }, zones);
    expect(table(result, 'Zone')).toEqual(near({ A: 1, B: 2.5, C: 1 }));
  });

  it('is pooled with its neighbour if it is a band, even an empty one', async () => {
    const result = await fit(
      { factors: { Age: { bands: [30, 50, 90] } }, frequency: { terms: ['Age'] } },
      csv('Age,Years,Claims,Cost', '20,100,10,1000', '40,30,10,2000', '60,20,0,0'),
    );
    expect(Object.values(table(result, 'Age'))).toEqual([1, 2, 2, 2]);
    expect(referring(result, 'Age')).toEqual(['50 to under 90', '90 and over']);
  });

  it('is pooled in severity alone where its claims are nil', async () => {
    const both = { factors: { Zone: {} }, frequency: { terms: ['Zone'] }, severity: { terms: ['Zone'] } };
    const result = await fit(both, zones.replace('25,0,0', '25,5,0'));
    expect(table(result, 'Zone').C).toBeCloseTo(2, 8);
    expect([referring(result, 'Zone'), referring(result, 'Zone', 'severity')]).toEqual([[], ['C']]);
  });

  it.each([
    ['B:Y', ['A,X,100,10,10', 'A,Y,100,20,20', 'B,X,100,30,30', 'B,Y,100,0,0']],
    ['B:X', ['A,X,100,10,10', 'A,Y,100,20,20', 'B,X,100,0,0', 'B,Y,100,30,30']],
    ['A:X', ['A,X,100,0,0', 'A,Y,100,20,20', 'B,X,100,10,10', 'B,Y,100,30,30']],
  ])('in the interaction cell %s leaves the main effects to price it', async (cell, rows) => {
    const result = await fit(
      twoFactors(['Zone', 'Use', 'Zone:Use']),
      csv('Zone,Use,Years,Claims,Cost', rows),
    );
    const claims = rows.map((row) => Number(row.split(',')[3]));
    // With equal exposures, a main effect is the ratio of the margins.
    expect(table(result, 'Zone').B).toBeCloseTo((claims[2] + claims[3]) / (claims[0] + claims[1]), 8);
    expect(Object.values(table(result, 'Zone:Use'))).toEqual([1, 1, 1, 1]);
    expect(referring(result, 'Zone:Use')).toEqual([cell]);
  });
});

describe('a model that cannot be estimated', () => {
  const nested = csv('Zone,Use,Years,Claims,Cost', 'A,X,100,10,10', 'B,X,100,20,20', 'C,Y,100,30,30');

  it('names every aliased factor', async () => {
    await expect(fit(twoFactors(['Zone', 'Use']), nested)).rejects.toThrow(/model\.json.*aliased: Zone, Use/);
  });

  it('is fixed by fixing or shrinking one of them', async () => {
    const fixed = await fit(twoFactors(['Zone', 'Use'], { shape: { Use: { fixed: { Y: 2 } } } }), nested);
    expect(table(fixed, 'Zone')).toEqual(near({ A: 1, B: 2, C: 1.5 }));
    const shrunk = await fit(twoFactors(['Zone', 'Use'], { shape: { Zone: { shrink: 1e9 } } }), nested);
    expect(table(shrunk, 'Use')).toEqual(near({ X: 1, Y: 2 }, 5));
    expect(shrunk.warnings).toEqual([expect.stringContaining('cannot be fitted without its `shape`')]);
  });

  it('names a curve that does not vary', async () => {
    const flat = csv('Size,Years,Claims,Cost', '5,10,1,10', '5,20,3,20');
    await expect(
      fit({ factors: { Size: { curve: 'log' } }, frequency: { terms: ['Size'] } }, flat),
    ).rejects.toThrow(/Size does not vary/);
  });

  it('gives no book where an estimate runs off to infinity', async () => {
    const rows = csv('Zone,Use,Years,Claims,Cost', 'A,X,100,10,10', 'A,Y,100,0,0', 'B,Y,100,30,30');
    await expect(fit(twoFactors(['Zone', 'Use']), rows)).rejects.toThrow(/did not converge.*Zone, Use/);
  });

  it('says when there are no claims, or no logarithm', async () => {
    await expect(fit({}, csv('Years,Claims,Cost', '1,0,0'))).rejects.toThrow(/no claims/);
    await expect(
      fit(
        { factors: { Size: { curve: 'log' } }, frequency: { terms: ['Size'] } },
        csv('Size,Years,Claims,Cost', '5,1,1,10', '0,2,3,20'),
      ),
    ).rejects.toThrow(/line 3, column Size: 0 has no logarithm/);
  });
});
