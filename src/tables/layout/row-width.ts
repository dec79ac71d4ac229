import { counted } from '../../core/format.js';
import { quoted } from '../../core/label.js';
import type { Rows } from '../rows.js';
import { HEAD_ROWS, type Header } from './header.js';

/** For a text file: what is wrong with a row that has too few cells or too many, which may be out of place. */
export function widthCheck(head: Rows, { row: headerRow, headings }: Header, delimiter: string) {
  const width = head.widths[headerRow];
  const named = headings.findLastIndex(Boolean) + 1;
  // Some programs end every row but the headings with a delimiter.
  const below = head.widths.subarray(headerRow + 1, headerRow + HEAD_ROWS);
  const padded = below.find((each) => below.filter((other) => other === each).length > below.length / 2);
  // A triangle typed by hand stops each row at its latest age.
  const firstAge =
    headings.slice(0, named).findLastIndex((heading) => !/^\D*\d+(\.0+)?\D*$/.test(heading)) + 1;
  const least = named - firstAge >= 3 ? firstAge + 1 : named;

  return (rows: Rows, row: number): string | undefined => {
    const cells = rows.widths[row];
    if (cells >= least && cells <= width) return undefined;
    if (cells > width && cells === padded && rows.isBlankFrom(row, named)) return undefined;
    const found = `The row ${quoted(rows.texts(row).join(delimiter))} has ${counted(cells, 'cell')} for ${width} headings.`;
    return cells < width
      ? `${found} It stops before ${quoted(headings[cells] ?? '')}. Complete the row, or check whether the file is cut off.`
      : `${found} Put quotation marks around any value that contains ${quoted(delimiter)}.`;
  };
}
