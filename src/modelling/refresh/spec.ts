import { Type, type Static } from '@sinclair/typebox';
import { NonNegative, Positive, Share, Strict, Text } from '../../core/schema/types.js';
import { TableSource } from '../../tables/table.js';

const Gates = Strict({
  holdout: Type.Optional(
    Strict(
      {
        lossDeviance: Type.Optional(NonNegative('0 allows no worsening; 0.01 allows 1%.')),
        countDeviance: Type.Optional(NonNegative()),
        largeDeviance: Type.Optional(NonNegative('Of the cost above the cap.')),
      },
      { minProperties: 1, description: 'How much worse than the book in force the model may score.' },
    ),
  ),
  change: Type.Optional(
    Strict(
      { min: Type.Optional(Type.Number()), max: Type.Optional(Type.Number()) },
      { minProperties: 1, description: "Bounds on the change in the portfolio's technical premium." },
    ),
  ),
  dislocation: Type.Optional(
    Type.Array(
      Strict({
        beyond: NonNegative('A move in technical premium, up or down.'),
        share: Share('The most policies that may move by more.'),
      }),
    ),
  ),
  quotes: Type.Optional(
    Type.Array(
      Strict({
        risk: Text('A risk file.'),
        technical: Type.Optional(Positive('The pinned premium. Omitted: that of the book in force.')),
        within: NonNegative('How far it may move, as a share.'),
      }),
    ),
  ),
});
export type Gates = Static<typeof Gates>;

/** The `refresh` key of a model file. */
export const RefreshSpec = Strict(
  {
    holdout: Type.Optional(
      Type.Union([Type.String(), Type.Number()], {
        description: 'The period to test on. Omitted: the latest.',
      }),
    ),
    portfolio: Type.Optional(TableSource),
    gates: Type.Optional(Gates),
  },
  {
    description:
      'What `ratebook refresh` tests. The portfolio defaults to the latest period of the policies.',
  },
);
export type RefreshSpec = Static<typeof RefreshSpec>;
