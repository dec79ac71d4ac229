// Simulates the example portfolios in models/, and fits their books into rating-tables/.
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { importSource, runRatebook } from '../bench/measure.mjs';
import { simulateFleets } from './simulate/fleet.mjs';
import { simulateLiability } from './simulate/liability.mjs';
import { simulatePackage } from './simulate/package.mjs';

const { seededRandom } = await importSource('statistics/random.ts');
const portfolios = { fleet: simulateFleets, package: simulatePackage, liability: simulateLiability };

for (const [name, simulate] of Object.entries(portfolios)) {
  for (const [file, text] of Object.entries(simulate(seededRandom(1997)))) {
    writeFileSync(`models/${name}/${file}`, file.endsWith('.gz') ? gzipSync(text) : text);
  }
  runRatebook(['fit', `models/${name}/model.yaml`, '--out', `rating-tables/${name}`, '--no-report']);
  console.log(`Wrote models/${name} and rating-tables/${name}.`);
}
