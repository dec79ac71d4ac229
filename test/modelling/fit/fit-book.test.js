import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CELLS, csv, fit, near, table } from './support.js';

const factors = { Zone: {}, Age: { base: 45 }, Size: { curve: 'log', reference: 20 } };
const model = { factors, frequency: { terms: ['Zone', 'Age', 'Size'] }, severity: { terms: ['Zone'] } };

describe('a fit', () => {
  it("gives R's Poisson and Gamma models", async () => {
    const result = await fit(model, CELLS);
    const { frequency, severity } = result.perils.all;
    expect(frequency).toMatchObject(
      near({
        base: 0.16623018031,
        deviance: 0.38500193817,
        nullDeviance: 54.72657666262,
        aic: 76.79824259925,
      }),
    );
    expect(table(result, 'Zone')).toEqual(near({ A: 1, B: 1.36417917202, C: 1.59890555125 }));
    expect(table(result, 'Age')).toEqual(
      near({ 20: 1.60947721318, 30: 0.86313082804, 45: 1, 60: 0.56949991015 }),
    );
    expect(table(result, 'Size')).toEqual(near({ '': 0.044440448059 }));
    expect(frequency.terms[0].rows[1].standardError).toBeCloseTo(0.108165845349, 7);
    expect(severity).toMatchObject(near({ base: 1100, deviance: 5.24723556818, dispersion: 0.61233870292 }));
    expect(table(result, 'Zone', { kind: 'severity' })).toEqual(near({ A: 1, B: 1.174025974, C: 1.46875 }));
  });

  it("gives R's Tweedie model, balanced, and needs no counts for it", async () => {
    const result = await fit(
      { factors, policies: { claimCount: undefined }, purePremium: { terms: ['Zone', 'Age'], power: 1.6 } },
      CELLS,
    );
    expect(table(result, 'Zone', { kind: 'purePremium' })).toEqual(
      near({ A: 1, B: 1.5886499157, C: 2.25511907331 }),
    );
    expect(result.perils.all.purePremium).toMatchObject(
      near({ base: 175.07230699302, deviance: 38.1332026668 }, 6),
    );
    expect(result.book.perils.all.balance).toBeCloseTo(1.0014446746, 8);
    expect(result.book.perils.all.frequency).toBeUndefined();
  });

  it('counts nil and negative claims, sizes the positive ones top-sliced, and balances to them all', async () => {
    const claims = csv('Id,Paid', '1,0', '1,-100', '2,400', '2,3000');
    const { perils, book } = await fit(
      { claims: { file: 'claims.csv', join: 'Id', amount: 'Paid' }, severity: { cap: 1000 } },
      csv('Id,Years', '1,6', '2,10'),
      { files: { 'claims.csv': claims } },
    );
    expect(perils.all.frequency.base).toBeCloseTo(4 / 16, 10);
    expect(perils.all.severity.base).toBeCloseTo((400 + 1000) / 2, 8);
    expect(book.perils.all.balance).toBeCloseTo(1300 / (4 * 700), 10);
    expect(book.perils.all.large.load).toBeCloseTo(2000 / 1300, 10);
  });

  it('succeeds when it is exact, with no dispersion', async () => {
    const { perils } = await fit({}, csv('Years,Claims,Cost', '2,1,500'));
    expect(perils.all.severity).toMatchObject({
      converged: true,
      deviance: 0,
      dispersion: null,
      aic: null,
      base: 500,
    });
  });

  it('takes as base the level with most exposure, and keeps the range of a curve', async () => {
    const { book } = await fit({ ...model, factors: { ...factors, Age: { bands: [25, 50] } } }, CELLS);
    expect(book.factors.Age.base).toBe('25 to under 50');
    expect(book.factors.Size.range).toEqual([9, 80]);
  });

  it('gives one version for the same inputs, and another when a claim changes', async () => {
    const versions = [CELLS, CELLS, CELLS.replace('40300', '40301')].map(
      async (data) => (await fit(model, data)).book.version,
    );
    const [first, again, changed] = await Promise.all(versions);
    expect(again).toBe(first);
    expect(changed).not.toBe(first);
  });

  it('warns of a factor that no price depends on', async () => {
    const { warnings } = await fit({ factors, frequency: { terms: ['Zone', 'Age'] } }, CELLS);
    expect(warnings).toEqual([expect.stringContaining('No price depends on Size')]);
  });

  it('treats names from the prototype as any others', async () => {
    const result = await fit(
      { factors: { constructor: {} }, frequency: { terms: ['constructor'] } },
      csv('constructor,Years,Claims,Cost', '__proto__,20,2,10', 'toString,10,3,10'),
    );
    expect(Object.entries(table(result, 'constructor'))).toEqual([
      ['__proto__', 1],
      ['toString', expect.closeTo(3, 8)],
    ]);
  });

  it('either balances or says why it cannot fit, however thin the data', async () => {
    const row = fc.tuple(
      fc.constantFrom('A', 'B', 'C'),
      fc.constantFrom(1, 2, 3),
      fc.integer({ min: 1, max: 9 }),
      fc.nat(2),
    );
    const terms = fc.constantFrom(['Zone', 'Age'], ['Zone', 'Age', 'Zone:Age'], ['Zone:Age']);
    let fitted = 0;
    await fc.assert(
      fc.asyncProperty(
        fc.array(row, { minLength: 1, maxLength: 14, size: 'max' }),
        terms,
        async (rows, chosen) => {
          const lines = rows.map((cells, at) => [...cells, cells[3] * (100 + 7 * at)].join());
          const result = await fit(
            {
              policies: { totalsRow: false },
              factors: { Zone: {}, Age: { bands: [2, 3] } },
              frequency: { terms: chosen },
              severity: { terms: chosen },
            },
            csv('Zone,Age,Years,Claims,Cost', lines),
          ).catch((error) => void expect(error.message).toMatch(/no claims|aliased/));
          if (!result) return;
          fitted++;
          const expected = result.details.get('all').expectedCost.reduce((sum, cost) => sum + cost);
          expect(expected / result.data.claimAmount).toBeCloseTo(1, 9);
          const values = result.perils.all.frequency.terms.flatMap((term) =>
            term.rows.map((each) => each.selected),
          );
          expect(Math.max(...values.map((value) => Math.abs(Math.log(value))))).toBeLessThan(12);
        },
      ),
      { numRuns: 120 },
    );
    expect(fitted).toBeGreaterThan(60);
  });
});

