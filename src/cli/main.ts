#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError } from '../errors.js';
import { packagePath } from '../package-path.js';
import { addBacktest } from './backtest.js';
import { addBackup } from './backup.js';
import { addCheck } from './check.js';
import { addCompare } from './compare.js';
import { addExport } from './export.js';
import { addFit } from './fit.js';
import { addImport } from './import.js';
import { addInit } from './init.js';
import { addQuote } from './quote.js';
import { addRate } from './rate.js';
import { addRefresh } from './refresh.js';
import { addReplay } from './replay.js';
import { addRestore } from './restore.js';
import { addSchema } from './schema.js';
import { addServe } from './serve.js';
import { addStudy } from './study.js';
import { addUser } from './user.js';
import { printable } from './output.js';

const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };

const program = new Command('ratebook')
  .description('Fit rate books, and price commercial insurance risks from them.')
  .version(version)
  .showHelpAfterError('Add --help to see the options and an example.')
  .exitOverride();

// Each command imports what it needs only when it runs, which keeps every start quick.
const commands = [
  addInit,
  addFit,
  addQuote,
  addRate,
  addStudy,
  addBacktest,
  addCompare,
  addRefresh,
  addCheck,
  addExport,
  addImport,
  addSchema,
  addServe,
  addUser,
  addReplay,
  addBackup,
  addRestore,
];
for (const add of commands) add(program);

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else if (error instanceof InputError) {
    console.error(printable(error.message));
    process.exitCode = 2;
  } else {
    console.error(error);
    process.exitCode = 1;
  }
}
