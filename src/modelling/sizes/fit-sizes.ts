// From ground-up losses to a peril's `sizes`.
import { sampleCorrelation } from 'simple-statistics';
import { bandLabels } from '../../book/schema/bands.js';
import { SIZE_BAND, type ClaimSizes } from '../../book/schema/claim-sizes.js';
import type { Factor } from '../../book/schema/rate-book.js';
import {
  bandEdgesFor,
  bandStepsFor,
  layerCells,
  type LayerTerm,
  type SizeSample,
} from '../../statistics/layers/cells.js';
import { fitLayers, layerEvidence } from '../../statistics/layers/fit.js';
import type { AssumptionContext } from '../assumptions/input.js';
import { withoutFloatError } from '../assumptions/restate.js';
import { pick, total } from '../data/model-data.js';
import { wantsTail } from './choice.js';
import type { GroundUpLosses } from './ground-up.js';
import { curveTerms, sizeTerms } from './terms.js';

/** Where a tail is asked for and nothing else stops it, it runs to this many times the largest claim. */
const TAIL_REACH = 100;
/** The gain in log marginal likelihood for which sizes are measured against a factor. */
const LEAST_GAIN = 2;
/** The power is chosen on no more losses than this. */
const MOST_FOR_THE_POWER = 30_000;

interface Scale {
  factor: string;
  reference: number;
  range: [number, number];
  /** By loss: the log of the factor over its reference. */
  logs: Float64Array;
}

const isLogCurve = (factor: Factor | undefined) => factor?.kind === 'curve' && factor.curve === 'log';

/** The factor that sizes may grow with: the maximum loss, or else the log curve that they follow most. */
function scaleOf(
  context: AssumptionContext,
  terms: string[][],
  { rows, to }: GroundUpLosses,
): Scale | undefined {
  const curves = terms
    .filter((names) => names.length === 1 && isLogCurve(context.factors.get(names[0])))
    .flat();
  const logSizes = Array.from(to, Math.log);
  const strengths = curves.map(
    (name) => sampleCorrelation(Array.from(curveTerms(context, name, rows)), logSizes) || 0,
  );
  const factor =
    context.maximumLoss ??
    (Math.max(...strengths) > 0 ? curves[strengths.indexOf(Math.max(...strengths))] : undefined);
  if (factor === undefined) return undefined;
  const values = context.data.factors.get(factor) as Float64Array;
  const low = values.reduce((least, value) => Math.min(least, value));
  const high = values.reduce((most, value) => Math.max(most, value));
  if (!(low > 0)) return undefined;
  const logs = pick(values, rows).map(Math.log);
  const reference = Number(Math.exp(total(logs) / logs.length).toPrecision(1));
  const stated = context.factors.get(factor)!;
  const range = (stated.kind === 'curve' && stated.range) || [low, high];
  return {
    factor,
    reference,
    range: [Math.min(low, range[0] || low), Math.max(high, range[1])],
    logs: logs.map((log) => log - Math.log(reference)),
  };
}

function scaled(
  { from, to, isCensored }: SizeSample,
  logs: Float64Array | undefined,
  power: number,
): SizeSample {
  const shrink = (sizes: Float64Array) => sizes.map((size, at) => size * Math.exp(-power * logs![at]));
  return power === 0 ? { from, to, isCensored } : { from: shrink(from), to: shrink(to), isCensored };
}

