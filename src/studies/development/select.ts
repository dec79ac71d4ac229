// From a study's choices, which name origins and ages, to the chain ladder's rows and columns.
import { chainLadder, type FactorChoice } from '../../actuarial/development/chain-ladder.js';
import { tailFactors } from '../../actuarial/development/tail.js';
import { InputError } from '../../core/errors.js';
import { labelKey, listed, quoted } from '../../core/label.js';
import type { DevelopmentSpec } from './spec.js';
import type { DatedTriangle } from './triangle-time.js';

function rowOf({ origins }: DatedTriangle, origin: string | number, path: string): number {
  const row = origins.findIndex((label) => labelKey(label) === labelKey(String(origin)));
  if (row >= 0) return row;
  const message = `There is no origin ${quoted(String(origin))}. The origins are ${listed(origins)}.`;
  throw new InputError({ path, message });
}

function columnOf({ ages }: DatedTriangle, age: string | number, path: string): number {
  const starts = ages.slice(0, -1);
  if (starts.includes(Number(age))) return starts.indexOf(Number(age));
  const message = `No factor starts at age ${quoted(String(age))}. The factors start at ages ${listed(starts.map(String))}. For later development, give \`tail\`.`;
  throw new InputError({ path, message });
}

/** A figure for every origin. */
export function byOrigin(triangle: DatedTriangle, figures: Record<string, number>, path: string): number[] {
  const given = new Map(
    Object.entries(figures).map(([origin, value]) => [rowOf(triangle, origin, path), value]),
  );
  return triangle.origins.map((origin, row) => {
    const value = given.get(row);
    if (value !== undefined) return value;
    throw new InputError({ path, message: `There is no figure for the origin ${quoted(origin)}. Add one.` });
  });
}

function factorChoice(triangle: DatedTriangle, spec: DevelopmentSpec): FactorChoice {
  const exclusions = (spec.exclude ?? []).map(({ origin, age }, at) => ({
    row: rowOf(triangle, origin, `exclude[${at}].origin`),
    column: age === undefined ? undefined : columnOf(triangle, age, `exclude[${at}].age`),
  }));
  const selected: number[] = [];
  for (const [age, factor] of Object.entries(spec.selected ?? {})) {
    selected[columnOf(triangle, age, 'selected')] = factor;
  }
  return {
    average: spec.average,
    latest: spec.latest,
    selected,
    excluded: (row, column) =>
      exclusions.some((link) => link.row === row && (link.column ?? column) === column),
  };
}

/** The development beyond the triangle, step by step. */
function tailSteps(triangle: DatedTriangle, factors: number[], spec: DevelopmentSpec) {
  const { tail, tailFrom, tailYears } = spec;
  const { months } = triangle;
  const last = months[months.length - 1];
  if (typeof tail !== 'string') {
    if (tailFrom !== undefined) {
      throw new InputError({
        path: 'tailFrom',
        message:
          'This key is for a fitted tail. Give `tail: exponential` or `tail: inverse-power`, or remove it.',
      });
    }
    return tail === undefined || tail === 1 ? [] : [{ months: last + 12 * (tailYears ?? 1), factor: tail }];
  }
  const gap = months[1] - months[0];
  if (months.some((age, column) => column > 0 && age - months[column - 1] !== gap)) {
    throw new InputError({
      path: 'tail',
      message: 'A curve needs evenly spaced ages. Give the tail as a number.',
    });
  }
  return tailFactors(factors, {
    curve: tail,
    firstColumn: tailFrom === undefined ? 0 : columnOf(triangle, tailFrom, 'tailFrom'),
    steps: Math.ceil((12 * (tailYears ?? 30)) / gap),
  }).map((factor, step) => ({ months: last + gap * (step + 1), factor }));
}

/** The chain ladder as the study selects it, and each age's factor to ultimate through to the tail's end. */
export function selectDevelopment(triangle: DatedTriangle, spec: DevelopmentSpec) {
  const choice = factorChoice(triangle, spec);
  const steps = tailSteps(triangle, chainLadder(triangle, choice).factors, spec);
  const remaining = (from: number) => steps.slice(from).reduce((product, step) => product * step.factor, 1);
  const ladder = chainLadder(triangle, choice, remaining(0));
  const toUltimate = [
    ...triangle.months.map((months, column) => ({ months, factor: ladder.toUltimate[column] })),
    ...steps.map(({ months }, step) => ({ months, factor: remaining(step + 1) })),
  ];
  return { ladder, tail: remaining(0), toUltimate };
}
