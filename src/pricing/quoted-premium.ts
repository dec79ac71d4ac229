// From the technical premium to the amount payable.
import { shareOf, toMajor, toMoney, type Money } from '../actuarial/money.js';
import { InputError } from '../errors.js';
import type { Basis } from './basis.js';
import type { PolicyCost } from './cost.js';
import { taxRate } from './loadings.js';
import type { Notes } from './notes.js';
import { commissionDue, netOfCost, withCommission, type Technical } from './premium.js';
import type { Premium } from './quote.js';
import type { CommercialAdjustment, PolicyTerms } from './risk.js';
import type { Worksheet } from './worksheet.js';

export interface Quoted {
  premium: Premium;
  /** After commercial adjustments, and before the minimum premium. */
  adjusted: Money;
}

export function quotedPremium(
  { compiled: { pricing, digits }, inception }: Basis,
  cost: PolicyCost,
  { net, technical }: Technical,
  terms: PolicyTerms,
  notes: Notes,
  sheet?: Worksheet,
): Quoted {
  const { commercialAdjustments: adjustments } = terms;
  const adjusted = adjustments ? adjust(technical, adjustments, digits, sheet) : technical;
  const minimum = toMoney(pricing.minimumPremium ?? 0, digits);
  const quoted = Math.max(adjusted, minimum);
  const rate = taxRate(pricing, inception);
  const tax = shareOf(quoted, rate);
  const [due, dueFormula] = commissionDue(quoted, terms, pricing, digits);
  const floorNet = netOfCost(cost.total, terms, pricing, pricing.variableExpenses ?? 0);
  const floor = withCommission(floorNet, terms, pricing, digits).technical;
  if (adjusted < minimum && adjustments?.length)
    notes.warn('The minimum premium overrides the commercial adjustment.');
  if (due > quoted) {
    notes.refer('cover', `The broker's fee is more than the quoted premium of ${toMajor(quoted, digits)}.`);
  }
  if (quoted < floor && quoted < technical) {
    notes.warn(
      `The quoted premium is under the marginal floor of ${toMajor(floor, digits)}: it does not pay for its own claims and costs.`,
    );
  }
  const premium = {
    net: toMajor(net, digits),
    commission: toMajor(technical - net, digits),
    technical: toMajor(technical, digits),
    quoted: toMajor(quoted, digits),
    tax: toMajor(tax, digits),
    payable: toMajor(quoted + tax, digits),
    commissionDue: toMajor(due, digits),
    adequacy: technical > 0 ? quoted / technical : null,
    lossRatio: quoted > 0 ? cost.claims / toMajor(quoted, digits) : null,
    marginalFloor: toMajor(floor, digits),
  };
  if (sheet) {
    const before = adjustments?.length ? `adjusted.${adjustments.length}` : 'technical';
    sheet.money('minimumPremium', 'Minimum premium', toMajor(minimum, digits));
    sheet.money('quoted', 'Quoted premium', premium.quoted, `max(${before}, minimumPremium)`);
    sheet.money('commissionDue', 'Commission or fee due on it', premium.commissionDue, dueFormula);
    if (premium.adequacy !== null)
      sheet.percent('adequacy', 'Adequacy', premium.adequacy, 'quoted / technical');
    if (premium.lossRatio !== null)
      sheet.percent('lossRatio', 'Implied loss ratio', premium.lossRatio, 'claims / quoted');
    sheet.money(
      'marginalFloor',
      'Marginal floor',
      premium.marginalFloor,
      undefined,
      'The premium with no overheads and no profit.',
    );
    sheet.percent('taxRate', 'Tax rate at inception', rate);
    sheet.money('tax', 'Tax', premium.tax, 'round(quoted * taxRate)');
    sheet.money('payable', 'Amount payable', premium.payable, 'quoted + tax');
  }
  return { premium, adjusted };
}

/** Each adjustment works on the result of the one before. */
function adjust(
  technical: Money,
  adjustments: CommercialAdjustment[],
  digits: number,
  sheet?: Worksheet,
): Money {
  return adjustments.reduce((before, { change, amount, target, reason }, at) => {
    const path = `commercialAdjustments[${at}]`;
    if ([change, amount, target].filter((given) => given !== undefined).length !== 1) {
      throw new InputError({ path, message: 'Give one of `change`, `amount` and `target`.' });
    }
    const last = at === 0 ? 'technical' : `adjusted.${at}`;
    const [after, formula] =
      change !== undefined
        ? [before + shareOf(before, change), `${last} + round(${last} * ${change})`]
        : amount !== undefined
          ? [before + toMoney(amount, digits), `${last} + round(${amount})`]
          : [toMoney(target!, digits), `round(${target})`];
    if (after < 0) {
      throw new InputError({
        path,
        message: `This takes off more than the premium of ${toMajor(before, digits)}. Give less.`,
      });
    }
    sheet?.money(
      `adjusted.${at + 1}`,
      'After a commercial adjustment',
      toMajor(after, digits),
      formula,
      reason,
    );
    return after;
  }, technical);
}
