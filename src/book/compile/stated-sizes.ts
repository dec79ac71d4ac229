// From a peril's stated curve and one item's factors to that item's distribution of loss.
import { costTable, swissReCurve, type LossShape } from '../../actuarial/exposure-curves.js';
import type { ItemCurve } from '../../actuarial/layers.js';
import { piecewiseLinear } from '../../statistics/size-distributions.js';
import { levelKey, levelsOf } from '../schema/levels.js';
import { shapeKindOf, type CurveShape, type StatedCurve } from '../schema/stated-curves.js';
import type { FactorValue, Remark } from './factor-reader.js';
import type { CompiledFactor, CompiledFactors } from './factors.js';
import { factorValueOf } from './relativities.js';

export const DAYS_A_YEAR = 365;

/** An outage costs its share of a year's value. */
function lossShapeOf({ swissRe, firstLoss, increasedLimits, outages = [] }: CurveShape): LossShape {
  if (swissRe !== undefined) return swissReCurve(swissRe);
  if (firstLoss)
    return costTable(
      firstLoss.map(({ share }) => share),
      firstLoss.map(({ cost }) => cost),
    );
  if (increasedLimits)
    return costTable(
      increasedLimits.map(({ limit }) => limit),
      increasedLimits.map(({ factor }) => factor),
    );
  const years = [0, ...outages.map(({ days }) => days / DAYS_A_YEAR)];
  const { survival, limitedMoment } = piecewiseLinear(years, [
    0,
    ...outages.map(({ cumulative }) => cumulative),
  ]);
  return { survival, limitedMean: (x) => limitedMoment(x, 1), end: years.at(-1)! };
}

export class StatedSizes {
  readonly byLevel: CompiledFactor[];
  readonly byValue: CompiledFactor[] = [];
  readonly implied = undefined;
  /** By level of the factor that chooses them, or one. */
  private readonly shapes: { stated: CurveShape; loss: LossShape }[];

  /** Curves are of the part of a loss above `excess`, which is the book's. */
  constructor(
    curve: StatedCurve,
    private readonly excess: number,
    { byName }: CompiledFactors,
  ) {
    const by = curve.by === undefined ? undefined : byName.get(curve.by);
    const own = new Map(Object.entries(curve.curves ?? {}).map(([level, shape]) => [levelKey(level), shape]));
    this.byLevel = by ? [by] : [];
    this.shapes = ((by && levelsOf(by.definition)) ?? ['']).map((level) => {
      const stated = own.get(levelKey(level)) ?? curve;
      return { stated, loss: lossShapeOf(stated) };
    });
  }

  keyOf(item: FactorValue[], remarks: Remark[]): string {
    return `${this.byLevel.length > 0 ? factorValueOf(item, this.byLevel[0].index, remarks).code : 0},`;
  }

  shapeOf(key: string): CurveShape {
    return this.shapes[parseInt(key)].stated;
  }

  /** A stated curve is in the money of the quote, as the maximum loss is. So the trend moves its cost and not its shape. */
  curveOf(_item: FactorValue[], key: string, maximumLoss: number, trend: number): ItemCurve {
    const { stated, loss } = this.shapes[parseInt(key)];
    const { excess } = this;
    const [unit, start] = shapeKindOf(stated) === 'increasedLimits' ? [1, excess] : [maximumLoss, 0];
    const onShape = (amount: number) => ((amount + excess) * trend - start) / unit;
    const survival = (x: number) => (x <= 0 ? 1 : loss.survival(x));
    const limitedMean = (x: number) => (x <= 0 ? x : loss.limitedMean(x));
    const counted = unit > 0 ? survival((excess - start) / unit) : 0;
    if (counted === 0) return { passing: () => 0, mean: () => 0 };
    return {
      passing: (amount) => survival(onShape(amount)) / counted,
      mean: (from, to) =>
        to > from
          ? (Math.max(0, limitedMean(onShape(to)) - limitedMean(onShape(from))) * unit) / trend / counted
          : 0,
    };
  }
}
