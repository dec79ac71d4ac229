import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { packagePath } from '../core/package-path.js';
import { addBacktest } from './commands/backtest.js';
import { addBackup } from './commands/backup.js';
import { addCheck } from './commands/check.js';
import { addCompare } from './commands/compare.js';
import { addExport } from './commands/export.js';
import { addFit } from './commands/fit.js';
import { addImport } from './commands/import.js';
import { addInit } from './commands/init.js';
import { addIntake } from './commands/intake.js';
import { addMigrate } from './commands/migrate.js';
import { addMonitor } from './commands/monitor.js';
import { addQuote } from './commands/quote.js';
import { addRate } from './commands/rate.js';
import { addRefresh } from './commands/refresh.js';
import { addReplay } from './commands/replay.js';
import { addRestore } from './commands/restore.js';
import { addSchema } from './commands/schema.js';
import { addServe } from './commands/serve.js';
import { addStudy } from './commands/study.js';
import { addUser } from './commands/user.js';

// Each command imports what it needs only when it runs, which keeps every start quick.
const COMMANDS = [
  addInit,
  addFit,
  addIntake,
  addQuote,
  addRate,
  addStudy,
  addBacktest,
  addCompare,
  addRefresh,
  addMonitor,
  addCheck,
  addExport,
  addImport,
  addSchema,
  addServe,
  addMigrate,
  addUser,
  addReplay,
  addBackup,
  addRestore,
];

/** Every command with its flags and help. The command reference is generated from this too. */
export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  const program = new Command('ratebook')
    .description('Fit rate books, and price commercial insurance risks from them.')
    .version(version)
    .showHelpAfterError('Add --help to see the options and an example.')
    .exitOverride();
  for (const add of COMMANDS) add(program);
  return program;
}
