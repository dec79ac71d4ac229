// Runs a book's steps on one policy.
import { Exact } from '../../actuarial/exact.js';
import { POLICY } from '../../book/tariff/levels.js';
import { rounded, unrounded, type CompiledStep, type Working } from '../../book/tariff/steps.js';
import { InputError } from '../../core/errors.js';
import type { PolicyPart, PolicyScopes } from './scopes.js';

/** One result of a step, and how it came about. */
export interface Worked extends Working {
  step: CompiledStep;
  part: PolicyPart;
  result: Exact;
  rows: Set<string>;
}

/** Every scope that the step runs for. */
export const partsFor = ({ policy }: PolicyScopes, { level }: CompiledStep): PolicyPart[] =>
  level === POLICY ? [policy] : policy.members(level);

/** The result before rounding. A fault names the step, and what it was run for. */
export function workOut(step: CompiledStep, part: PolicyPart, working?: Working): Exact {
  try {
    return unrounded(step, part, working);
  } catch (error) {
    if (!(error instanceof InputError) || error.faults[0].path !== undefined) throw error;
    const where = part.level === POLICY ? '' : ` for ${part.name}`;
    throw new InputError({
      path: part.path,
      message: `${step.label} cannot be worked out${where}. ${error.message}`,
    });
  }
}

/** With `worked`, it also keeps what a worksheet needs. */
export function runStep(scopes: PolicyScopes, step: CompiledStep, worked?: Worked[]): void {
  for (const part of partsFor(scopes, step)) {
    const entry = worked && { step, part, applies: true, result: Exact.ZERO, rows: new Set<string>() };
    scopes.matched = entry?.rows;
    const result = rounded(step, workOut(step, part, entry));
    part.values[step.slot] = result;
    if (entry) worked.push(Object.assign(entry, { result }));
  }
  scopes.matched = undefined;
}
