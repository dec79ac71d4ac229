// With no trend, a book is priced at the average of its periods. This warns where recent periods are far from that.
import { GLM_KINDS } from '../../book/schema/relativities.js';
import { percent } from '../../core/format.js';
import { named } from '../../core/records.js';
import { sumOf } from '../../core/sum-of.js';
import { timelineOf } from '../backtest/periods.js';
import { glmTitle } from '../fit/exhibits.js';
import type { PerilDetail, GlmDetail } from '../fit/fit-result.js';
import type { Model } from '../model.js';

/** Fewer leave too little scatter to judge a line by. */
const LEAST_PERIODS = 5;
const [LEAST_STANDARD_ERRORS, LEAST_GAP] = [4, 0.1];

/** Actual over the book's expected, less one, in the latest period, on a line that is beyond chance. */
function driftOf({ data }: PerilDetail, { rows, observed, rates, weights }: GlmDetail): number | undefined {
  const { periods } = timelineOf(data);
  if (periods.length < LEAST_PERIODS) return undefined;
  const { codes, levels } = data.period!;
  const [actual, expected] = [new Float64Array(levels.length), new Float64Array(levels.length)];
  rows.forEach((row, at) => {
    actual[codes[row]] += weights[at] * observed[at];
    expected[codes[row]] += weights[at] * rates[row];
  });
  const points = periods
    .filter(({ code }) => actual[code] > 0)
    .map(({ code, start }) => ({
      day: start,
      level: Math.log(actual[code] / expected[code]),
      weight: expected[code],
    }));
  if (points.length < LEAST_PERIODS) return undefined;
  type Point = (typeof points)[number];
  const mean = (of: (point: Point) => number) =>
    sumOf(points, (point) => point.weight * of(point)) / sumOf(points, ({ weight }) => weight);
  const [middle, average] = [mean(({ day }) => day), mean(({ level }) => level)];
  const spread = mean(({ day }) => (day - middle) ** 2);
  const slope = mean(({ day, level }) => (day - middle) * level) / spread;
  const lineAt = (day: number) => average + slope * (day - middle);
  const variance = mean(({ day, level }) => (level - lineAt(day)) ** 2) / spread / (points.length - 2);
  return slope ** 2 > LEAST_STANDARD_ERRORS ** 2 * variance
    ? Math.expm1(lineAt(points.at(-1)!.day))
    : undefined;
}

export const driftWarnings = (model: Model, name: string, detail: PerilDetail): string[] =>
  GLM_KINDS.flatMap((kind) => {
    const trend = { ...model.trend, ...named(model.perils, name)?.trend };
    const key = kind === 'frequency' ? kind : 'severity';
    const isStated =
      (kind === 'purePremium' ? (trend.frequency ?? trend.severity) : trend[key]) !== undefined;
    const drift = isStated ? undefined : detail[kind] && driftOf(detail, detail[kind]);
    if (drift === undefined || Math.abs(drift) < LEAST_GAP) return [];
    return (
      `The ${glmTitle(name, kind)} has ${drift > 0 ? 'risen' : 'fallen'} over the periods, and is now ${percent(Math.abs(drift))} ${drift > 0 ? 'above' : 'below'} the book, which is at their average. ` +
      `Give \`costDate\` and \`trend: { ${key}: fit }\`${drift > 0 ? '' : ', and `development` if recent claims are still to come'}.`
    );
  });
