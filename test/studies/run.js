import { expect } from 'vitest';
import { InputError } from '../../src/core/errors.js';
import { runStudy } from '../../src/modelling/studies/catalogue.js';
import { localFolder } from '../../src/tables/folder.js';
import { scratchFolder } from '../support/scratch.js';

/** A study's figures, with its warnings and exhibits, run in a folder that holds `files`. */
export async function study(spec, files) {
  const { result, warnings, exhibits } = await runStudy(spec, localFolder(files && scratchFolder(files)));
  return { ...result, warnings, exhibits };
}

/** The message with which `work` is refused. */
export async function refusal(work) {
  const error = await work.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
