import type { Command } from 'commander';
import { databaseOption, type DatabaseOptions } from '../database-option.js';
import { print, subcommand } from '../output.js';
import { describeCounts } from './backup.js';

export const addRestore = (program: Command): Command =>
  subcommand(
    program,
    'restore',
    'Restore a backup into an empty database. The database may be SQLite or PostgreSQL, regardless of which the backup came from.',
    'restore 2027-01-31.backup.gz --db postgres://ratebook@localhost/ratebook',
  )
    .argument('<file>', 'the backup file to read')
    .addOption(databaseOption())
    .action(async (file: string, options: DatabaseOptions) => {
      const { restore } = await import('../../store/backup.js');
      const { orWhenDenied } = await import('../../store/database.js');
      const rows = await orWhenDenied(
        restore(options.db, file),
        'Restore as the role that owns the database.',
      );
      print(options, { file, rows, warnings: [] }, () => `Restored ${file}. ${describeCounts(rows)}`);
    });
