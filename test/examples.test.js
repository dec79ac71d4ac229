import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { simulateFleets } from '../scripts/simulate/fleet.mjs';
import { simulateLiability } from '../scripts/simulate/liability.mjs';
import { simulatePackage } from '../scripts/simulate/package.mjs';
import { simulateProperty } from '../scripts/simulate/property.mjs';
import { compileBook, fitModel, loadBook, localFolder, quoteRisk, runStudyFile } from '../src/index.js';
import { diffBooks } from '../src/modelling/comparison/book-differences.js';
import { seededRandom } from '../src/statistics/random.js';
import { quoteOn } from './pricing/books.js';
import { checkWorksheet } from './pricing/recompute.js';
import { projectRoot } from './support/environment.js';
import { scratchFolder } from './support/scratch.js';

const models = join(projectRoot, 'models');

describe.each([
  ['fleet', simulateFleets],
  ['package', simulatePackage],
  ['liability', simulateLiability],
  ['property', simulateProperty],
])('the %s example', (name, simulate) => {
  const shipped = () => loadBook(join(projectRoot, 'rating-tables', name));

  it('has the data that its seed gives', () => {
    for (const [file, text] of Object.entries(simulate(seededRandom(1997)))) {
      const bytes = readFileSync(join(models, name, file));
      expect(String(file.endsWith('.gz') ? gunzipSync(bytes) : bytes) === text, file).toBe(true);
    }
  });

  it('has the book that its model gives; `npm run examples` renews it', async () => {
    const { book } = await fitModel('model.yaml', localFolder(join(models, name)));
    expect(diffBooks((await shipped()).book, book)).toEqual([]);
  });

  it.each(readdirSync(join(models, name, 'risks')).filter((file) => file.endsWith('.yaml')))(
    'quotes %s, with a worksheet that adds up',
    async (file) => {
      const folder = join(models, name, 'risks');
      const quote = await quoteRisk(
        await shipped(),
        parse(readFileSync(join(folder, file), 'utf8')),
        localFolder(folder),
      );
      checkWorksheet(quote);
      expect(quote.referrals).toEqual([]);
    },
  );
});

describe("the 1997 paper's section 3.1", () => {
  // Frequency, then severity: for a shop, and for a clothing manufacturer.
  const cells = [
    ['liability', { Staff: 'Clerical' }, [0.01, 0.01], [10_000, 10_000]],
    ['liability', { Staff: 'Manual' }, [0.05, 0.1], [50_000, 50_000]],
    ['water', { Storm: 'Low', Flood: 'High' }, [0.025, 0.025], [1500, 3000]],
    ['water', { Storm: 'Low', Flood: 'Low' }, [0.005, 0.005], [1500, 3000]],
    ['water', { Storm: 'High', Flood: 'High' }, [0.15, 0.15], [2625, 5250]],
    ['water', { Storm: 'High', Flood: 'Low' }, [0.125, 0.125], [1125, 2250]],
  ];

  it('is recovered from five years of 50,000 simulated policies, to three standard errors', async () => {
    const model = parse(readFileSync(join(models, 'package/model.yaml'), 'utf8'));
    // The paper's severities are a product of relativities, with no maximum loss.
    delete model.perils.water.maximumLoss;
    const files = simulatePackage(seededRandom(31), { businesses: 50_000, wageRoll: 100_000 });
    const folder = scratchFolder({
      ...files,
      'policies.csv.gz': gzipSync(files['policies.csv.gz']),
      'model.json': { ...model, pricing: {}, credibility: 'none' },
    });
    const book = await compileBook((await fitModel('model.json', localFolder(folder))).book);
    for (const [peril, levels, frequencies, severities] of cells) {
      ['Shop', 'Clothing'].forEach((Trade, at) => {
        const factors = {
          Trade,
          Staff: 'Manual',
          Storm: 'Low',
          Flood: 'Low',
          WageRoll: 1e5,
          SumInsured: 1e5,
          ...levels,
        };
        const { claimCount, attritional } = quoteOn(book, { factors }).perils[peril];
        // A liability cell has 62,500 units of exposure; both trades share a water cell's 50,000.
        const error = 1 / Math.sqrt(frequencies[at] * (peril === 'water' ? 50_000 : 62_500));
        expect(Math.abs(Math.log(claimCount / frequencies[at]))).toBeLessThan(3 * error);
        expect(Math.abs(Math.log(attritional / claimCount / severities[at]))).toBeLessThan(
          (3 * error) / Math.SQRT2,
        );
      });
    }
  });

  it.each(['liability', 'water'])('has a two-way table of %s', async (peril) => {
    const { result } = await runStudyFile(`${peril}-two-way.yaml`, localFolder(join(models, 'package')));
    const claims = readFileSync(join(models, 'package/claims.csv'), 'utf8').split(`,${peril},`).length - 1;
    expect(result.cells).toHaveLength(2 * cells.filter(([name]) => name === peril).length);
    expect(result.total.claimCount).toBe(claims);
  });
});
