import { Type, type Static, type TObject } from '@sinclair/typebox';
import { FactorValues } from '../../book/schema/examples.js';
import {
  Described,
  IsoDate,
  Loading,
  Named,
  NonNegative,
  Positive,
  Strict,
} from '../../core/schema/types.js';

export const MAX_ITEMS = 100_000;

export type { FactorValues };

export const ByPeril = (amount: ReturnType<typeof NonNegative>, description: string) =>
  Type.Union([amount, Named(amount)], {
    description: `${description} Give one figure for all perils, or figures by peril name.`,
  });

/** What cuts each claim. An item's own come before the policy's. */
export const claimTermKeys = {
  excess: Type.Optional(
    ByPeril(
      NonNegative(),
      "The excess (deductible): the amount of each claim that the insured bears. Default: the rate book's.",
    ),
  ),
  excessShare: Type.Optional(
    ByPeril(
      Loading(),
      "An excess as a share of the item's value, with `excess` as its minimum. The value is the peril's exposure base, or else its maximum loss.",
    ),
  ),
  limit: Type.Optional(
    ByPeril(
      Positive(),
      "The most that the insurer pays on one claim, after the excess. An item's limit may not be above the policy's. Default: the rate book's.",
    ),
  ),
  indemnityMonths: Type.Optional(
    Type.Number({
      exclusiveMinimum: 0,
      maximum: 120,
      description:
        "For business interruption, the indemnity period: the number of months from the damage for which lost profit is paid. Default: the rate book's, or else 12.",
    }),
  ),
  waitingDays: Type.Optional(
    Type.Number({
      minimum: 0,
      maximum: 365,
      description:
        "For business interruption, the number of days at the start of an interruption that are not paid. If there is an excess too, the larger of the two applies. Default: the rate book's, or else 0.",
    }),
  ),
};

export type ClaimTerms = Static<TObject<typeof claimTermKeys>>;
export const CLAIM_TERMS = Object.keys(claimTermKeys) as (keyof ClaimTerms)[];

export const Item = Strict({
  id: Type.Optional(
    Type.Union([Type.String(), Type.Number()], {
      description: 'Your reference for the item, such as a registration number or an address.',
    }),
  ),
  exposure: Type.Optional(
    NonNegative(
      'The number of units on cover, such as 12 for twelve like vehicles. Do not adjust it for the length of the term. Default: 1.',
    ),
  ),
  factors: Type.Optional(
    Described(
      FactorValues,
      "The item's rating factors, as in `{ VehicleType: Van }`. They take precedence over the risk's `factors`.",
    ),
  ),
  from: Type.Optional(
    IsoDate(
      "The item's first day on cover. An item with dates is charged by the day. Default: the inception date.",
    ),
  ),
  to: Type.Optional(IsoDate("The item's last day on cover. Default: the expiry date.")),
  ...claimTermKeys,
  details: Type.Optional(
    Named(Type.String(), {
      description: 'Any other information about the item, such as its make. It does not affect the price.',
    }),
  ),
});
export type Item = Static<typeof Item>;

export const Items = Type.Array(Item, {
  maxItems: MAX_ITEMS,
  description:
    "The things insured, such as vehicles or locations. A risk needs at least one, here or in a `schedule`. An item's own excess, limit and other terms take precedence over the policy's.",
});

export const Overrides = (description: string) =>
  Named(Type.Union([Type.String(), Type.Number()]), { description });
