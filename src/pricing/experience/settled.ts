// The past does not change with the quote: it stays rated on the items and terms that it had.
import type { Basis } from '../exposure/basis.js';
import { bareItem } from '../exposure/item-terms.js';
import { excessAsFactors } from '../exposure/items.js';
import type { Experience, FactorValues, Item, Risk } from '../schema/risk.js';

/** What past items share. An excess that only the quote states stands in for one that nobody does. */
export const sharedInThePast = (basis: Basis, { excess, factors }: Risk): FactorValues => ({
  ...excessAsFactors(basis, excess, 'excess')[0]?.values,
  ...factors,
});

/** A blank does not hide a shared value. */
export const withShared = (item: Item, shared: FactorValues): Item => {
  const own = Object.entries(item.factors ?? {}).filter(([, value]) => value !== null && value !== '');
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
