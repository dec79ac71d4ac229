import { quoted } from '../../core/label.js';
import { STATED_LOAD_KEYS } from '../schema/assumptions.js';
import { levelKey, levelsOf } from '../schema/levels.js';
import type { Peril } from '../schema/rate-book.js';
import {
  CURVE_SHAPES,
  isInterruption,
  shapeKindOf,
  shapesOf,
  type CurveShape,
  type StatedCurve,
} from '../schema/stated-curves.js';
import { checkAscending, checkLevel, factorOfKind, within, type Factors, type Report } from './report.js';

export function checkStatedCurve(peril: Peril, curve: StatedCurve, factors: Factors, report: Report): void {
  const { maximumLoss, cover, large = {} } = peril;
  const here = within(report, 'curve');
  const kinds = new Set(shapesOf(curve).map(shapeKindOf));
  if (['lognormal', 'empirical', 'tail'].some((key) => key in curve))
    here([], 'This has two kinds of curve. Keep one.');
  checkShape(curve, here, curve.by !== undefined);
  if (kinds.size > 1 && (kinds.has('increasedLimits') || kinds.has('outages')))
    here(
      ['curves'],
      'Increased limits, outages and exposure curves cannot be mixed in one peril. Keep one kind.',
    );
  if (kinds.has('increasedLimits')) {
    const last = Math.min(
      ...shapesOf(curve).map(({ increasedLimits }) => increasedLimits?.at(-1)!.limit ?? Infinity),
    );
    if (!(cover?.limit !== undefined && cover.limit <= last))
      report(
        ['cover'],
        `Increased-limit factors need the limit that the rates are for. Give \`cover.limit\`, of at most ${last}.`,
      );
  } else if (maximumLoss === undefined) {
    here(
      [],
      `This curve is a share of ${isInterruption(curve) ? "a year's gross profit" : "each item's maximum loss"}. Name that factor as the peril's \`maximumLoss\`.`,
    );
  }
  for (const key of ['basis', ...STATED_LOAD_KEYS] as const) {
    if (large[key] !== undefined)
      report(['large', key], "The loads come from the peril's `curve`. Remove this.");
  }
  if ((curve.by === undefined) !== (curve.curves === undefined))
    return here([], 'Give both `by` and `curves`, or neither.');
  const factor =
    curve.by === undefined
      ? undefined
      : factorOfKind(factors, curve.by, ['categorical', 'banded'], within(here, 'by'));
  if (!factor) return;
  const [levels, own] = [levelsOf(factor)!, Object.entries(curve.curves!)];
  for (const [level, shape] of own) {
    checkLevel(curve.by!, level, levels, within(here, 'curves', level));
    checkShape(shape, within(here, 'curves', level), false);
  }
  const missing = levels.find((level) => !own.some(([its]) => levelKey(its) === levelKey(level)));
  if (missing !== undefined && !shapeKindOf(curve))
    here(
      ['curves'],
      `${quoted(missing)} has no curve. Add one, or give a default curve alongside \`by\` for all other levels.`,
    );
}

function checkShape(shape: CurveShape, report: Report, isOptional: boolean): void {
  const count = CURVE_SHAPES.filter((key) => shape[key] !== undefined).length;
  if (count > 1 || (count === 0 && !isOptional))
    return report([], `Give one of ${CURVE_SHAPES.map((key) => `\`${key}\``).join(', ')}.`);
  const kind = shapeKindOf(shape);
  if (kind === undefined || kind === 'swissRe') return;
  const points = pointsOf(shape);
  const here = within(report, kind);
  checkAscending(
    points.map(([x]) => x),
    'rows',
    here,
  );
  const fall = points.findIndex(
    ([x, y], at) => y < (points[at - 1]?.[1] ?? 0) || (kind !== 'outages' && (x === 0) !== (y === 0)),
  );
  if (fall >= 0) here([fall], 'The figures must start from zero and never fall. Correct this row.');
  const [x, y] = points.at(-1)!;
  if (kind !== 'increasedLimits' && (y !== 1 || (kind === 'firstLoss' && x !== 1)))
    here([points.length - 1], 'End the table at 1, which is 100%.');
}

export const pointsOf = ({ firstLoss, increasedLimits, outages = [] }: CurveShape): [number, number][] =>
  firstLoss?.map(({ share, cost }) => [share, cost]) ??
  increasedLimits?.map(({ limit, factor }) => [limit, factor]) ??
  outages.map(({ days, cumulative }) => [days, cumulative]);

/** A layer can cost no more than one as wide beneath it. Tables that are rounded miss that by a little. */
export const inconsistentLayers = (curve: StatedCurve): string[] =>
  shapesOf(curve).flatMap((shape) => {
    const points = shape.outages ? [] : [[0, 0], ...pointsOf(shape).filter(([x]) => x > 0)];
    const slope = (at: number) => (points[at][1] - points[at - 1][1]) / (points[at][0] - points[at - 1][0]);
    const at = points.findIndex((_, each) => each > 1 && slope(each) > 1.1 * slope(each - 1));
    return at < 0
      ? []
      : `In its curve, cover from ${points[at - 1][0]} to ${points[at][0]} costs more per unit of cover than the layer below it. Check those rows.`;
  });
