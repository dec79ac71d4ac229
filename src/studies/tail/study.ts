import { Type, type Static } from '@sinclair/typebox';
import { claimSizes } from '../../actuarial/large-claims/fit-curve.js';
import { curveLoad } from '../../actuarial/large-claims/tables.js';
import { unseenCostWarnings } from '../../actuarial/large-claims/tail-warnings.js';
import { thresholdFits, trialThresholds } from '../../actuarial/large-claims/thresholds.js';
import { InputError } from '../../core/errors.js';
import { Described, NonNegative, Positive, Strict } from '../../core/schema/types.js';
import { countUpTo } from '../../statistics/interpolate.js';
import { roundNumbers } from '../../statistics/round-numbers.js';
import { SeverityCurveSpec } from '../../statistics/severity-curve-spec.js';
import { severityCurve, type SeverityCurve } from '../../statistics/severity-curve.js';
import type { Folder } from '../../tables/folder.js';
import { claimListKeys, readClaimList } from '../claim-list.js';
import { Method, type Study } from '../study.js';
import { curveChoiceKeys, LimitChoice, LoadChoice } from './choices.js';
import { curveThrough, deriveLimitTable, deriveLoadTable, refuseInfiniteMean } from './derive.js';
import { tailExhibits } from './exhibits.js';
import type { LimitCost, TailResult } from './result.js';

const TailSpec = Strict({
  method: Method('tail'),
  ...claimListKeys,
  ...curveChoiceKeys,
  severity: Type.Optional(
    Type.Object(SeverityCurveSpec.properties, {
      additionalProperties: false,
      description: 'A stated curve from which to derive the tables, in place of a list of claims.',
    }),
  ),
  thresholds: Type.Optional(
    Type.Array(NonNegative(), {
      maxItems: 100,
      description:
        'Other thresholds to compare with the chosen one. For each, the study shows the claims above ' +
        'it, the mean excess, the shape, the modified scale and the Kolmogorov-Smirnov distance. ' +
        'Default: a range of thresholds chosen from the claims.',
    }),
  ),
  maximum: Type.Optional(
    Positive(
      'The claim size at which large-claim loads stop; cost above it counts as catastrophe. A tail ' +
        'with a shape of 1 or more has no finite mean, and gives no loads without this or `limit`.',
    ),
  ),
  limits: Type.Optional(
    Type.Array(Positive(), {
      minItems: 1,
      maxItems: 100,
      description:
        'The limits of indemnity to cost. The first is the basic limit, whose increased-limit factor ' +
        'is 1. Default: round amounts across the upper part of the curve.',
    }),
  ),
  limitTable: Type.Optional(
    Described(
      LimitChoice,
      'Settings for the table of attritional limits that the study derives from the curve.',
    ),
  ),
  loadTable: Type.Optional(
    Described(
      LoadChoice,
      'Settings for the table of large-claim loads that the study derives from the curve.',
    ),
  ),
});
type TailSpec = Static<typeof TailSpec>;

async function curveOf(spec: TailSpec, folder: Folder) {
  const { severity, body, threshold, limit, limits: marks } = spec;
  if (severity) {
    const stray = (['file', 'rows', 'body', 'threshold', 'inflation'] as const).find((key) => key in spec);
    if (stray)
      throw new InputError({
        path: stray,
        message:
          'This key is for fitting a curve, but the curve is stated in `severity`. Remove one or the other.',
      });
    return { spec: severity, sizes: undefined, tail: undefined, warnings: [] };
  }
  const claims = await readClaimList(spec, folder);
  const sizes = claimSizes(claims.amounts);
  const fit = curveThrough(sizes, { body, threshold, limit, marks });
  const nil = claims.amounts.length - sizes.length;
  const leftOut = nil > 0 ? [`Nil and negative claims are left out of the curve: ${nil}.`] : [];
  return { ...fit, sizes, warnings: [...claims.warnings, ...leftOut, ...fit.warnings] };
}

function limitCosts(curve: SeverityCurve, sizes: Float64Array | undefined, spec: TailSpec): LimitCost[] {
  const { maximum = Infinity } = spec;
  const top = Math.min(maximum, 2 * curve.quantile(0.99995));
  const limits =
    spec.limits ?? roundNumbers(Math.min(top / 10, curve.quantile(0.9) || top), top, [1, 2.5, 5]);
  return limits.map((limit) => {
    const known = limit < (spec.limit ?? Infinity) ? sizes : undefined;
    const load = curveLoad(curve, limit, maximum);
    return {
      limit,
      limitedMean: curve.limitedMean(limit),
      actualMean: known ? known.reduce((sum, size) => sum + Math.min(size, limit), 0) / known.length : null,
      survival: curve.survival(limit),
      actualSurvival: known ? 1 - countUpTo(known, limit) / known.length : null,
      factor: curve.limitedMean(limit) / curve.limitedMean(limits[0]),
      load: Number.isFinite(load) ? load : null,
    };
  });
}

export const tailStudy: Study<typeof TailSpec, TailResult> = {
  method: 'tail',
  summary:
    'A claim-size curve with a Pareto tail: threshold diagnostics, limit factors, limit and load tables.',
  schema: TailSpec,
  async run(study, folder) {
    // Loads are for the cover that the claims had.
    const spec = { ...study, maximum: Math.min(study.maximum ?? Infinity, study.limit ?? Infinity) };
    const { maximum } = spec;
    const fit = await curveOf(study, folder);
    const { sizes, tail } = fit;
    const curve = severityCurve(fit.spec);
    if (spec.loadTable) refuseInfiniteMean(curve, maximum, 'loadTable', 'Give `maximum`.');
    const mean = curve.limitedMean(maximum);
    const trials = sizes && [
      ...(spec.thresholds ?? trialThresholds(sizes)),
      ...(tail ? [tail.threshold] : []),
    ];
    const limitTable = deriveLimitTable(curve, maximum, spec.limitTable);
    const result: TailResult = {
      claimCount: sizes?.length ?? null,
      exceedances: tail?.exceedances ?? null,
      threshold: fit.spec.tail?.threshold ?? null,
      shape: fit.spec.tail?.shape ?? null,
      scale: fit.spec.tail?.scale ?? null,
      standardErrors: tail?.standardErrors ?? null,
      mean: mean < Infinity ? mean : null,
      curve: fit.spec,
      thresholds: trials ? thresholdFits(sizes, trials, spec.limit) : [],
      limits: limitCosts(curve, sizes, { ...spec, maximum }),
      limitTable,
      loadTable: mean < Infinity ? deriveLoadTable(curve, maximum, spec.loadTable, { limitTable }) : null,
    };
    const noLoads =
      mean < Infinity
        ? []
        : ['The curve has no finite mean, so there are no large-claim loads. Give `maximum`.'];
    const unseen = sizes
      ? unseenCostWarnings(curve, sizes[sizes.length - 1], maximum, 'Give `maximum` to limit that cost.')
      : [];
    const warnings = [...fit.warnings, ...noLoads, ...unseen];
    return { result, exhibits: tailExhibits(result, maximum), warnings };
  },
};
