import { appendDigits } from './numbering.js';
import { isCoded, type CodedVariable, type Codes, type Term, type Variable } from './problem.js';

/** A term's part of the design matrix: each row has one entry, and there a value (1 if there are none). */
export interface TermRows {
  entryCount: number;
  entries: Codes;
  values?: Float64Array;
}

export const codedVariables = (term: Term, variables: Variable[]): CodedVariable[] =>
  term.variables.map((index) => variables[index]).filter(isCoded);

export function termRows(term: Term, variables: Variable[], rowCount: number): TermRows {
  const coded = codedVariables(term, variables);
  const numeric = term.variables
    .map((index) => variables[index])
    .flatMap((each) => (isCoded(each) ? [] : [each.values]));
  return {
    entryCount: combinationCount(coded),
    entries: coded.length === 1 ? coded[0].codes : jointCodes(coded, rowCount),
    values:
      numeric.length === 0
        ? undefined
        : numeric.reduce((left, right) => left.map((value, row) => value * right[row])),
  };
}

/** One code for each combination of levels, the last variable running fastest. */
export function jointCodes(coded: Omit<CodedVariable, 'base'>[], rowCount: number): Int32Array {
  const joint = new Int32Array(rowCount);
  for (const { codes, levelCount } of coded) appendDigits(joint, codes, levelCount);
  return joint;
}

/** Adds to each row its code's effect, times its value. */
export function addEffects(
  to: Float64Array,
  effects: Float64Array,
  codes: Codes,
  values?: Float64Array,
): void {
  if (values) for (let row = 0; row < to.length; row++) to[row] += effects[codes[row]] * values[row];
  else for (let row = 0; row < to.length; row++) to[row] += effects[codes[row]];
}

/** Whether `term` is an interaction that contains `margin`. */
export const isMargin = (margin: Term, term: Term): boolean =>
  margin.variables.length < term.variables.length &&
  margin.variables.every((index) => term.variables.includes(index));

export const combinationCount = (coded: { levelCount: number }[]): number =>
  coded.reduce((count, { levelCount }) => count * levelCount, 1);

/** How far apart two entries lie that differ by one level of the variable at `position`. */
export const strideOf = (coded: { levelCount: number }[], position: number): number =>
  combinationCount(coded.slice(position + 1));

export const levelOf = (coded: { levelCount: number }[], position: number, entry: number): number =>
  Math.floor(entry / strideOf(coded, position)) % coded[position].levelCount;

/**
 * Tells the entries that treatment contrasts hold at zero. As in R, a variable gives up its base level
 * only where the rest of the term is already in the model.
 */
export function baseTest(term: Term, earlier: Term[], variables: Variable[]): (entry: number) => boolean {
  if (term.penalty?.ridge) return () => false;
  const spans = (other: Term, margin: number[]) =>
    margin.every((index) => other.variables.includes(index)) &&
    other.variables.every((index) => margin.includes(index) || isCoded(variables[index]));

  const coded = codedVariables(term, variables);
  const contrasted = term.variables
    .filter((index) => isCoded(variables[index]))
    .map((index) => term.variables.filter((other) => other !== index))
    .map((margin) => earlier.some((other) => spans(other, margin)));
  const atBase = (entry: number, position: number) =>
    levelOf(coded, position, entry) === coded[position].base;

  if (contrasted.includes(true)) return (entry) => contrasted.some((is, at) => is && atBase(entry, at));
  if (coded.length < term.variables.length) return () => false;
  return (entry) => coded.every((_, position) => atBase(entry, position));
}
