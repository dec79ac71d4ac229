// Past periods stay rated on the items and terms that they had, whatever is changed on the quote.
import type { FactorValues } from '../../book/schema/examples.js';
import type { Basis } from '../exposure/basis.js';
import { bareItem } from '../exposure/item-terms.js';
import { excessAsFactors, isGiven } from '../exposure/items.js';
import type { Experience } from '../schema/experience.js';
import type { Item } from '../schema/item.js';
import type { Risk } from '../schema/risk.js';

/** The factor values that past items share. Where they state no excess, the quoted one is assumed. */
export const sharedInThePast = (basis: Basis, { excess, factors }: Risk): FactorValues => ({
  ...excessAsFactors(basis, excess, 'excess')[0]?.values,
  ...factors,
});

/** A blank does not hide a shared value. */
export const withShared = (item: Item, shared: FactorValues): Item => {
  const own = Object.entries(item.factors ?? {}).filter(([, value]) => isGiven(value));
  return { ...item, factors: { ...shared, ...Object.fromEntries(own) } };
};

/** The experience with its items spelt out, so that it rates the same whatever becomes of the risk. */
export function settledExperience(basis: Basis, risk: Risk): Experience | undefined {
  const { experience } = risk;
  if (!experience) return undefined;
  const shared = sharedInThePast(basis, risk);
  const settled = (items: Item[]) => items.map((item) => withShared(item, shared));
  return {
    ...experience,
    items: settled(experience.items ?? risk.items.map(bareItem)),
    periods: experience.periods.map((period) =>
      period.items ? { ...period, items: settled(period.items) } : period,
    ),
  };
}
