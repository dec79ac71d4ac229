import type { CompiledBook } from '../../book/compile/book.js';
import { withoutNames } from '../../core/records.js';
import { settledExperience } from '../experience/settled.js';
import { amountFor, basisOf } from '../exposure/basis.js';
import { excessAsFactors } from '../exposure/items.js';
import { premiumBeforeAdjustment } from '../schema/quote.js';
import type { CommercialAdjustment, Risk } from '../schema/risk.js';
import type { CoverOption, Terms } from '../schema/terms.js';
import { unadjustedPremium, withRescaledExpiringPremium } from './renewal-cap.js';

/** The risk that results from taking up an option. */
export function withOption(
  compiled: CompiledBook,
  { options, ...risk }: Risk,
  { name, factors, ...terms }: CoverOption,
): Risk {
  const changed: Risk = { ...risk, ...terms };
  for (const key of ['excess', 'limit', 'excessShare'] as const) {
    if (typeof terms[key] === 'object') changed[key] = overlaid(compiled, risk, terms, key);
  }
  const basis = basisOf(compiled, risk);
  const [byFactor] = excessAsFactors(basis, terms.excess, 'excess');
  if (byFactor && risk.experience) changed.experience = settledExperience(basis, risk);
  if (byFactor && risk.overrides) changed.overrides = withoutNames(risk.overrides, byFactor.values);
  if (factors) changed.overrides = { ...withoutNames(changed.overrides, factors), ...factors };
  // Each of these pairs is a choice, so taking one drops the other.
  if (terms.commission !== undefined && terms.brokerFee === undefined) delete changed.brokerFee;
  if (terms.brokerFee !== undefined && terms.commission === undefined) delete changed.commission;
  if (terms.retention && !terms.retrospective) delete changed.retrospective;
  if (terms.retrospective && !terms.retention) delete changed.retention;
  // A target is for the main terms. As a proportion, it gives an option the same adequacy.
  if (hasTarget(risk))
    changed.commercialAdjustments = targetAsChange(
      risk.commercialAdjustments!,
      premiumBeforeAdjustment(unadjustedPremium(compiled, risk)),
    );
  return withRescaledExpiringPremium(compiled, risk, changed);
}

/** The perils that an option does not name keep the risk's amount. */
function overlaid(
  compiled: CompiledBook,
  risk: Terms,
  option: Terms,
  key: 'excess' | 'limit' | 'excessShare',
) {
  const amounts = compiled.perils.flatMap((peril) => {
    const amount = amountFor(compiled, peril, option[key], key) ?? amountFor(compiled, peril, risk[key], key);
    return amount === undefined ? [] : [[peril.name, amount] as const];
  });
  return Object.fromEntries(amounts);
}

export const hasTarget = ({ commercialAdjustments = [] }: Risk): boolean =>
  commercialAdjustments.some(({ target }) => target !== undefined);

const lastTarget = (adjustments: CommercialAdjustment[]): number =>
  adjustments.findLastIndex(({ target }) => target !== undefined);

/** A target overrides every adjustment before it, so only these still have an effect. */
export const afterTarget = (adjustments: CommercialAdjustment[]): CommercialAdjustment[] =>
  adjustments.slice(lastTarget(adjustments) + 1);

/** Restates adjustments that have a target, with the target as a proportion of the premium `before` them. */
export function targetAsChange(adjustments: CommercialAdjustment[], before: number): CommercialAdjustment[] {
  const { target, reason } = adjustments[lastTarget(adjustments)];
  return [...(before > 0 ? [{ change: target! / before - 1, reason }] : []), ...afterTarget(adjustments)];
}
