import { Type, type Static, type TObject } from '@sinclair/typebox';
import { LargeClaims, LimitTable, LoadTable, Trend } from '../../book/schema/assumptions.js';
import { statedCurveKeys } from '../../book/schema/stated-curves.js';
import { OneOf, Positive, Strict } from '../../core/schema/types.js';
import { SeverityCurveSpec } from '../../statistics/severity-curve-spec.js';
import { ModelDevelopment } from '../../studies/development/keys.js';
import { FromStudy } from '../../studies/study.js';
import { curveChoiceKeys, LimitChoice, LoadChoice } from '../../studies/tail/choices.js';

const Fit = Type.Literal('fit', { description: "From the model's own claims." });

const ModelTrend = Type.Optional(Type.Union([...Trend.anyOf, Fit, FromStudy('trend')]));

/** At the top of a model file these are every peril's defaults; a peril's own replace them key by key. */
export const assumptionKeys = {
  development: Type.Optional(ModelDevelopment),
  trend: Type.Optional(Strict({ frequency: ModelTrend, severity: ModelTrend })),
  curve: Type.Optional(
    Type.Union(
      [
        OneOf(['fit', 'none']),
        Strict({ fit: Strict(curveChoiceKeys) }),
        FromStudy('tail'),
        Strict({ ...SeverityCurveSpec.properties, ...statedCurveKeys }),
      ],
      {
        description:
          "Claim sizes in the money of the cost date, net of the fitted cover's excess. " +
          'Omitted: listed claims as they stand, given 50 or more.',
      },
    ),
  ),
  large: Type.Optional(
    Strict({
      ...LargeClaims.properties,
      loadTable: Type.Optional(
        Type.Union([LoadTable, Type.Literal('derive'), LoadChoice, FromStudy('tail')]),
      ),
      limitTable: Type.Optional(
        Type.Union([LimitTable, Type.Literal('derive'), LimitChoice, FromStudy('tail')]),
      ),
      k: Type.Optional(
        Type.Union([Positive(), OneOf(['fit', 'none'])], {
          description:
            "The claim count that gives a risk's own large claims half weight. " +
            'Omitted: fitted where the model has accounts, listed claims and a cap.',
        }),
      ),
    }),
  ),
};

export type ModelAssumptions = Static<TObject<typeof assumptionKeys>>;