/** The power of the scale against which the losses are most alike. */
function powerOf(losses: SizeSample, scale: Scale, terms: LayerTerm[]): number {
  const stride = Math.ceil(losses.to.length / MOST_FOR_THE_POWER);
  const sampled = <Values extends Float64Array | Int32Array | Uint8Array>(values: Values) =>
    values.filter((_, at) => at % stride === 0) as Values;
  const sample = {
    from: sampled(losses.from),
    to: sampled(losses.to),
    isCensored: sampled(losses.isCensored),
  };
  const few = terms.map((term) => ({
    ...term,
    columns: sampled(term.columns),
    values: term.values && sampled(term.values),
  }));
  const steps = bandStepsFor(sample);
  const evidences = new Map<number, number>();
  const logs = sampled(scale.logs);
  const evidenceAt = (power: number) => {
    if (!evidences.has(power)) {
      const sizes = scaled(sample, logs, power);
      evidences.set(power, layerEvidence(layerCells(sizes, bandEdgesFor(sizes, steps), few)));
    }
    return evidences.get(power)! + (power === 0 ? LEAST_GAIN : 0);
  };
  const bestOf = (powers: number[]) =>
    powers
      .filter((power) => power >= 0 && power <= 1)
      .reduce((best, power) => (evidenceAt(power) > evidenceAt(best) ? power : best));
  const rough = bestOf([0, 0.2, 0.4, 0.6, 0.8, 1]);
  return bestOf([rough, ...[-0.1, 0.1].map((step) => Number((rough + step).toFixed(1)))]);
}

/** Six figures are more than any shape is known to. */
const rounded = (value: number): number => Number(value.toPrecision(6));

export function fitSizes(
  context: AssumptionContext,
  losses: GroundUpLosses,
  severityTerms = context.terms.severity,
): ClaimSizes {
  const { rowCover, spec } = context;
  const wanted = spec.large?.basis === 'empirical' ? [] : severityTerms;
  const scale = scaleOf(context, wanted, losses);
  const isScale = (factors: string[]) =>
    factors.length === 1 && factors[0] === scale?.factor && isLogCurve(context.factors.get(scale.factor));
  const terms = sizeTerms(
    context,
    wanted.filter((factors) => !isScale(factors)),
    losses.rows,
  );
  const oneColumn = (values: Float64Array) => ({
    columns: new Int32Array(values.length),
    columnCount: 1,
    values,
  });
  const scaleTerms = scale ? [oneColumn(scale.logs), oneColumn(scale.logs.map((log) => log * log))] : [];
  const power = scale ? powerOf(losses, scale, scaleTerms) : 0;
  const sample = scaled(losses, scale?.logs, power);
  const edges = bandEdgesFor(sample, bandStepsFor(sample));
  const { baseline, effects } = fitLayers(layerCells(sample, edges, [...scaleTerms, ...terms]));

  const [slopes, curvatures] = effects.splice(0, scaleTerms.length).map((effect) => effect?.[0]);
  const labels = bandLabels(edges);
  const tables = terms.flatMap(({ factors, levels, values }, at) => {
    const rows = effects[at]?.flatMap((byBand, column) =>
      byBand.map((effect, band) => ({
        levels: [...levels[column], labels[band]],
        value: rounded(values ? effect : Math.exp(effect)),
      })),
    );
    return rows ? { factors: [...factors, SIZE_BAND], rows } : [];
  });
  const largestClaim = withoutFloatError(losses.to.reduce((most, size) => Math.max(most, size)));
  const isStopped = context.maximumLoss !== undefined || rowCover.book?.limit !== undefined;
  const isScaled = scale && (power > 0 || slopes || curvatures);
  return {
    bands: baseline.map((logShape, band) => ({
      from: edges[band - 1] ?? 0,
      shape: rounded(Math.exp(logShape)),
      ...(slopes && { slope: rounded(slopes[band]) }),
      ...(curvatures && { curvature: rounded(curvatures[band]) }),
    })),
    ...(tables.length > 0 && { tables }),
    ...(isScaled && {
      scale: { factor: scale.factor, reference: scale.reference, power, range: scale.range },
    }),
    ...(rowCover.lowestExcess !== (rowCover.book?.excess ?? 0) && { lowestExcess: rowCover.lowestExcess }),
    ...(rowCover.varies && rowCover.book?.excess && { groundUpFrequency: true }),
    claimCount: losses.to.length,
    largestClaim,
    ...(!isStopped && {
      stop: wantsTail(spec) ? Number((TAIL_REACH * largestClaim).toPrecision(1)) : largestClaim,
    }),
  };
}
