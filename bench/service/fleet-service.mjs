// The example fleet book, served with the default options: each request is checked, logged and timed.
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../../test/support/environment.js';
import { spawnService } from '../../test/support/service-process.js';
import { inScratchFolder } from '../measure.mjs';

export const ONE_ITEM = {
  inception: '2027-01-01',
  items: [
    { exposure: 12, factors: { VehicleType: 'Van', Use: 'Own goods', Cover: 'Comprehensive', Area: 'Town' } },
  ],
};

/** Gives `work` some instances on one database: `db`, or else a new SQLite file. */
export const withInstances = ({ count = 1, db }, work) =>
  inScratchFolder(async (folder) => {
    const log = openSync(join(folder, 'log'), 'a');
    const args = ['--book', join(projectRoot, 'rating-tables/fleet'), '--db', db ?? join(folder, 'bench.db')];
    const instances = [];
    try {
      while (instances.length < count) instances.push(await spawnService(args, { stderr: log }));
      return await work(instances);
    } finally {
      await Promise.all(instances.map((instance) => instance.stop()));
      closeSync(log);
    }
  });
