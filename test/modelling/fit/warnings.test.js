import { describe, expect, it } from 'vitest';
import { CELLS, csv, fit, near, table } from './support.js';

const warningsOf = async (...given) => (await fit(...given)).warnings;
const only = (pattern) => [expect.stringMatching(pattern)];

describe('a fit warns', () => {
  it('of a period whose claims seem to be missing', async () => {
    const years = (first) =>
      csv('Year,Years,Claims,Cost', `2022,${first},0,0`, '2023,100,20,900', '2024,100,30,900');
    const keys = { policies: { period: 'Year' } };
    expect(await warningsOf(keys, years(80))).toEqual(
      only(/"2022" has no claims, but the other periods suggest about 20\./),
    );
    expect(await warningsOf(keys, years(8))).toEqual([]);
  });

  it('of part years that count as whole ones', async () => {
    const rows = csv(
      'From,To,Years,Claims,Cost',
      '2024-01-01,2025-01-01,1,1,50',
      '2024-01-01,2024-03-31,0.25,0,0',
    );
    const dated = { start: 'From', end: 'To' };
    expect(await warningsOf({ policies: { ...dated, exposure: undefined } }, rows)).toEqual(
      only(/not a year on 1 row .* line 3/),
    );
    expect(await warningsOf({ policies: dated }, rows)).toEqual([]);
  });

  it("of a cap on a row's whole cost", async () => {
    const keys = { policies: { claimCount: undefined }, purePremium: { cap: 50_000 } };
    expect(await warningsOf(keys, CELLS)).toEqual(only(/cap is applied to each row's whole cost/));
  });

  it('of fixed relativities against a base that the data chose', async () => {
    const fixing = (Zone, fixed) =>
      warningsOf({ factors: { Zone }, frequency: { terms: ['Zone'], shape: { Zone: { fixed } } } }, CELLS);
    expect(await fixing({}, { B: 1, C: 0.9 })).toEqual(only(/measured against "A"/));
    expect(await fixing({ base: 'B' }, { C: 0.9 })).toEqual([]);
    expect(await fixing({}, { a: 1.1, B: 1 })).toEqual([]);
  });

  it('of a slope that has no finite estimate, and refers its level', async () => {
    // B's only claims are at its smallest size, so its own slope would fall without end.
    const rows = csv(
      'Zone,Size,Years,Claims,Cost',
      'A,1,90,9,900',
      'A,2,90,12,900',
      'B,1,9,2,90',
      'B,2,9,0,0',
    );
    const result = await fit(
      { factors: { Zone: {}, Size: { curve: 'log' } }, frequency: { terms: ['Zone', 'Size', 'Zone:Size'] } },
      rows,
    );
    expect(result.warnings).toEqual(only(/Zone:Size "B" had too few claims for a slope/));
    expect(table(result, 'Zone:Size', { column: 'refer' })).toEqual({ A: undefined, B: expect.any(String) });
  });

  it('of a referral rule that can never fire', async () => {
    const referrals = [{ when: 'Zone == "Z"', reason: 'Remote' }];
    expect(await warningsOf({ factors: { Zone: {} }, referrals }, CELLS)).toEqual(
      only(/^referrals\[0\].*"Z"/),
    );
  });

  it('of no level that the peril does not cover', async () => {
    const perils = { town: { appliesTo: { Zone: ['A', 'B'] } }, country: { appliesTo: { Zone: ['C'] } } };
    expect(
      await warningsOf({ factors: { Zone: {} }, frequency: { terms: ['Zone'] }, perils }, CELLS),
    ).toEqual([]);
  });
});

describe('perils with claim columns', () => {
  const rows = csv('Years,Claims,Cost,Fires,FireCost', '100,10,900,2,500');

  it('may not share a cost under different counts', async () => {
    await expect(fit({ perils: { other: {}, fire: { claimCount: 'Fires' } } }, rows)).rejects.toThrow(
      /perils.fire.*its own `claimAmount`/s,
    );
  });

  it('are warned of a count that they share', async () => {
    expect(await warningsOf({ perils: { other: {}, fire: { claimAmount: 'FireCost' } } }, rows)).toEqual(
      only(/Claims counts the claims of both other and fire/),
    );
  });
});

it('shows fitted relativities on the same base as the selected, where the base is fixed', async () => {
  const keys = {
    factors: { Zone: {} },
    frequency: { terms: ['Zone'], shape: { Zone: { fixed: { A: 0.8 } } } },
  };
  const overA = (claims, years) => (0.8 * claims) / years / (194 / 1250);
  expect(table(await fit(keys, CELLS), 'Zone', { column: 'fitted' })).toEqual(
    near({ A: 0.8, B: overA(175, 800), C: overA(64, 250) }),
  );
});

it("keeps the last book's automatic bands only while the model asks for the same", async () => {
  const banded = (count) => ({ factors: { Size: { bands: { count } } }, frequency: { terms: ['Size'] } });
  const edges = async (keys, data, previous) =>
    (await fit({ ...keys, lastBook: { maxMove: 1 } }, data, { previous })).book.factors.Size.bands;
  const { book } = await fit(banded(2), CELLS);
  expect(await edges(banded(2), `${CELLS}A,20,5,9000,900,9000\n`, book)).toEqual(book.factors.Size.bands);
  expect(await edges(banded(4), CELLS, book)).toHaveLength(3);
});
