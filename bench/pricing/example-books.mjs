// The two books that single quotes are timed on, each with a risk of one item.
import { join } from 'node:path';
import { writeBook } from '../../dist/index.js';
import { projectRoot } from '../../test/support/environment.js';
import { inScratchFolder } from '../measure.mjs';
import { drawPolicies, tariffBook } from './tariff.mjs';

const riskOf = (exposure, factors) => ({ inception: '2027-01-01', items: [{ exposure, factors }] });

export const fleetExample = {
  name: 'the example fleet book',
  book: join(projectRoot, 'rating-tables/fleet'),
  risk: riskOf(12, { VehicleType: 'Van', Use: 'Own goods', Cover: 'Comprehensive', Area: 'Town' }),
};

/** The results of `work` on the nine-table tariff, and then on the fleet book. */
export const onEachBook = (work) =>
  inScratchFolder(async (folder) => {
    const [{ Exposure, ...factors }] = drawPolicies(1);
    const tariff = {
      name: 'the nine-table tariff',
      book: join(folder, 'book'),
      risk: riskOf(Exposure, factors),
    };
    await writeBook(tariffBook(), tariff.book);
    return [await work(tariff), await work(fleetExample)];
  });
