import type { CellFormat, Exhibit } from './exhibit.js';
import { toCsv } from './write-csv.js';

const places = (least: number, most = least): Intl.NumberFormatOptions => ({
  minimumFractionDigits: least,
  maximumFractionDigits: most,
});

const STYLES = {
  integer: places(0),
  number: places(0, 4),
  money: places(2),
  percent: { style: 'percent', ...places(2) },
  factor: places(4),
  small: { maximumSignificantDigits: 4 },
} satisfies Record<string, Intl.NumberFormatOptions>;

const formatters = new Map<string, Intl.NumberFormat>();

/** A figure for a person, the same in every locale. One that does not exist is a dash. */
export function formatCell(value: string | number | null | undefined, format: CellFormat): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined || Number.isNaN(value)) return format === 'text' ? '' : '–';
  if (format === 'text') return String(value);
  // A rate per unit of sum insured must not be shown as 0.0000.
  const isSmall = (format === 'number' || format === 'factor') && value !== 0 && Math.abs(value) < 0.01;
  if (isSmall && Math.abs(value) < 1e-8) return value.toExponential(2);
  const style = isSmall ? 'small' : format;
  let formatter = formatters.get(style);
  if (!formatter) {
    formatter = new Intl.NumberFormat('en', { ...STYLES[style], signDisplay: 'negative' });
    formatters.set(style, formatter);
  }
  return formatter.format(value);
}

export const percent = (share: number | null): string => formatCell(share, 'percent');

export const rowsWithTotal = ({ rows, total }: Exhibit): Exhibit['rows'] => (total ? [...rows, total] : rows);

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
  const rule = widths.map((width) => '-'.repeat(width)).join('  ');
  if (total) body.splice(-1, 0, rule);
  return [title, heading, rule, ...body, ...notes].join('\n');
}

/** An exhibit's headings and unrounded figures. */
export const exhibitCsv = (exhibit: Exhibit): string =>
  toCsv([exhibit.columns.map(({ label }) => label), ...rowsWithTotal(exhibit)]);
