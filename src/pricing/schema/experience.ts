import { Type, type Static } from '@sinclair/typebox';
import {
  Flag,
  Fraction,
  IsoDate,
  Named,
  NonNegative,
  Positive,
  Strict,
  Text,
} from '../../core/schema/types.js';
import { ByPeril, Item, MAX_ITEMS, Overrides } from './item.js';

export const MAX_CLAIMS = 100_000;

const reported = {
  claimCount: Type.Optional(NonNegative('The number of claims reported.')),
  paid: Type.Optional(
    Type.Number({ description: "The total paid on those claims, net of the period's excess." }),
  ),
  outstanding: Type.Optional(
    Type.Number({ description: 'The total still estimated to be paid on them (the case reserves).' }),
  ),
};

export const ExperiencePeriod = Strict({
  start: IsoDate('The first day of the period.'),
  end: IsoDate('The last day of the period.'),
  exposure: Type.Optional(
    NonNegative(
      'The exposure from start to end in unit-years, such as vehicle-years. Give exactly one of `exposure`, `units` and `items`.',
    ),
  ),
  units: Type.Optional(
    NonNegative(
      'The average number of units on cover. It is multiplied by the length of the period, so 40 vehicles for six months are 20 vehicle-years.',
    ),
  ),
  items: Type.Optional(
    Type.Array(Item, {
      maxItems: MAX_ITEMS,
      description: "The items that were insured in the period, with each one's `exposure` in unit-years.",
    }),
  ),
  excess: Type.Optional(
    ByPeril(
      NonNegative(),
      "The excess that applied in the period. Give 0 if the claims are stated before any excess (from the ground up). Default: the rate book's.",
    ),
  ),
  overrides: Type.Optional(Overrides('Factor values that applied to every item in the period.')),
  asAt: Type.Optional(
    IsoDate(
      "The date at which this period's claims were valued, if it is earlier than the experience's `asAt`.",
    ),
  ),
  ...reported,
  byPeril: Type.Optional(
    Named(Strict(reported), {
      description:
        'The same figures for each peril. One name may cover several perils, as in `property + injury`. If the number of claims is given only for the whole period, all perils are blended together.',
    }),
  ),
  caseAdequacy: Type.Optional(
    Fraction({
      exclusiveMinimum: 0,
      description:
        "Multiplies this period's outstanding amounts, in place of the experience's `caseAdequacy`.",
    }),
  ),
});
export type ExperiencePeriod = Static<typeof ExperiencePeriod>;

/** Joins the perils that one heading of an experience form spans. */
export const PERIL_JOINER = ' + ';

export const Claim = Strict({
  date: IsoDate('The date of loss. It must fall within one of the periods.'),
  paid: Type.Optional(
    Type.Number({
      description:
        "The amount paid so far, net of the period's excess. A claim needs this or `outstanding`: give 0 for a nil claim.",
    }),
  ),
  outstanding: Type.Optional(
    Type.Number({ description: 'The amount still estimated to be paid (the case reserve).' }),
  ),
  peril: Type.Optional(Text("The rate book's peril that the claim falls under.")),
  description: Type.Optional(Type.String({ description: 'What happened. It does not affect the price.' })),
  catastrophe: Type.Optional(
    Flag(
      'True leaves the claim out of the experience as part of a catastrophe, which the rate book charges for separately. False confirms that it is not part of one.',
    ),
  ),
  exclude: Type.Optional(
    Text('A reason for leaving the claim out of the experience. The quote repeats it in a warning.'),
  ),
});
export type Claim = Static<typeof Claim>;

export const experienceKeys = {
  asAt: IsoDate('The date at which the claims were valued.'),
  periods: Type.Array(ExperiencePeriod, {
    minItems: 1,
    maxItems: 240,
    description: 'The past periods of insurance, usually one for each year. They may not overlap.',
  }),
  items: Type.Optional(
    Type.Array(Item, {
      maxItems: MAX_ITEMS,
      description:
        'The mix of items in the past, for the periods that do not list their own. Default: the same mix as the items being quoted.',
    }),
  ),
  largeClaims: Type.Optional(
    Type.Array(Claim, {
      maxItems: MAX_CLAIMS,
      description:
        "The large claims that are included in the periods' totals. An empty list, `[]`, says that there were none.",
    }),
  ),
  largeClaimThreshold: Type.Optional(
    Positive(
      'The amount above which `largeClaims` lists every claim. Default: the list is taken as complete.',
    ),
  ),
  claims: Type.Optional(
    Type.Array(Claim, {
      maxItems: MAX_CLAIMS,
      description: "Every claim, in place of the periods' totals and `largeClaims`.",
    }),
  ),
  catastropheDates: Type.Optional(
    Type.Array(IsoDate(), {
      description:
        'The dates of catastrophes. Listed claims with these dates of loss are left out of the experience.',
    }),
  ),
  caseAdequacy: Type.Optional(
    Fraction({
      exclusiveMinimum: 0,
      description:
        'Multiplies every outstanding amount. For example, 1.1 adds 10% where you think that the current insurer under-reserves. Default: 1.',
    }),
  ),
};

export const EXPERIENCE = {
  description: "The risk's own claims record, which is blended with the rate book's rates.",
};

export const Experience = Strict(experienceKeys, EXPERIENCE);
export type Experience = Static<typeof Experience>;
