// The French motor data (freMTPL2) and the model that the GLM benchmarks fit to it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { publicData } from '../../test/support/environment.js';
import { importSource, runRatebook, timeWork } from '../measure.mjs';

export const policyFile = publicData('freMTPL2/freMTPL2freq.csv.gz');
export const claimFile = publicData('freMTPL2/freMTPL2sev.csv');

const factors = {
  Area: {},
  VehPower: {},
  VehAge: { bands: [1, 3, 6, 11, 16] },
  DrivAge: { bands: [21, 26, 31, 41, 51, 71] },
  BonusMalus: { bands: [51, 60, 80, 100, 120] },
  VehBrand: {},
  VehGas: {},
  Region: {},
};

const motorModel = (policies, claims) => ({
  name: 'motor',
  currency: 'EUR',
  policies: { file: policies, exposure: 'Exposure' },
  claims: { file: claims, join: ['IDpol'], amount: 'ClaimAmount' },
  factors,
  frequency: { terms: Object.keys(factors) },
  severity: { terms: ['DrivAge', 'VehBrand'], cap: 50000 },
});

/** Times the whole `fit` command, with its report. The book is left in `book`. */
export async function timeFit(folder, policies, claims, runs) {
  const [model, book] = [join(folder, 'motor.json'), join(folder, 'book')];
  writeFileSync(model, JSON.stringify(motorModel(policies, claims)));
  const { seconds, result } = await timeWork(() => runRatebook(['fit', model, '--out', book, '--json']), {
    runs,
  });
  return { seconds, book, peakBytes: result.peakBytes, peril: JSON.parse(result.stdout).perils.all };
}

/** The frequency model's columns, in memory: a count and an exposure a row, and a code for each factor. */
export async function motorColumns() {
  const { readTable, bandIndex } = await importSource('tables/read.ts', 'book/schema/bands.ts');
  const folder = { path: (file) => file };
  const id = { name: 'IDpol', type: 'number' };
  const requests = Object.entries(factors).map(([name, { bands }]) => ({
    name,
    type: bands ? 'number' : 'label',
  }));
  const policies = await readTable(
    { file: policyFile },
    [id, { name: 'Exposure', type: 'number' }, ...requests],
    folder,
  );
  const counts = new Map();
  for (const policy of (await readTable({ file: claimFile }, [id], folder)).numbers('IDpol'))
    counts.set(policy, (counts.get(policy) ?? 0) + 1);

  return {
    response: policies.numbers('IDpol').map((policy) => counts.get(policy) ?? 0),
    scale: policies.numbers('Exposure'),
    variables: Object.entries(factors).map(([name, { bands }]) => ({
      codes: bands
        ? Int32Array.from(policies.numbers(name), (value) => bandIndex(bands, value))
        : policies.labels(name).codes,
      levelCount: bands ? bands.length + 1 : policies.labels(name).levelCount,
      base: 0,
    })),
  };
}
