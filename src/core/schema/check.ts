import type { Static, TSchema } from '@sinclair/typebox';
import { InputError, type Fault } from '../errors.js';
import { LIMITS } from '../limits.js';
import { shapeFaults } from './faults.js';
import { branchesOf, childOf, fits, likeliestBranch, type Keywords } from './json-schema.js';
import { originsIn, pathText, placeOf } from './origin.js';

/** Returns `value` if it fits the schema, and otherwise throws a fault for each field that does not. */
export function checkShape<S extends TSchema>(schema: S, value: unknown, file?: string): Static<S> {
  restoreSpellings(schema, value);
  if (fits(schema, value)) return value;
  const faults: Fault[] = [];
  for (const { path, message } of shapeFaults(schema, value, [])) {
    const place = placeOf(value, path);
    faults.push({
      ...(file && { file }),
      ...(place && { place }),
      ...(path.length > 0 && { path: pathText(path) }),
      message,
    });
    if (faults.length === LIMITS.faults) break;
  }
  throw new InputError(faults);
}

/**
 * YAML reads the label 007 as seven, and 1.10 as 1.1. Where the schema takes text, a value from a
 * document gets back the characters that were typed. A key with nothing after it is an empty group.
 */
function restoreSpellings(schema: Keywords, value: unknown): void {
  const origins = originsIn(value);
  const branch = origins && likeliestBranch(branchesOf(schema), value);
  if (!branch) return;
  const container = value as Record<string, unknown>;
  for (const [key, { spelling }] of origins) {
    const child = childOf(branch, key);
    if (!child || !Object.hasOwn(container, key)) continue;
    const held = container[key];
    if (held === null) {
      if (!fits(child, null) && fits(child, {})) container[key] = {};
    } else if (typeof held === 'number' || typeof held === 'boolean') {
      if (spelling !== undefined && isMeantAsText(child, held, spelling)) container[key] = spelling;
    } else restoreSpellings(child, held);
  }
}

function isMeantAsText(schema: Keywords, value: number | boolean, spelling: string): boolean {
  if (!branchesOf(schema).some((branch) => branch.type === 'string') || !fits(schema, spelling)) return false;
  const takesItsType = branchesOf(schema).some(
    ({ type }) => type === typeof value || (type === 'integer' && Number.isInteger(value)),
  );
  return !takesItsType || (typeof value === 'number' && String(value) !== spelling);
}
