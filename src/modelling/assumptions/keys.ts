import { Type, type Static, type TObject } from '@sinclair/typebox';
import { LargeClaims, LimitTable, LoadTable, Trend } from '../../book/schema/assumptions.js';
import { statedCurveKeys } from '../../book/schema/stated-curves.js';
import { Described, NonNegative, OneOf, Positive, Strict } from '../../core/schema/types.js';
import { SeverityCurveSpec } from '../../statistics/severity-curve-spec.js';
import { ModelDevelopment } from '../../studies/development/keys.js';
import { FromStudy } from '../../studies/study.js';
import { curveChoiceKeys, LimitChoice, LoadChoice } from '../../studies/tail/choices.js';

const Fit = Type.Literal('fit', { description: "Estimates the trend from the model's own claims." });

const ModelTrend = (subject: string) =>
  Type.Optional(
    Type.Union([...Trend.anyOf, Fit, FromStudy('trend')], {
      description:
        `The trend in ${subject}: a yearly rate (0.05 is 5% a year), an index of dates and values, ` +
        "`fit` to estimate it from the model's own claims, or `{ study: FILE }`. Default: no trend.",
    }),
  );

/** At the top of a model file these are every peril's defaults; a peril's own replace them key by key. */
export const assumptionKeys = {
  development: Type.Optional(
    Described(
      ModelDevelopment,
      "How the model's claims are developed from their reported to their ultimate values. The " +
        "patterns also go into the book, where they develop a risk's own experience.",
    ),
  ),
  trend: Type.Optional(
    Strict(
      { frequency: ModelTrend('claim frequency'), severity: ModelTrend('claim size') },
      {
        description:
          'The trends that bring past claims to the cost date, and that the book uses to carry its ' +
          'rates on to the date of a quote. They need `costDate`.',
      },
    ),
  ),
  curve: Type.Optional(
    Type.Union(
      [
        OneOf(['fit', 'none']),
        Strict({
          fit: Strict(curveChoiceKeys, {
            description:
              "Fits one curve for all items to the model's claims, in the same way as a `tail` study.",
          }),
        }),
        FromStudy('tail'),
        Strict({ ...SeverityCurveSpec.properties, ...statedCurveKeys }),
      ],
      {
        description:
          'The distribution of claim sizes that prices excesses, limits and retentions, in the money of ' +
          'the cost date and net of the excess in `cover`. By default each item gets its own fitted ' +
          'claim sizes, if the claims file has 50 or more positive claims. With no limit and no maximum ' +
          'loss they stop at the largest claim, and `fit` lets them run on to 100 times that. For one ' +
          'curve for all items, state it, fit it with `{ fit: { body, threshold } }`, or take it from a ' +
          "`tail` study, whose `costDate` must be the model's if it has one. With `none`, a quote " +
          'cannot change the excess or the limit.',
      },
    ),
  ),
  large: Type.Optional(
    Strict(
      {
        ...LargeClaims.properties,
        basis: Type.Optional(
          OneOf(['empirical', 'curve', 'table'], {
            description:
              'Where the large-claim load comes from. `empirical` gives one load for all items, from the ' +
              'claims above the cap. `curve` takes the cost above the cap from the fitted sizes, without ' +
              'balancing it to the claims. `table` uses `loadTable`, and is the default if there is one. ' +
              "Otherwise the default is each item's own claim sizes, or `empirical` for a peril with one " +
              'curve.',
          }),
        ),
        load: Type.Optional(
          NonNegative(
            'The large-claim load: the cost between the cap and the maximum, as a share of capped cost. ' +
              'It is for the `empirical` basis, and replaces the figure from the claims.',
          ),
        ),
        maximum: Type.Optional(
          Positive(
            'The claim size at which large claims end. Cost above it is still charged, as catastrophe; ' +
              'only `cover.limit` removes cost. It cannot be below the cap.',
          ),
        ),
        catastropheLoad: Type.Optional(
          NonNegative(
            'The cost above `maximum`, as a share of capped cost. It replaces the figure from the claims ' +
              'or the curve.',
          ),
        ),
        meanExcess: Type.Optional(
          NonNegative(
            'The average cost above the cap, up to the maximum, of a claim that exceeds the cap. It ' +
              'replaces the figure from the claims or the curve.',
          ),
        ),
        loadTable: Type.Optional(
          Type.Union([LoadTable, Type.Literal('derive'), LoadChoice, FromStudy('tail')], {
            description:
              'The large-claim load for each attritional limit and grade of run-away exposure. Give rows of ' +
              '`{ limit, low, medium, high }`, or `derive` to work them out from the curve, or `{ runAway, ' +
              'limits }` to derive them with your own settings, or `{ study: FILE }`.',
          }),
        ),
        limitTable: Type.Optional(
          Type.Union([LimitTable, Type.Literal('derive'), LimitChoice, FromStudy('tail')], {
            description:
              "The attritional limit, at which a risk's own claims are capped, for each size of risk and " +
              'grade of exposure potential. Give rows of `{ expectedClaims, low, medium, high }`, or ' +
              '`derive` to work them out from the curve, or `{ stability, expectedClaims }` to derive them ' +
              'with your own settings, or `{ study: FILE }`.',
          }),
        ),
        k: Type.Optional(
          Type.Union([Positive(), OneOf(['fit', 'none'])], {
            description:
              "The number of claims at which a risk's own large claims get half the weight: with N claims, " +
              'the weight is N ÷ (N + k). `fit` estimates it from the data, and `none` gives no weight. ' +
              'Default: it is fitted if the model has `policies.account`, a claims file and a cap.',
          }),
        ),
      },
      {
        description:
          'How the part of each claim above the `cap` is priced. At the top level of the model, it does ' +
          'not apply to a peril that has no cap.',
      },
    ),
  ),
};

export type ModelAssumptions = Static<TObject<typeof assumptionKeys>>;
