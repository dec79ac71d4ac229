// A book's own referral rules. A rule that names factors refers the quote if any item meets it.
import { stopsQuote, type FactorValue } from '../../book/compile/factor-reader.js';
import type { CompiledRule, PolicyVariable } from '../../book/compile/referral-rules.js';
import type { ExpressionValue } from '../../book/expression/load.js';
import type { CompiledStep } from '../../book/tariff/steps.js';
import { InputError } from '../../core/errors.js';
import type { Notes } from '../notes.js';
import type { BookTotals } from './totals.js';

export type PolicyValues = Record<PolicyVariable, () => ExpressionValue> & {
  step(step: CompiledStep): number;
};

const needsPolicy = ({ variables, steps }: CompiledRule) => variables.length + steps.length > 0;

/** Settles the rules that need only an item, and keeps the item if others need it later. */
export function screenItem(rules: CompiledRule[], item: FactorValue[], totals: BookTotals): void {
  let isNeeded = false;
  for (const rule of rules) {
    if (rule.factors.length === 0) continue;
    if (!needsPolicy(rule)) test(rule, new Map(), item, totals.notes);
    else isNeeded = true;
  }
  if (isNeeded) (totals.screened ??= []).push(item);
}

export function screenPolicy(
  rules: CompiledRule[],
  values: PolicyValues,
  totals: BookTotals,
  notes: Notes,
): void {
  for (const rule of rules) {
    if (!needsPolicy(rule) && rule.factors.length > 0) continue;
    const scope = new Map<string, ExpressionValue>();
    for (const name of rule.variables) scope.set(name, values[name]());
    for (const step of rule.steps) scope.set(step.definition.id, values.step(step));
    for (const item of rule.factors.length === 0 ? [[]] : (totals.screened ?? []))
      test(rule, scope, item, notes);
  }
}

/** A rule that cannot be evaluated also refers the quote, since it might have been met. */
function test(
  rule: CompiledRule,
  scope: Map<string, ExpressionValue>,
  item: FactorValue[],
  notes: Notes,
): void {
  for (const { name, index } of rule.factors) {
    if (stopsQuote(item[index].remark)) scope.delete(name);
    else scope.set(name, item[index].value);
  }
  try {
    if (rule.expression.refusal !== undefined) throw new InputError(rule.expression.refusal);
    const isMet = rule.expression.evaluate(scope);
    if (typeof isMet !== 'boolean') throw new InputError('It is not a true-or-false condition.');
    if (isMet) notes.refer('rule', rule.reason);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notes.refer('rule', `A rule could not be checked (${rule.reason}). ${error.message}`);
  }
}
