// What a book assumes besides its relativities. A model file states these in the same shapes.
import { Type, type Static } from '@sinclair/typebox';
import { BlendConstants } from '../../actuarial/credibility/blend.js';
import {
  Flag,
  IsoDate,
  Named,
  NonNegative,
  OneOf,
  Positive,
  Rate,
  Share,
  Strict,
  Text,
} from '../../core/schema/types.js';

export const Credibility = Strict(
  {
    method: Type.Optional(
      OneOf(['frequency-severity', 'buhlmann-straub', 'square-root', 'limited-fluctuation'], {
        description:
          'How the weight is calculated. `frequency-severity` weights the number and the size of claims separately, and the others give the burning cost a single weight. Default: `frequency-severity`.',
      }),
    ),
    ...BlendConstants.properties,
    k: Type.Optional(
      Positive(
        'For `buhlmann-straub`: the expected number of claims at which experience gets half the weight. In a rate book without it, experience gets no weight.',
      ),
    ),
    fullCredibility: Type.Optional(
      Positive(
        'Required for `square-root`: the expected number of claims at which experience gets full weight.',
      ),
    ),
    change: Type.Optional(
      Positive(
        'Required for `limited-fluctuation`: the change in premium from chance alone that you will tolerate, such as 0.1 for 10%.',
      ),
    ),
    probability: Type.Optional(
      Type.Number({
        exclusiveMinimum: 0,
        exclusiveMaximum: 1,
        description:
          'Required for `limited-fluctuation`: the share of years in which that change may be exceeded.',
      }),
    ),
    recursive: Type.Optional(
      Flag(
        "For `limited-fluctuation`: true blends each year with the previous year's result. Default: false, which averages the last three years.",
      ),
    ),
    floor: Type.Optional(
      Share(
        "If a risk's experience would get less than this weight, it is ignored and the rate book's rate is used. Default: 0.",
      ),
    ),
  },
  { description: "How much weight a risk's own claims experience gets against the rate book's rates." },
);
export type Credibility = Static<typeof Credibility>;

export const Grade = OneOf(['low', 'medium', 'high']);
export type Grade = Static<typeof Grade>;

function byGrade(figure: string, grade: string) {
  const column = (level: Grade) =>
    NonNegative(`The ${figure} for a risk whose \`${grade}\` is \`${level}\`.`);
  return { low: column('low'), medium: column('medium'), high: column('high') };
}

export const LimitTable = Type.Array(
  Strict({
    expectedClaims: NonNegative("The risk's expected number of claims in a year, in ascending order."),
    ...byGrade('attritional limit', 'exposurePotential'),
  }),
  {
    minItems: 1,
    description:
      'Gives each risk its own attritional limit, by its expected number of claims and its exposure potential. Limits between the rows are interpolated.',
  },
);
export type LimitTable = Static<typeof LimitTable>;

export const LoadTable = Type.Array(
  Strict({
    limit: Positive('The attritional limit, in ascending order.'),
    ...byGrade('large-claim load', 'runAway'),
  }),
  {
    minItems: 1,
    description:
      'The large-claim load by attritional limit and run-away exposure, for `basis: table`. Loads between the rows are interpolated on the logarithm of the limit.',
  },
);
export type LoadTable = Static<typeof LoadTable>;

export const LargeClaims = Strict(
  {
    basis: Type.Optional(
      OneOf(['empirical', 'curve', 'table'], {
        description:
          "Where the large-claim load comes from: the portfolio's own claims, as stated in `load` (`empirical`), the claim-size curve (`curve`), or `loadTable` (`table`). Default in a rate book: `empirical`.",
      }),
    ),
    load: Type.Optional(
      NonNegative(
        'For `basis: empirical`: the cost of claims between the cap and `maximum`, divided by the cost below the cap. For example, 0.2 adds 20% to the attritional cost.',
      ),
    ),
    maximum: Type.Optional(
      Positive(
        'The part of a claim above this amount counts as catastrophe cost rather than large-claim cost.',
      ),
    ),
    catastropheLoad: Type.Optional(
      NonNegative(
        'The cost of claims above `maximum`, divided by the cost below the cap. Default: calculated from the claim-size curve.',
      ),
    ),
    meanExcess: Type.Optional(
      NonNegative(
        'The average amount by which a large claim exceeds the cap, counting only up to `maximum`.',
      ),
    ),
    loadTable: Type.Optional(LoadTable),
    limitTable: Type.Optional(LimitTable),
    k: Type.Optional(
      Positive(
        "The number of claims of all sizes at which a risk's own large claims get half the weight. Default: they get no weight.",
      ),
    ),
    ownCost: Type.Optional(
      OneOf(['count', 'amounts'], {
        description:
          "How a risk's own large claims are valued: each at the rate book's average for a large claim (`count`), or each at its own amount (`amounts`). Default: `count`.",
      }),
    ),
  },
  {
    description:
      'How the cost of claims above the cap is charged. A peril with `sizes` takes only `limitTable`, `maximum`, `k` and `ownCost` here.',
  },
);
export type LargeClaims = Static<typeof LargeClaims>;

