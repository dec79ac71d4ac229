import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/errors.js';
import type { RowCounts } from '../../store/backup.js';
import { databaseOption, type DatabaseOptions } from '../database-option.js';
import { print, subcommand } from '../output.js';

export const describeCounts = ({ quotes = 0, bookVersions = 0, users = 0, audit = 0 }: RowCounts): string =>
  `Quotes: ${quotes}. Book versions: ${bookVersions}. Users: ${users}. Audit entries: ${audit}.`;

export const addBackup = (program: Command): Command =>
  subcommand(
    program,
    'backup',
    "Back up the service's database to a file. The backup is a consistent snapshot, so the service can keep running. It contains password hashes and uploads, so keep it as safe as the database.",
    'backup 2027-01-31.backup.gz --db quotes.db',
  )
    .argument('<file>', 'the backup file to write')
    .addOption(databaseOption())
    .action(async (file: string, options: DatabaseOptions) => {
      const { backUp } = await import('../../store/backup.js');
      const { connect } = await import('../../store/database.js');
      if (resolve(file) === resolve(options.db)) {
        throw new InputError({ file, message: 'This is the database itself. Name another file.' });
      }
      const db = await connect(options.db, { create: false });
      const rows = await backUp(db, file).finally(() => db.destroy());
      print(options, { file, rows, warnings: [] }, () => `Wrote ${file}. ${describeCounts(rows)}`);
    });
