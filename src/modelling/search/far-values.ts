// The end bands are open, so a sum insured with three noughts too many would be priced with no referral.
import { formatCell } from '../../core/format.js';
import type { ModelData } from '../data/model-data.js';
import { declaredPerils, inExpression, modelFactors } from '../model-parts.js';
import type { Model } from '../model.js';

/** Outward, to two figures of the span, so that a refit seldom moves them. */
function farLimits(values: Float64Array): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  const span = high - low;
  const rounded = (value: number, scale: number, toward: (steps: number) => number) => {
    const power = Math.floor(Math.log10(scale)) - 1;
    return Number(`${toward(value / 10 ** power)}e${power}`);
  };
  // A quantity that is never negative may span several powers of ten.
  const isNearZero = low >= 0 && low - span < low / 2;
  const least = isNearZero
    ? low && rounded(low / 2, low / 2, Math.floor)
    : rounded(low - span, span, Math.floor);
  return [least, rounded(high + span, span, Math.ceil)];
}

/** The `found` model with a referral for values far outside the data, where the search chose the bands. */
export function withFarValueReferrals(found: Model, automatic: string[], data: ModelData): Model {
  const factors = modelFactors(found);
  // A rule refers any item that lacks its factor, so only those that every item needs can have one.
  const needed = declaredPerils(found)
    .filter(({ keys }) => !keys.appliesTo)
    .flatMap(({ glms }) => glms.flatMap(({ terms }) => terms.filter(({ isControl }) => !isControl)))
    .flatMap((term) => term.factors);
  const isRated = (name: string) =>
    needed.some((each) => each === name || factors.get(each)?.expression === inExpression(name));
  const rules = automatic.filter(isRated).map((name) => {
    const [low, high] = farLimits(data.factors.get(name) as Float64Array);
    const [from, to] = [low, high].map((limit) => formatCell(limit, 'number'));
    return {
      when: `${inExpression(name)} < ${low} or ${inExpression(name)} > ${high}`,
      reason: `${factors.get(name)!.label ?? name} is not from ${from} to ${to}, and so is far outside the fitted data.`,
    };
  });
  return rules.length > 0 ? { ...found, referrals: [...(found.referrals ?? []), ...rules] } : found;
}
