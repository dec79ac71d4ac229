import { Type, type Static } from '@sinclair/typebox';
import { Described, NonNegative, Positive, Share, Strict, Text } from '../../core/schema/types.js';
import { TableSource } from '../../tables/table.js';

const Gates = Strict(
  {
    holdout: Type.Optional(
      Strict(
        {
          lossDeviance: Type.Optional(
            NonNegative(
              'The share by which the deviance of capped cost may exceed that of the book in force. 0 ' +
                'allows no worsening, and 0.02 allows 2%.',
            ),
          ),
          countDeviance: Type.Optional(
            NonNegative(
              'The share by which the deviance of claim counts may exceed that of the book in force.',
            ),
          ),
          largeDeviance: Type.Optional(
            NonNegative(
              'The share by which the deviance of the cost above the cap may exceed that of the book in ' +
                'force. This score rests on few claims, so allow it more room than the others.',
            ),
          ),
        },
        {
          minProperties: 1,
          description:
            'How much worse than the book in force the model may score on the hold-out period. A score ' +
            'that cannot be measured fails its gate.',
        },
      ),
    ),
    change: Type.Optional(
      Strict(
        {
          min: Type.Optional(
            Type.Number({ description: 'The lowest change allowed. -0.05 allows a fall of up to 5%.' }),
          ),
          max: Type.Optional(
            Type.Number({ description: 'The highest change allowed. 0.1 allows a rise of up to 10%.' }),
          ),
        },
        {
          minProperties: 1,
          description:
            "Limits on the overall change in the portfolio's premium. This is the technical premium, or " +
            'the tariff premium if either book has a tariff.',
        },
      ),
    ),
    dislocation: Type.Optional(
      Type.Array(
        Strict({
          beyond: NonNegative('The size of change in premium, up or down, that counts as large. 0.2 is 20%.'),
          share: Share('The largest share of policies that may move by more than `beyond`.'),
        }),
        {
          description:
            'Limits on how many policies may have a large change in premium. `{ beyond: 0.2, share: 0.05 ' +
            '}` lets at most 5% of policies move by more than 20%.',
        },
      ),
    ),
    quotes: Type.Optional(
      Type.Array(
        Strict({
          risk: Text('The path of a risk file, relative to the model file.'),
          technical: Type.Optional(
            Positive(
              'The technical premium that the risk should have. Default: its technical premium on the book ' +
                'in force.',
            ),
          ),
          within: NonNegative(
            'How far the premium may differ from that figure, as a share of it. 0.1 is 10%.',
          ),
        }),
        {
          description:
            'Test risks whose technical premium must stay close to an expected figure. If the draft ' +
            'cannot price one, its gate fails.',
        },
      ),
    ),
  },
  { description: 'The tests that the draft book must pass. With no gates, every draft passes.' },
);
export type Gates = Static<typeof Gates>;

/** The `refresh` key of a model file. */
export const RefreshSpec = Strict(
  {
    holdout: Type.Optional(
      Type.Union([Type.String(), Type.Number()], {
        description:
          'The period that the back-test leaves out of the fit and then predicts. Default: the latest period.',
      }),
    ),
    portfolio: Type.Optional(
      Described(
        TableSource,
        'A file of the policies on which the old and new premiums are compared. Default: the latest ' +
          "period of the model's policy file, after its `where`.",
      ),
    ),
    gates: Type.Optional(Gates),
  },
  {
    description: 'How `ratebook refresh` tests a refitted draft against the book in force.',
  },
);
export type RefreshSpec = Static<typeof RefreshSpec>;