describe('several perils', () => {
  const policies = csv(
    'Id,Section,Wages,Years',
    '1,Staff,4000,1',
    '2,Staff,6000,1',
    '3,Shop,,2',
    '4,Shop,,3',
  );
  const claims = csv('Id,Cause,Paid', '1,Injury,900', '3,Burst pipe,100', '4,flood,300');
  const keys = {
    claims: {
      file: 'claims.csv',
      join: 'Id',
      amount: 'Paid',
      peril: 'Cause',
      perils: { 'Burst pipe': 'water', Flood: 'water' },
    },
    factors: { Section: {}, Wages: { kind: 'number', blank: 0 } },
    severity: { cap: 250 },
    perils: {
      injury: { exposure: { factor: 'Wages', per: 1000 }, severity: { cap: 5000 } },
      water: { appliesTo: { Section: ['shop'] } },
    },
  };

  it('each has its own rows, exposure base and cap', async () => {
    const { book } = await fit(keys, policies, { files: { 'claims.csv': claims } });
    expect(book.perils.injury).toMatchObject({
      frequency: { base: 1 / 10 },
      severity: { base: 900 },
      cap: 5000,
    });
    expect(book.perils.water).toMatchObject({
      frequency: { base: 2 / 5 },
      severity: { base: 175 },
      appliesTo: { Section: ['Shop'] },
    });
  });

  it('need no column of causes where each row has one peril', async () => {
    const source = { file: 'claims.csv', join: 'Id', amount: 'Paid' };
    const { perils } = await fit({ ...keys, claims: source }, policies, { files: { 'claims.csv': claims } });
    expect([perils.injury.cost, perils.water.cost]).toEqual([900, 400]);
    await expect(
      fit({ ...keys, claims: source, perils: { injury: {}, water: {} } }, policies, {
        files: { 'claims.csv': claims },
      }),
    ).rejects.toThrow(/line 2.*any of injury, water.*claims\.peril/);
  });

  it('refuse a claim on a row that its peril does not cover, and a cause with no peril', async () => {
    const withClaim = (line) => fit(keys, policies, { files: { 'claims.csv': `${claims}${line}\n` } });
    await expect(withClaim('2,Flood,50')).rejects.toThrow(/line 3, column Section.*no exposure to water/);
    await expect(withClaim('3,Fire,50')).rejects.toThrow(/line 5, column Cause.*"Fire" belongs to no peril/);
  });
});
