import { expect } from 'vitest';
import { runStudy } from '../../../src/modelling/studies/catalogue.js';
import { localFolder } from '../../../src/tables/folder.js';
import { scratchFolder } from '../../support/scratch.js';

/** Runs a study beside `files`. Its figures, exhibits and warnings come back in one object. */
export async function run(spec, files) {
  const { result, ...rest } = await runStudy(spec, localFolder(files && scratchFolder(files)));
  return { ...result, ...rest };
}

export const refuses = (spec, message, files) =>
  expect(run(spec, files)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });

/** For `toMatchObject`: every number within `value`, to so many decimal places. */
export function about(value, places = 6) {
  if (typeof value === 'number') return expect.closeTo(value, places);
  if (Array.isArray(value)) return value.map((each) => about(each, places));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, about(each, places)]));
}

/** Tables 2 and 3 of the monograph General Insurance Expenses. */
export const monographOperations = {
  lapse: { time: 1, frequency: 0.1, fixedShare: 1 },
  cancellation: { time: 2, frequency: 0.05, fixedShare: 0.8 },
  endorsement: { time: 5, frequency: 0.4, fixedShare: 0.5 },
  newBusiness: { time: 10, frequency: 0.2, fixedShare: 0.6 },
  renewal: { time: 1, frequency: 0.8, fixedShare: 1 },
};
