// Simulates the example data in models/, and fits its books into rating-tables/. Name some to do only those.
import { existsSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { importSource, runRatebook } from '../bench/measure.mjs';
import { simulateExpenses } from './simulate/expenses.mjs';
import { simulateFleets } from './simulate/fleet.mjs';
import { simulateLiability } from './simulate/liability.mjs';
import { simulatePackage } from './simulate/package.mjs';
import { simulateProperty } from './simulate/property.mjs';
import { simulateStudies } from './simulate/studies.mjs';

const { seededRandom } = await importSource('statistics/random.ts');
const folders = {
  // First, since the books cite these studies.
  expenses: simulateExpenses,
  fleet: simulateFleets,
  package: simulatePackage,
  liability: simulateLiability,
  property: simulateProperty,
  studies: simulateStudies,
};

const asked = process.argv.slice(2);
for (const [name, simulate] of Object.entries(folders)) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  for (const [file, text] of Object.entries(simulate(seededRandom(1997)))) {
    writeFileSync(`models/${name}/${file}`, file.endsWith('.gz') ? gzipSync(text) : text);
  }
  const model = `models/${name}/model.yaml`;
  if (existsSync(model)) runRatebook(['fit', model, '--out', `rating-tables/${name}`, '--no-report']);
}
