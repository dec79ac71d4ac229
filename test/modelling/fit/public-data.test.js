// The expected values are those of R 4.2's glm on the same files.
import { describe, expect, it } from 'vitest';
import { compileBook } from '../../../src/book/compile/book.js';
import { fitModel } from '../../../src/modelling/fit/fit-model.js';
import { price } from '../../../src/pricing/price.js';
import { localFolder } from '../../../src/tables/folder.js';
import { lacksPublicData, publicData } from '../../support/environment.js';
import { scratchFolder } from '../../support/scratch.js';

const fit = (keys) =>
  fitModel(
    'model.json',
    localFolder(scratchFolder({ 'model.json': { name: 'public', currency: 'EUR', ...keys } })),
  );
// R's large-claim cost is the portfolio's one load.
const ONE_LOAD = { basis: 'empirical' };
const categorical = (names) => Object.fromEntries(names.map((name) => [name, {}]));

async function expectCost({ book }, risk, figures) {
  const { expected } = price(await compileBook(book), { inception: '2027-01-01', items: [{}], ...risk });
  for (const [key, figure] of Object.entries(figures)) expect(expected[key] / figure).toBeCloseTo(1, 5);
}

describe.skipIf(lacksPublicData())('public data', { timeout: 60_000 }, () => {
  it('French motor: 678,013 policies, with bands and claims that join none', async () => {
    const factors = {
      ...categorical(['VehPower', 'VehBrand', 'VehGas', 'Region']),
      Area: { base: 'C' },
      VehAge: { bands: [1, 3, 6, 11, 16] },
      DrivAge: { bands: [21, 26, 31, 41, 51, 71] },
      BonusMalus: { bands: [51, 60, 80, 100, 120] },
    };
    const result = await fit({
      policies: { file: publicData('freMTPL2/freMTPL2freq.csv.gz'), exposure: 'Exposure' },
      claims: { file: publicData('freMTPL2/freMTPL2sev.csv'), join: 'IDpol', amount: 'ClaimAmount' },
      factors,
      frequency: { terms: Object.keys(factors) },
      severity: { terms: ['DrivAge', 'VehBrand'], cap: 50000 },
      large: ONE_LOAD,
    });
    expect(result.perils.all.frequency.deviance).toBeCloseTo(163473.51088, 3);
    expect(result.data).toMatchObject({ rows: 678013, claimCount: 26444, unmatchedClaims: 195 });
    const car = {
      Area: 'D',
      VehPower: 7,
      VehAge: 3,
      BonusMalus: 100,
      VehBrand: 'B12',
      VehGas: 'Diesel',
      Region: 'R24',
    };
    await expectCost(
      result,
      { factors: { ...car, DrivAge: 21 } },
      { claimCount: 0.20559679887, attritional: 400.72422931, large: 116.76009918 },
    );
    await expectCost(
      result,
      { factors: { ...car, DrivAge: 20.99 } },
      { claimCount: 0.32145587615, attritional: 895.27584865 },
    );
  });

  it('Swedish motor: grouped rows, with an interaction', async () => {
    const result = await fit({
      policies: {
        file: publicData('swedish_motorins/swautoins.csv'),
        exposure: 'Insured',
        claimCount: 'Claims',
        claimAmount: 'Payment',
      },
      factors: categorical(['Kilometres', 'Zone', 'Bonus', 'Make']),
      frequency: { terms: ['Kilometres', 'Zone', 'Bonus', 'Make', 'Kilometres:Bonus'] },
      severity: { terms: ['Zone', 'Bonus', 'Make'] },
    });
    await expectCost(
      result,
      { factors: { Kilometres: 4, Zone: 2, Bonus: 3, Make: 8 } },
      { claimCount: 0.088912851237, attritional: 547.99348073 },
    );
  });

  it('French fleets: a join on five columns, and negative claims', async () => {
    const shared = {
      Deduc: '201-300 euros',
      Area: 'A4',
      BusinessType: 'B3',
      FleetSizeCateg: 'S2',
      FleetMgt: 'N',
      PolicyAgeCateg: '>5 years',
    };
    const terms = ['VehiclAge', 'VehiclPower', ...Object.keys(shared)];
    const result = await fit({
      policies: { file: publicData('fleet_pg16/pg16trainpol.csv.gz'), exposure: 'Exposure' },
      claims: {
        file: publicData('fleet_pg16/pg16trainclaim.csv'),
        join: ['PolicyID', 'LicNb', 'Year', 'BeginDate', 'EndDate'],
        amount: 'ClaimCharge',
      },
      factors: categorical(terms),
      frequency: { terms },
      severity: { terms: ['VehiclAge', 'Deduc'] },
    });
    const items = [
      { exposure: 6, factors: { VehiclAge: '0-5 years', VehiclPower: 'P7' } },
      { exposure: 2.5, factors: { VehiclAge: '>5 years', VehiclPower: 'P4' } },
    ];
    await expectCost(
      result,
      { factors: shared, items },
      { claimCount: 0.84865734941, attritional: 1168.4553525 },
    );
  });

  it('Wisconsin property: curves, a large load, and a full set of dummies', async () => {
    const types = { TypeCity: 0, TypeCounty: 0, TypeMisc: 0, TypeSchool: 1, TypeTown: 0 };
    const withTypes = (names) =>
      fit({
        policies: { file: publicData('lgpif/PropertyFundInsample.csv') },
        claims: { file: publicData('lgpif/CLAIMLEVEL.csv'), join: ['PolicyNum', 'Year'], amount: 'Claim' },
        factors: { BCcov: { curve: 'log' }, Deduct: { curve: 'log' }, ...categorical(names) },
        frequency: { terms: ['BCcov', 'Deduct', ...names] },
        severity: { terms: ['BCcov', 'Deduct', ...names], cap: 50000 },
        large: ONE_LOAD,
      });
    await expectCost(
      await withTypes(Object.keys(types)),
      { factors: { BCcov: 40_000_000, Deduct: 2500, ...types } },
      { claimCount: 0.86008938369, attritional: 5662.4596927, large: 8990.690273 },
    );
    const all = [...Object.keys(types), 'TypeVillage'];
    await expect(withTypes(all)).rejects.toThrow(`aliased: ${all.join(', ')}`);
  });
});
