// Runs a book's steps on one policy.
import { Exact } from '../../actuarial/exact.js';
import { POLICY } from '../../book/tariff/levels.js';
import { rounded, unrounded, type CompiledStep, type Working } from '../../book/tariff/steps.js';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import type { PolicyPart, PolicyScopes, Trace } from './scopes.js';

/** One result of a step, and how it came about. */
export interface Worked extends Working, Trace {
  step: CompiledStep;
  result: Exact;
}

/** Every scope that the step runs for. */
export const partsFor = ({ policy }: PolicyScopes, { level }: CompiledStep): PolicyPart[] =>
  policy.members(level);

/** The result before rounding. With `worked`, it also keeps what a worksheet needs. A fault names the step. */
export function workOut(
  scopes: PolicyScopes,
  step: CompiledStep,
  part: PolicyPart,
  worked?: Worked[],
): Exact {
  const entry = worked && {
    step,
    part,
    applies: true,
    result: Exact.ZERO,
    inputs: new Set<string>(),
    rows: new Set<string>(),
  };
  scopes.trace = entry;
  try {
    const result = unrounded(step, part, entry);
    if (entry) worked.push(Object.assign(entry, { result: rounded(step, result) }));
    scopes.trace = undefined;
    return result;
  } catch (error) {
    if (!(error instanceof InputError) || error.faults[0].path !== undefined) throw error;
    const where = part.level === POLICY ? '' : ` for ${part.name}`;
    throw new InputError({
      path: part.path,
      message: `The step ${quoted(step.label)} cannot be worked out${where}. ${error.message}`,
    });
  }
}

export function runStep(scopes: PolicyScopes, step: CompiledStep, worked?: Worked[]): void {
  const parts = partsFor(scopes, step);
  for (let at = 0; at < parts.length; at++)
    parts[at].values[step.slot] = rounded(step, workOut(scopes, step, parts[at], worked));
}
