import type { Command } from 'commander';
import { databaseOption, type DatabaseOptions } from '../database-option.js';
import { print, subcommand } from '../output.js';

export const addMigrate = (program: Command): Command =>
  subcommand(
    program,
    'migrate',
    "Create the service's database tables, or upgrade them to this release. Run it as the role that owns the database, so that the service itself needs no right to create tables.",
    'migrate --db postgres://owner@localhost/ratebook',
  )
    .addOption(databaseOption())
    .option('--check', 'change nothing, and exit with status 1 if the database needs upgrading')
    .action(async (options: DatabaseOptions & { check?: boolean }) => {
      const { bringUpToDate, connect, formatOf } = await import('../../store/database.js');
      const { DATABASE_FORMAT: to } = await import('../../store/migrate.js');
      const db = await connect(options.db, { create: !options.check });
      const from = await (options.check ? formatOf(db) : bringUpToDate(db)).finally(() => db.destroy());
      const migrated = from < to && !options.check;
      if (from < to && options.check) process.exitCode = 1;
      print(options, { from, to, migrated, warnings: [] }, () => {
        if (from === to) return `The database is up to date, at format ${to}.`;
        if (!migrated) return `The database is of format ${from}, and this release needs format ${to}.`;
        return from === 0
          ? `Created the tables, at format ${to}.`
          : `Migrated the database from format ${from} to ${to}.`;
      });
    });
