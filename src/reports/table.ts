import { formatCell } from '../core/format.js';
import type { Exhibit } from '../exhibits/exhibit.js';
import { markup, type Content } from './markup.js';
import { notes, scrollNote } from './page.js';

/** Beyond this a table makes the file slow to open, and nobody reads it. */
const MOST_ROWS = 2500;
/** A table of no more rows is kept on one printed page. */
const SHORT = 16;
/** A table of more rows scrolls on a screen. */
const TALL = 40;

export function table({ title, columns, rows, total, notes: remarks = [] }: Exhibit): Content {
  if (rows.length === 0 && remarks.length === 0) return false;
  const cell = (value: string | number | null, column: number) => {
    const text = formatCell(value, columns[column].format);
    if (columns[column].format !== 'text') return markup`<td>${text}</td>`;
    return markup`<td class="text${text.length > 30 && ' long'}">${text}</td>`;
  };
  const headings = columns.map(({ label, format }) =>
    label ? markup`<th${format === 'text' && markup` class="text"`}>${label}</th>` : markup`<th></th>`,
  );
  const grid = markup`<div class="scroll" tabindex="0"><table><thead><tr>${headings}</tr></thead><tbody>
${rows.slice(0, MOST_ROWS).map((row) => markup`<tr>${row.map(cell)}</tr>\n`)}
${total && markup`<tr class="total">${total.map(cell)}</tr>`}</tbody></table></div>`;
  const cut = `These are the first ${formatCell(MOST_ROWS, 'integer')} of ${formatCell(rows.length, 'integer')} rows.`;
  const classes = [
    rows.length <= SHORT && 'short ',
    rows.length > TALL && 'tall ',
    columns.length <= 3 && 'narrow',
  ];
  return markup`<figure class="${classes}"><figcaption>${title}</figcaption>${rows.length > 0 && grid}
${rows.length > TALL && scrollNote(Math.min(rows.length, MOST_ROWS), 'rows')}${notes(rows.length > MOST_ROWS ? [cut, ...remarks] : remarks)}</figure>\n`;
}
