import { Type, type Static } from '@sinclair/typebox';
import { IsoDate, Named, OneOf, Positive, Strict, Text } from '../../core/schema/types.js';

const Strength = (description: string) =>
  Type.Union([Positive(), Type.Literal('auto')], {
    description: `${description} In claims; \`auto\` chooses by marginal likelihood.`,
  });

const MaxMove = Positive('The most that a relativity may move from the last book: 0.1 is 10%.');

/** What an actuary imposes on one term. */
export const TermShape = Strict({
  fixed: Type.Optional(
    Type.Union([Named(Positive()), Type.Number()], {
      description: "Relativities by level, or a curve's coefficient. The rest is refitted around them.",
    }),
  ),
  shrink: Type.Optional(Strength('Pulls thin levels toward the average.')),
  smooth: Type.Optional(Strength('Pulls each level toward the line through its neighbours.')),
  neighbours: Type.Optional(Strength('Pulls each level toward the next, or the nearest on the map.')),
  monotone: Type.Optional(OneOf(['increasing', 'decreasing'])),
  maxMove: Type.Optional(MaxMove),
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
    book: Type.Optional(Text('Its folder. `refresh` gives the book in force instead.')),
    maxMove: Type.Optional(MaxMove),
    keepSizes: Type.Optional(
      Type.Array(Text(), { description: 'Perils that keep its claim sizes and large-claim loads.' }),
    ),
    change: Type.Optional(
      Type.Number({
        exclusiveMinimum: -1,
        maximum: 10,
        description:
          "The overall change in technical premium to rebalance to, on the latest period's policies.",
      }),
    ),
    inception: Type.Optional(
      IsoDate('When the change is measured, if the books have trends. Default: the cost date.'),
    ),
  },
  { description: 'How far the new book may move from the last one.' },
);
export type LastBook = Static<typeof LastBook>;
