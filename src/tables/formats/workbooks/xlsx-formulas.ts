// A library that writes a formula cannot work it out. Many store 0 as its result, and ask the spreadsheet
// to calculate on opening. This tells such a 0 from a true one.
import { UNCALCULATED } from '../../columns/parsed-cell.js';
import { Kind } from '../../rows.js';
import type { TypedCell } from '../typed-rows.js';

const REFERENCE = /^([A-Z]{1,3})(\d+)$/;
const LONGEST_SUM = 100;

interface ZeroResult {
  row: TypedCell[];
  line: number;
  column: number;
  formula: string;
}

/** From 0, for a reference such as AB12. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = 26 * column + (reference.charCodeAt(at) & 31);
  return column - 1;
}

export class FormulaResults {
  private readonly zeros: ZeroResult[] = [];
  /** The columns in which some formula has a result other than 0 or nothing. */
  private readonly calculated = new Set<number>();

  add(cell: ZeroResult, stored: string): void {
    if (stored === '' || Number(stored) === 0) this.zeros.push(cell);
    else this.calculated.add(cell.column);
  }

  /** Marks each stored result that is only a placeholder. */
  markUncalculated(rows: TypedCell[][], lines: number[], awaitsCalculation: boolean): void {
    if (this.zeros.length === 0) return;
    const byLine = new Map(lines.map((line, at) => [line, rows[at]]));
    const unknown = new Set(this.zeros.map(({ line, column }) => `${line} ${column}`));
    const valueAt = (line: number, column: number) =>
      unknown.has(`${line} ${column}`) ? NaN : figureOf(byLine.get(line)?.[column]);
    const sums = this.zeros.map(({ formula }) => plainSum(formula, valueAt));
    // A sheet may be set to round as it displays.
    const isWrong = (sum: number) => Math.abs(sum) > 0.5;
    const suspects = new Set(this.zeros.filter((_, at) => isWrong(sums[at])).map(({ column }) => column));
    const isAllSuspect = awaitsCalculation || (suspects.size > 0 && this.calculated.size === 0);
    this.zeros.forEach(({ row, column }, at) => {
      const isSuspect = suspects.has(column) || (isAllSuspect && !this.calculated.has(column));
      if (Number.isNaN(sums[at]) ? isSuspect : isWrong(sums[at])) row[column] = UNCALCULATED;
    });
  }
}

function figureOf(cell: TypedCell): number {
  if (typeof cell === 'object') return cell.kind === Kind.NUMBER ? cell.value : NaN;
  return typeof cell === 'string' ? NaN : (cell ?? 0);
}

/** The value of a formula such as `C2+D2-E2` or `SUM(C2:E2)`. NaN for any other. */
function plainSum(formula: string, valueAt: (line: number, column: number) => number): number {
  const terms = formula.replace(/^=|[$ ]/g, '').split(/(?=[+-])/, LONGEST_SUM + 1);
  if (terms.length > LONGEST_SUM) return NaN;
  let sum = 0;
  for (const term of terms) {
    const body = term.replace(/^[+-]/, '');
    const corners = /^SUM\((\w+):(\w+)\)$/.exec(body)?.slice(1) ?? [body, body];
    const [from, to] = corners.map((corner) => REFERENCE.exec(corner));
    if (!from || !to) return NaN;
    const [left, right, top, bottom] = [columnOf(from[1]), columnOf(to[1]), Number(from[2]), Number(to[2])];
    if (left > right || top > bottom || (right - left + 1) * (bottom - top + 1) > LONGEST_SUM) return NaN;
    for (let line = top; line <= bottom; line++) {
      for (let column = left; column <= right; column++)
        sum += (term.startsWith('-') ? -1 : 1) * valueAt(line, column);
    }
  }
  return sum;
}