export const DevelopmentPattern = Type.Array(
  Strict({
    months: Positive('The number of months since the start of the accident year, in ascending order.'),
    developed: Positive('The share of the final figure that has been reported by then, such as 0.8.'),
  }),
  {
    minItems: 1,
    description:
      "A development pattern: the share of an accident year's final figure that has been reported at each age.",
  },
);
export type DevelopmentPattern = Static<typeof DevelopmentPattern>;

export const Trend = Type.Union([
  Rate('A yearly rate, such as 0.05 for 5% a year.'),
  Type.Array(
    Strict({
      date: IsoDate('The date, in ascending order.'),
      index: Positive('The value of the index on that date.'),
    }),
    {
      minItems: 2,
      description: 'An index by date. Beyond either end, it continues at the rate of its nearest year.',
    },
  ),
]);
export type Trend = Static<typeof Trend>;

export const FittedCover = Strict(
  {
    excess: Type.Optional(
      NonNegative(
        'The excess that the rates assume, and that the claims behind them were net of. A rate book without it assumes no excess.',
      ),
    ),
    limit: Type.Optional(
      Positive('The limit on each claim that the rates assume. A rate book without it assumes no limit.'),
    ),
    excessFactor: Type.Optional(
      Text(
        "The name of a rating factor that prices the excess, in place of the claim sizes. A risk's excess becomes the value of that factor. It cannot be combined with `excess` here.",
      ),
    ),
    indemnityMonths: Type.Optional(
      Positive(
        'For business interruption, the indemnity period in months that the rates assume. It needs `curve.outages`. Default: 12.',
      ),
    ),
    waitingDays: Type.Optional(
      NonNegative(
        'For business interruption, the unpaid days at the start that the rates assume. It needs `curve.outages`. Default: 0.',
      ),
    ),
  },
  {
    description:
      'The cover that the base rates are for. A risk that states no terms of its own is quoted on these.',
  },
);

export const ReferralRule = Strict({
  when: Text(
    'A condition, written as an expression, such as `adequacy < 0.85`. A rule that names factors is met if any item meets it.',
  ),
  reason: Text('The reason to show when the rule refers a quote.'),
});
export type ReferralRule = Static<typeof ReferralRule>;

export const ColumnType = OneOf(['number', 'text', 'date']);
export type ColumnType = Static<typeof ColumnType>;

export const PortfolioLayout = Strict(
  {
    exposure: Type.Optional(
      Text("The column with each row's exposure, in unit-years. Default: each row is one unit."),
    ),
    account: Type.Optional(
      Text(
        'The column that identifies the insured. Rows with the same account and period form one policy. Default: each row is a policy.',
      ),
    ),
    period: Type.Optional(Text('The column with the period, such as the policy year.')),
    premium: Type.Optional(Text('The column with the premium that was charged.')),
    excess: Type.Optional(Text("The column with each row's own excess. A blank cell means the rate book's.")),
    limit: Type.Optional(Text("The column with each row's own limit. A blank cell means the rate book's.")),
    expiring: Type.Optional(
      Text(
        'The column with the expiring premium, which `rate --renewal` reads if the rate book has a `renewalCap`.',
      ),
    ),
    derive: Type.Optional(
      Named(Text(), {
        description: "New columns, each calculated from the file's columns by an expression.",
      }),
    ),
    types: Type.Optional(
      Named(ColumnType, {
        description: 'The type of each column that those expressions read. Default: `number`.',
      }),
    ),
  },
  {
    description:
      'The columns of a policy file for `ratebook rate` and `compare`, besides the one for each factor. With no `layout`, a column headed `exposure` is read if there is one.',
  },
);
export type PortfolioLayout = Static<typeof PortfolioLayout>;

/** The keys of `large` that state one load for every item. */
export const STATED_LOAD_KEYS = ['load', 'loadTable', 'catastropheLoad', 'meanExcess'] as const;
