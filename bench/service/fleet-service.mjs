// The example fleet book, served with the default options: each request is checked, logged and timed.
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { spawnService } from '../../test/support/service-process.js';
import { inScratchFolder } from '../measure.mjs';
import { fleetExample } from '../pricing/example-books.mjs';

export const ONE_ITEM = fleetExample.risk;

/** Gives `work` some instances on one database: `db`, or else a new SQLite file. */
export const withInstances = ({ count = 1, db, book = fleetExample.book }, work) =>
  inScratchFolder(async (folder) => {
    const log = openSync(join(folder, 'log'), 'a');
    const args = ['--book', book, '--db', db ?? join(folder, 'bench.db')];
    const instances = [];
    try {
      while (instances.length < count) instances.push(await spawnService(args, { stderr: log }));
      return await work(instances);
    } finally {
      await Promise.all(instances.map((instance) => instance.stop()));
      closeSync(log);
    }
  });
