import { latestDiagonal, type Triangle } from '../../../actuarial/development/triangle.js';
import { InputError } from '../../../errors.js';
import type { Folder } from '../../../tables/folder.js';
import { quoted } from '../../../tables/label.js';
import { readCells, type Cell } from './triangle-cells.js';
import { diagonalColumns, refuseMovements, shapeWarnings, withoutFutureZeros } from './triangle-shape.js';
import type { TriangleSource } from './triangle-source.js';

export interface DatedTriangle extends Triangle {
  /** For each age, the months since the origin period began. */
  months: number[];
  originMonths: number;
}

export interface TriangleRead {
  triangle: DatedTriangle;
  /** For each origin, from the column named, at its last age. NaN where there is none. */
  exposures: number[];
  warnings: string[];
}

const MONTHS = { years: 12, quarters: 3, months: 1 };
const MOST_PERIODS = 600;

/** Reads a triangle in any layout, and makes it cumulative. */
export async function readTriangle(
  source: TriangleSource,
  folder: Folder,
  exposure?: string,
): Promise<TriangleRead> {
  const { cells, warnings } = await readCells(source, folder, exposure);
  const { origins, ages, grid } = arrange(cells, source);
  const triangle: DatedTriangle = {
    origins,
    ages,
    values: grid.map((row) => row.map((cell) => cell?.value ?? null)),
    months: agesInMonths(ages, source),
    originMonths: MONTHS[source.originUnit ?? 'years'],
  };
  const exposures = grid.map((row) => row.findLast((cell) => cell !== undefined)?.exposure ?? NaN);
  const blanked = withoutFutureZeros(triangle);
  if (blanked) {
    triangle.values = blanked;
    warnings.push('Every figure beyond the latest diagonal is 0, so those are taken as not yet known.');
  }
  if (!(source.cumulative ?? source.incremental)) refuseMovements(triangle, source);
  const due = diagonalColumns(triangle);
  if (source.incremental) triangle.values = accumulate(triangle, due);
  return { triangle, exposures, warnings: [...warnings, ...shapeWarnings(triangle, due, source)] };
}

function arrange(cells: Cell[], { file, sumRows }: TriangleSource) {
  const ages = [...new Set(cells.map((cell) => cell.age))].sort((a, b) => a - b);
  refuseStrayRows(cells);
  const origins = inTimeOrder(cells);
  if (cells.length === 0) throw new InputError({ file, message: 'The triangle has no figures.' });
  if (Math.max(ages.length, origins.length) > MOST_PERIODS) {
    const message = `There are ${origins.length} origins and ${ages.length} ages; ${MOST_PERIODS} of each is the most. Group them into years or quarters.`;
    throw new InputError({ file, message });
  }
  const grid = origins.map(() => ages.map((): Cell | undefined => undefined));
  for (const cell of cells) {
    const row = grid[origins.indexOf(cell.origin)];
    const column = ages.indexOf(cell.age);
    const held = row[column];
    if (held && !sumRows) {
      throw cell.fault(
        `The origin ${quoted(cell.origin)} has a second figure at age ${cell.age}. Choose one triangle with \`where\`, or add them up with \`sumRows: true\`.`,
      );
    }
    row[column] = held
      ? { ...cell, value: held.value + cell.value, exposure: held.exposure + cell.exposure }
      : cell;
  }
  return { origins, ages, grid };
}

/** A spreadsheet often has its factors or averages under the triangle. */
function refuseStrayRows(cells: Cell[]): void {
  const stray = cells.find(({ origin }) => !/\d/.test(origin));
  if (stray && cells.some(({ origin }) => /\d{4}/.test(origin))) {
    throw stray.fault(`${quoted(stray.origin)} is not a period, as the other origins are. Remove its row.`);
  }
}

/** By label where labels lead with their year or number; else the most developed is the oldest. */
function inTimeOrder(cells: Cell[]): string[] {
  const lastAges = new Map<string, number>();
  for (const { origin, age } of cells) lastAges.set(origin, Math.max(age, lastAges.get(origin) ?? 0));
  if ([...lastAges.keys()].every((origin) => /^(\d+$|(\D{1,2} ?)?\d{4})/.test(origin))) {
    return [...lastAges.keys()].sort(new Intl.Collator('en', { numeric: true }).compare);
  }
  return [...lastAges].sort(([, a], [, b]) => b - a).map(([origin]) => origin);
}

function agesInMonths(ages: number[], { ageUnit }: TriangleSource): number[] {
  const gaps = ages.slice(1).map((age, column) => age - ages[column]);
  const inMonths = gaps.length > 0 ? gaps.every((gap) => gap % 3 === 0) : ages[0] >= 3;
  // Ages that count from 0 name the start of each step; the figures are as at its end.
  const shift = ages[0] === 0 ? (gaps[0] ?? 1) : 0;
  return ages.map((age) => (age + shift) * MONTHS[ageUnit ?? (inMonths ? 'months' : 'years')]);
}

/** Among movements a missing figure is no movement, as far as the latest diagonal. */
function accumulate(triangle: Triangle, due: number[] | undefined): Triangle['values'] {
  return latestDiagonal(triangle).map(({ column: reached }, row) => {
    let total = 0;
    return triangle.values[row].map((value, column) =>
      column > (due?.[row] ?? reached) ? null : (total += value ?? 0),
    );
  });
}
