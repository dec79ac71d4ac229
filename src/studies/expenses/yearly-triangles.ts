import { Type } from '@sinclair/typebox';
import { toDate, type YearlyTriangle } from '../../actuarial/expenses/run-off.js';
import { InputError } from '../../core/errors.js';
import { labelKey, listed, quoted } from '../../core/label.js';
import { readTriangle } from '../development/read-triangle.js';
import type { TriangleSource } from '../development/triangle-source.js';
import { errorAt } from '../error-at.js';
import type { ReadContext } from './expense-tables.js';

export const YearNumber = (description: string) => Type.Integer({ minimum: 1, maximum: 100, description });

/** Reads a study's `triangles`, which must be yearly, whole and of the same origins and ages. */
export async function readYearlyTriangles<Sources extends Record<string, TriangleSource | undefined>>(
  sources: Sources,
  context: ReadContext,
): Promise<{ [Key in keyof Sources]: YearlyTriangle }> {
  const triangles: [string, YearlyTriangle][] = [];
  for (const [key, source] of Object.entries(sources)) {
    if (source) triangles.push([key, await readYearly(source, `triangles.${key}`, context)]);
  }
  const outline = ({ origins, rows }: YearlyTriangle) => `${listed(origins)} over ${rows[0].length} years`;
  const shape = ({ origins, rows }: YearlyTriangle) =>
    JSON.stringify([origins.map(labelKey), rows[0].length]);
  const [first] = triangles;
  for (const [key, triangle] of triangles.filter(([, other]) => shape(other) !== shape(first[1]))) {
    throw errorAt(`triangles.${key}`)(
      `This triangle has ${outline(triangle)}, but \`${first[0]}\` has ${outline(first[1])}. Give them the same origins and ages.`,
    );
  }
  return Object.fromEntries(triangles) as { [Key in keyof Sources]: YearlyTriangle };
}

async function readYearly(
  source: TriangleSource,
  path: string,
  context: ReadContext,
): Promise<YearlyTriangle> {
  const { triangle, warnings } = await readTriangle(source, context.folder).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.faults.map((fault) =>
        fault.file ? fault : { ...fault, path: [path, fault.path].filter(Boolean).join('.') },
      ),
    );
  });
  const fault = errorAt(path);
  const { origins, months, values } = triangle;
  if (triangle.originMonths !== 12 || months.some((age, column) => age !== 12 * (column + 1))) {
    throw fault(
      `Expense studies take yearly triangles, but the ages are ${listed(months.map(String), 6)} months. Give each origin year at 12, 24, 36… months.`,
    );
  }
  const rows = values.map((cells, at) => {
    const due = origins.length - at;
    const row = cells.slice(0, cells.findLastIndex((cell) => cell !== null) + 1);
    // An old origin that has left the triangle's last age is taken to have stopped moving.
    const ended = row.length === months.length && due > row.length;
    if (row.includes(null) || (row.length !== due && !ended)) {
      throw fault(
        `The origin ${quoted(origins[at])} has ${row.filter((cell) => cell !== null).length} figures where ${Math.min(due, months.length)} are due. Give every origin year, each from its first year to the latest diagonal.`,
      );
    }
    return Array.from({ length: due }, (_, column) => row[column] ?? toDate(row as number[]));
  });
  if (!rows.some((row) => toDate(row) > 0))
    throw fault('The triangle has no figure above zero. Correct it or remove it.');
  const vanished = rows[0].findIndex((_, column) => {
    const linked = rows.filter((row) => column > 0 && column < row.length);
    return linked.some((row) => row[column - 1] > 0) && linked.every((row) => row[column] <= 0);
  });
  if (vanished >= 0) {
    throw fault(
      `Every figure falls to nil or below in year ${vanished + 1}. If the figures are incremental, give \`incremental: true\`.`,
    );
  }
  // Closures are projected by their rate, which needs nothing to develop from.
  const empty = /finalised|closed/.test(path)
    ? []
    : origins.filter((_, at) => at > 0 && toDate(rows[at]) === 0);
  if (empty.length > 0)
    warnings.push(
      `There is nothing to date for ${listed(empty)}, so the chain ladder projects nothing there.`,
    );
  context.warnings.push(...warnings.map((warning) => `${path}: ${warning}`));
  return { origins, rows };
}

/** No more claims can have closed than were reported. */
export function checkClosedCounts(reported: YearlyTriangle, closed: YearlyTriangle, path: string): void {
  for (const [at, row] of closed.rows.entries()) {
    const column = row.findIndex((count, age) => count > reported.rows[at][age]);
    if (column < 0) continue;
    throw errorAt(path)(
      `By year ${column + 1} the origin ${quoted(closed.origins[at])} has ${row[column]} claims closed and only ${reported.rows[at][column]} reported. Check both triangles.`,
    );
  }
}
