import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, Named, OneOf, Positive, Strict, Text } from '../../core/schema/types.js';

const Strength = (description: string) =>
  Type.Union([Positive(), Type.Literal('auto')], {
    description: `${description} Give the strength as a number of claims, or \`auto\` to choose it from the data by marginal likelihood.`,
  });

/** What an actuary imposes on one term. */
export const TermShape = Strict({
  fixed: Type.Optional(
    Type.Union([Named(Positive()), Type.Number()], {
      description:
        'Relativities that you set yourself, by level (write `North:Van` for a cell of an ' +
        "interaction), or one number for a curve's coefficient. The rest of the model is refitted " +
        'around them. They are measured against the base level, which is 1 unless you fix it too; the ' +
        'fit warns if that base is neither stated nor fixed.',
    }),
  ),
  shrink: Type.Optional(
    Strength(
      'Pulls the levels toward their average. With a strength of k, a level with n claims keeps ' +
        'about n ÷ (n + k) of its log relativity. Levels with no claims then get an estimate and are ' +
        'not referred, and a factor that is nested in another is no longer aliased with it.',
    ),
  ),
  smooth: Type.Optional(
    Strength(
      'Pulls each level toward the straight line through its neighbours, by a penalty on second ' +
        'differences. The levels are treated as evenly spaced. If they are words, list them in order ' +
        "in the factor's `levels`.",
    ),
  ),
  neighbours: Type.Optional(
    Strength(
      'Pulls each level toward the next one, by a penalty on first differences, or toward the ' +
        'nearest places if the factor has `coordinates`. In an interaction it acts along the factors ' +
        'that have bands or coordinates.',
    ),
  ),
  monotone: Type.Optional(
    OneOf(['increasing', 'decreasing'], {
      description:
        'Makes the relativities only rise, or only fall, from one level to the next. The fit is the ' +
        'best one that keeps this order, so some neighbouring levels may share a relativity and a ' +
        'curve may be flat. An interaction on the same factor is not held to the order.',
    }),
  ),
  maxMove: Type.Optional(
    Positive(
      "The most that this term's relativities may move from the last book: 0.1 is 10%. Default: " +
        '`lastBook.maxMove`.',
    ),
  ),
});
export type TermShape = Static<typeof TermShape>;

export const PENALTY_KEYS = ['shrink', 'smooth', 'neighbours'] as const;
export type PenaltyKey = (typeof PENALTY_KEYS)[number];

export const isPenalised = ({ shape }: { shape: TermShape }): boolean =>
  PENALTY_KEYS.some((key) => shape[key] !== undefined);

/** Fine bands, postcodes and accounts have too few claims each to stand alone, even in the unshaped fit. */
export const needsPenalty = (term: { shape: TermShape; isControl?: boolean }): boolean =>
  term.shape.neighbours !== undefined || (term.isControl === true && isPenalised(term));

export const LastBook = Strict(
  {
    book: Type.Optional(
      Text(
        'The folder of the last book, relative to the model file. `ratebook refresh` uses the book in ' +
          'force instead.',
      ),
    ),
    maxMove: Type.Optional(
      Positive(
        'The most that any relativity may move from the last book, unless it is `fixed`: 0.1 is 10%. ' +
          'A curve is held to this over its whole range, and a new term moves from 1. A new level has ' +
          'no limit, and the fit warns of it. The limit applies to each table, so a premium can move by ' +
          'more.',
      ),
    ),
    keepSizes: Type.Optional(
      Type.Array(Text(), {
        description:
          "The perils that keep the last book's claim sizes and large-claim loads, for when the new " +
          'data have too few large claims. Both books must have the same cap, excess, maximum loss and ' +
          'cost date.',
      }),
    ),
    change: Type.Optional(
      Type.Number({
        exclusiveMinimum: -1,
        maximum: 10,
        description:
          "The overall change in technical premium to aim for: 0.04 is a rise of 4%. Every peril's " +
          "`balance` is scaled so that the latest period's policies, priced as renewals, change by this " +
          'much. The policy file needs the columns that the last book rates on. The fit also shows the ' +
          'change that the data indicated.',
      }),
    ),
    inception: Type.Optional(
      IsoDate(
        'The inception date at which `change` is measured. It matters when the two books have ' +
          'different trends. Default: the cost date.',
      ),
    ),
  },
  {
    description:
      'The previous rate book, and limits on how far the new one may move from it. Its base levels, ' +
      'automatic bands and curve references are carried over, so that the two books can be ' +
      'compared.',
  },
);
export type LastBook = Static<typeof LastBook>;
