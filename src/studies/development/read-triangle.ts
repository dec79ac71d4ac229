import { InputError } from '../../core/errors.js';
import { listed, quoted } from '../../core/label.js';
import { inNaturalOrder } from '../../core/natural-order.js';
import { sumOf } from '../../core/sum-of.js';
import type { Folder } from '../../tables/folder.js';
import { withoutOpeningZeros, withSkippedAges } from './triangle-ages.js';
import { readCells } from './triangle-cells.js';
import { accumulate, refuseMovements, shapeWarnings, withoutFuture } from './triangle-shape.js';
import type { Cell, TriangleSource } from './triangle-source.js';
import { dateTriangle, OLDEST_AGE, originPeriods, type DatedTriangle } from './triangle-time.js';
import { isValuation } from './triangle-valuations.js';

export interface TriangleRead {
  triangle: DatedTriangle;
  /** For each origin, from the column named, at its last age. NaN where there is none. */
  exposures: number[];
  warnings: string[];
}

const MOST_PERIODS = 600;

/** Reads a triangle in any layout, and makes it cumulative. */
export async function readTriangle(
  given: TriangleSource,
  folder: Folder,
  exposure?: string,
): Promise<TriangleRead> {
  const read = await readCells(given, folder, exposure);
  const source = { ...given, ageUnit: read.ageUnit ?? given.ageUnit };
  const { origins, ages, grid } = arrange(withoutOpeningZeros(read.cells), read.ages, source);
  const total = (cells: Cell[], key: 'value' | 'exposure') =>
    cells.length > 0 ? sumOf(cells, (cell) => cell[key]) : null;
  const values = grid.map((row) => row.map((cells) => total(cells, 'value')));
  const exposures = grid.map((row) =>
    total(
      row.findLast((cells) => cells.length > 0)!,
      'exposure',
    )!,
  );
  const { triangle, warnings } = dateTriangle({ origins, ages, values }, source);
  const past = withoutFuture(triangle, source);
  if (past) {
    triangle.values = past.values;
    warnings.push(
      `Every figure beyond the latest diagonal ${past.filling}, so those are taken as not yet known.`,
    );
  }
  if (!(source.cumulative ?? source.incremental)) refuseMovements(triangle, source);
  if (source.incremental) {
    triangle.values = accumulate(triangle);
    dropUnreachedAges(triangle, Math.max(...new Set(read.cells.map(({ age }) => age))));
  }
  const blank = read.ages?.filter(
    (age) => age > ages[0] && age < ages[ages.length - 1] && !ages.includes(age),
  );
  if (blank?.length) {
    warnings.push(
      `These ages have no figure, and were left out: ${listed(blank.map(String))}. In a cumulative triangle, repeat a figure that has not moved.`,
    );
  }
  warnings.push(...sumWarnings(origins, grid, source, exposure), ...shapeWarnings(triangle, source));
  return { triangle, exposures, warnings: [...read.warnings, ...warnings] };
}

/** Headings may run on past the age of the oldest origin. */
function dropUnreachedAges(triangle: DatedTriangle, lastWritten: number): void {
  const { ages, months, values } = triangle;
  const length =
    1 + ages.findLastIndex((age, at) => age <= lastWritten || values.some((row) => row[at] !== null));
  Object.assign(triangle, {
    ages: ages.slice(0, length),
    months: months.slice(0, length),
    values: values.map((row) => row.slice(0, length)),
  });
}

/** The ages with a figure; among movements, also those at which nothing moved. */
function agesOf(cells: Cell[], listedAges: number[] | undefined, origins: string[], source: TriangleSource) {
  const rising = (ages: number[]) => [...new Set(ages)].sort((a, b) => a - b);
  const ages = rising(cells.map((cell) => cell.age));
  if (!source.incremental) return ages;
  if (!listedAges) return withSkippedAges(ages, origins, source);
  const opensAtZero = listedAges.every((age) => age % 3 === 0);
  return rising([...ages, ...listedAges.filter((age) => (age > 0 || !opensAtZero) && age <= OLDEST_AGE)]);
}

/** The cells of each origin at each age. */
function arrange(cells: Cell[], listedAges: number[] | undefined, source: TriangleSource) {
  const { file, sumRows } = source;
  refuseStrayRows(cells);
  const origins = inTimeOrder(cells, source);
  const ages = agesOf(cells, listedAges, origins, source);
  if (cells.length === 0)
    throw new InputError({
      file,
      message: 'The triangle has no figures. Check the keys that name its columns.',
    });
  if (Math.max(ages.length, origins.length) > MOST_PERIODS) {
    const message = `There are ${origins.length} origins and ${ages.length} ages; ${MOST_PERIODS} of each is the most. Group them into years or quarters.`;
    throw new InputError({ file, message });
  }
  const grid = origins.map(() => ages.map((): Cell[] => []));
  for (const cell of cells) {
    const held = grid[origins.indexOf(cell.origin)][ages.indexOf(cell.age)];
    if (held.push(cell) > 1 && !sumRows) {
      throw cell.fault(
        `The origin ${quoted(cell.origin)} has a second figure at age ${cell.age}. Choose one triangle with \`where\`, or add them up with \`sumRows: true\`.`,
      );
    }
  }
  return { origins, ages, grid };
}

/** Warns where `sumRows` adds up different numbers of rows at different ages, which distorts the figures. */
function sumWarnings(
  origins: string[],
  grid: Cell[][][],
  { incremental }: TriangleSource,
  exposure?: string,
) {
  const counts = grid.map((row) => row.map((cells) => cells.length).filter(Boolean));
  const where = (differs: (count: number, before: number) => boolean) =>
    listed(
      origins.filter((_, at) => counts[at].slice(1).some((count, age) => differs(count, counts[at][age]))),
    );
  const [thinning, uneven] = [
    where((count, before) => count < before),
    where((count, before) => count !== before),
  ];
  return [
    ...(thinning && !incremental
      ? [
          `Fewer rows are added up at a later age of ${thinning}. A cumulative figure needs a row at every age, even if it has not moved.`,
        ]
      : []),
    ...(uneven && exposure !== undefined
      ? [
          `${quoted(exposure)} is added up over the rows of an origin's last age, and the number of rows varies with age in ${uneven}. Check it, or give \`exposure\` by origin.`,
        ]
      : []),
  ];
}

/** A spreadsheet often has its factors or averages under the triangle. */
function refuseStrayRows(cells: Cell[]): void {
  const stray = cells.find(({ origin }) => !/\d/.test(origin));
  if (stray && cells.some(({ origin }) => /\d{4}/.test(origin) || isValuation(origin))) {
    throw stray.fault(`${quoted(stray.origin)} is not a period, as the other origins are. Remove its row.`);
  }
}

/** By date, or by labels that lead with their year or number; else the most developed is the oldest. */
function inTimeOrder(cells: Cell[], source: TriangleSource): string[] {
  const lastAges = new Map<string, number>();
  for (const { origin, age } of cells) lastAges.set(origin, Math.max(age, lastAges.get(origin) ?? 0));
  const origins = [...lastAges.keys()];
  const spans = originPeriods(origins, source)?.spans;
  if (spans)
    return [...origins.keys()].sort((a, b) => spans[a].start - spans[b].start).map((at) => origins[at]);
  if (origins.every((origin) => /^(\d+$|(\D{1,2} ?)?\d{4})/.test(origin))) {
    return origins.sort(inNaturalOrder);
  }
  return [...lastAges].sort(([, a], [, b]) => b - a).map(([origin]) => origin);
}
