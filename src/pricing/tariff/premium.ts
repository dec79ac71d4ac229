// The premium that a book's tariff gives.
import { Exact } from '../../actuarial/exact.js';
import type { Figure } from '../../actuarial/formula.js';
import { toMajor, toMoney } from '../../actuarial/money.js';
import { total } from '../../book/tariff/aggregates.js';
import { InputError } from '../../core/errors.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import type { Worksheet } from '../worksheet.js';
import { writeSteps } from './lines.js';
import { partsFor, runStep, type Worked } from './run.js';
import type { PolicyScopes } from './scopes.js';

export interface TariffPremium {
  premium: Figure;
  /** What each step that is charged came to, before the total was rounded. */
  covers: { step: string; label: string; amount: number }[];
}

export function tariffPremium({ basis }: CostedRisk, scopes: PolicyScopes, sheet?: Worksheet): TariffPremium {
  const { digits, steps } = basis.compiled;
  const { tariff, tariffReads, charges } = steps!;
  const worked: Worked[] | undefined = sheet && [];
  const isScaled = basis.term !== 1 && !tariffReads.facts.has('term') && !tariffReads.facts.has('days');
  const scale = isScaled ? (scopes.fact('term') as Exact) : undefined;
  const covers: TariffPremium['covers'] = [];
  let sum = Exact.ZERO;
  for (const step of tariff) {
    runStep(scopes, step, worked);
    if (!step.charge) continue;
    const yearly = total(partsFor(scopes, step), ({ values }) => values[step.slot]);
    const amount = scale ? yearly.times(scale) : yearly;
    sum = sum.plus(amount);
    if (sheet)
      covers.push({ step: `tariff.${step.definition.id}`, label: step.label, amount: amount.toNumber() });
  }
  const premium = toMajor(toMoney(sum.round(digits).toNumber(), digits), digits);
  if (premium < 0)
    throw new InputError(
      `The tariff gives a premium of ${premium}. Check the risk, or give the tariff a minimum.`,
    );
  if (premium === 0) scopes.notes.refer('range', 'The tariff gives no premium for this risk.');
  if (isScaled)
    scopes.notes.warn(
      "The tariff has no rule for a term other than a year, so the year's premium is taken pro rata, with any minimum in it.",
    );
  else if (basis.term > 1)
    scopes.notes.warn(
      "The term is over a year, and is priced by the tariff's own rule. Check that the rule is meant for such a term.",
    );
  for (const { step } of isScaled ? charges.filter(({ isOnSteps }) => isOnSteps) : [])
    scopes.notes.refer(
      'cover',
      `${step.label} is worked out on a year's premium, and the term is not a year.`,
    );
  if (!sheet) return { premium, covers };
  sheet.begin('tariff');
  writeSteps(worked!, digits, sheet);
  sheet.begin('premium');
  const note = `${covers.map(({ label }) => label).join(' + ')}${isScaled ? ', times the term' : ''}.`;
  return { premium: sheet.line('money', 'tariff', 'Tariff premium', premium, note), covers };
}
