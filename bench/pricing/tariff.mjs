// A nine-table tariff and policies to rate on it, all simulated.
import { appendFileSync, writeFileSync } from 'node:fs';
import { sealBook } from '../../dist/index.js';
import { importSource } from '../measure.mjs';

const { seededRandom, bandLabels } = await importSource('statistics/random.ts', 'book/schema/bands.ts');
const random = seededRandom(9);

const LEVEL_COUNTS = { Area: 6, Power: 12, Brand: 11, Fuel: 2, Region: 22, Use: 4 };
const EDGES = {
  VehicleAge: [1, 3, 6, 11, 16],
  DriverAge: [21, 26, 31, 41, 51, 71],
  Bonus: [51, 60, 80, 100, 120],
};

export const tables = [
  ...Object.entries(LEVEL_COUNTS).map(([name, count]) => ({
    name,
    levels: Array.from({ length: count }, (_, at) => `${name[0]}${at + 1}`),
  })),
  ...Object.entries(EDGES).map(([name, edges]) => ({ name, edges, levels: bandLabels(edges) })),
].map((table) => ({
  ...table,
  relativities: table.levels.map(() => Number(random.lognormal(0, 0.2).toFixed(4))),
}));

export const rates = {
  frequency: 0.08,
  severity: 1800,
  perPolicy: 25,
  expenses: 0.2,
  commission: 0.15,
  tax: 0.12,
};

export function tariffBook() {
  const { frequency, severity, ...pricing } = rates;
  const rateTables = tables.map(({ name, levels, relativities }) => ({
    factors: [name],
    rows: levels.map((level, at) => ({ levels: [level], value: relativities[at] })),
  }));
  return sealBook({
    name: 'nine-tables',
    currency: 'GBP',
    layout: { exposure: 'Exposure' },
    factors: Object.fromEntries(
      tables.map(({ name, edges, levels }) => [
        name,
        edges ? { kind: 'banded', bands: edges } : { kind: 'categorical', levels },
      ]),
    ),
    perils: {
      all: { frequency: { base: frequency, tables: rateTables }, severity: { base: severity, tables: [] } },
    },
    pricing,
  });
}

export const drawPolicies = (count) =>
  Array.from({ length: count }, () => {
    const policy = { Exposure: (1 + random.index(100)) / 100 };
    for (const { name, edges, levels } of tables) {
      policy[name] = edges ? random.index(edges.at(-1) + 10) : levels[random.index(levels.length)];
    }
    return policy;
  });

/** Writes some policies, and then `more` times as many again, each drawn afresh. */
export function writePolicies(file, policies, more = 0) {
  const linesOf = (each) => each.map((policy) => `${Object.values(policy).join(',')}\n`).join('');
  writeFileSync(file, `${Object.keys(policies[0]).join(',')}\n${linesOf(policies)}`);
  for (let part = 0; part < more; part++) appendFileSync(file, linesOf(drawPolicies(policies.length)));
  return file;
}
