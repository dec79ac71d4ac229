#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError } from '../core/errors.js';
import { Unavailable } from '../store/refusal.js';
import { printable } from './output.js';
import { createProgram } from './program.js';

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else if (error instanceof InputError) {
    console.error(printable(error.message));
    process.exitCode = 2;
  } else {
    console.error(error instanceof Unavailable ? printable(error.message) : error);
    process.exitCode = 1;
  }
}
