import { formatCell } from '../core/format.js';
import { rowsWithTotal, type Exhibit } from './exhibit.js';

const LAST_RULE = 40;

/** An exhibit in aligned columns, for a terminal. */
export function exhibitText(exhibit: Exhibit): string {
  const { title, columns, total, notes = [] } = exhibit;
  const cells = [
    columns.map(({ label }) => label),
    ...rowsWithTotal(exhibit).map((row) => columns.map(({ format }, at) => formatCell(row[at], format))),
  ].map((row) => row.map((cell) => cell.replace(/[\n\r\t]+/g, ' ')));
  const widths = columns.map((_, at) => cells.reduce((widest, row) => Math.max(widest, row[at].length), 0));
  const [heading, ...body] = cells.map((row) =>
    row
      .map((cell, at) =>
        columns[at].format === 'text' ? cell.padEnd(widths[at]) : cell.padStart(widths[at]),
      )
      .join('  ')
      .trimEnd(),
  );
  // A last column of notes may be far wider than a terminal, and nothing has to line up after it.
  const rule = widths
    .map((width, at) => '-'.repeat(at === widths.length - 1 ? Math.min(width, LAST_RULE) : width))
    .join('  ');
  if (total) body.splice(-1, 0, rule);
  return [title, heading, rule, ...body, ...notes].join('\n');
}
