// The first and last day of each row of an experience form.
import { addMonths, civilDay, dayNumber, isoDate, yearEnd } from '../../../core/calendar.js';
import { quoted } from '../../../core/label.js';
import type { SheetRow } from '../../../tables/sheets.js';
import type { Context } from '../context.js';
import { choice, LEAVE_OUT } from '../enquiry.js';
import type { Table } from '../layout/columns.js';
import { writtenPeriod } from '../periods.js';
import { cellPlace, rowText, type PlacedCell } from '../places.js';

export interface Span {
  start: number;
  /** Infinity where it runs to the date of the figures. */
  end: number;
  /** The form names only the year, so it does not say that its figures are for all of it. */
  isYear?: boolean;
}

export const periodCell = (table: Table, row: SheetRow): PlacedCell | undefined =>
  ['start', 'period', 'end']
    .flatMap((meaning) => table.all(meaning))
    .map((column) => table.cell(row, column))
    .find(({ text }) => text);

/** Undefined for a row that is left out, and NaN where a question is open. */
export function spanOf(
  table: Table,
  row: SheetRow,
  inception: string | undefined,
  context: Context,
): Span | undefined {
  const { enquiry, values } = context;
  const [start, end, period] = ['start', 'end', 'period'].map(
    (meaning) => table.one(meaning) && table.cell(row, table.one(meaning)!),
  );
  const [first, last] = [start, end].map((cell) => (cell?.text ? values.day(cell) : undefined));
  if (first !== undefined)
    return { start: first, end: last ?? (end ? Infinity : yearEnd(first)), isYear: !end };
  if (last !== undefined && !period?.text)
    return { start: addMonths(last + 1, -12), end: last, isYear: true };
  const cell = periodCell(table, row);
  const written = cell && writtenPeriod(cell.text);
  if (written && 'firstDay' in written) return { start: written.firstDay, end: written.lastDay };
  if (written && 'start' in written)
    return {
      start: values.day(cell, written.start)!,
      end: written.end === undefined ? Infinity : values.day(cell, written.end)!,
    };
  if (written) {
    const day = yearStart(table, written, cell, inception, context);
    return { start: day, end: Number.isNaN(day) ? NaN : yearEnd(day), isYear: true };
  }
  const single = cell && values.day(cell);
  if (single !== undefined) {
    const isRenewalDate = Number.isNaN(single) || isoDate(single).slice(5) === inception?.slice(5);
    const answer = isRenewalDate
      ? 'start'
      : enquiry.ask({
          id: `dated:${table.source}`,
          text: `Is ${quoted(cell!.text)} the start of its year, or the end?`,
          source: cellPlace(cell!),
          choices: [choice('start', 'The start'), choice('end', 'The end')],
        });
    const day = answer === undefined ? NaN : answer === 'start' ? single : addMonths(single + 1, -12);
    return { start: day, end: Number.isNaN(day) ? NaN : yearEnd(day), isYear: true };
  }
  const source = cellPlace(cell ?? table.cell(row, table.columns[0]));
  const answer = enquiry.ask({
    id: `cell:${source}`,
    text: `The period of ${quoted(rowText(row))} cannot be read. On what date does its year start?`,
    source,
    input: 'date',
    choices: [choice(LEAVE_OUT, 'Leave the row out')],
  });
  if (answer === LEAVE_OUT) return undefined;
  return answer === undefined
    ? { start: NaN, end: NaN }
    : { start: dayNumber(answer), end: yearEnd(dayNumber(answer)), isYear: true };
}

/** "2024/25" starts on the renewal date. "2024" is the calendar year only if the renewal date, or its heading, agrees. */
function yearStart(
  table: Table,
  { year, isSplit }: { year: number; isSplit: boolean },
  cell: PlacedCell,
  inception: string | undefined,
  { enquiry }: Context,
): number {
  if (inception === undefined) return NaN;
  const heading = table.columns.find((column) =>
    ['period', 'start', 'end'].includes(column.meaning ?? ''),
  )!.heading;
  const inYear = (date: string, shift: number) => addMonths(dayNumber(date), 12 * shift);
  const anniversary = inYear(inception, year - Number(inception.slice(0, 4)));
  const isNewYear = inception.endsWith('-01-01');
  if (!isSplit && (isNewYear || /calendar|accident/i.test(heading))) return civilDay(year, 1, 1);
  if (
    !isNewYear &&
    (isSplit || /policy|underwriting|u\/?w|account|yoa/i.test(heading)) &&
    !/end/i.test(heading)
  )
    return anniversary;
  const firstYear = table.block.rows
    .map((row) => writtenPeriod(periodCell(table, row)?.text ?? ''))
    .find((each) => each && 'year' in each) as { year: number };
  const answer = enquiry.ask({
    id: `years:${table.source}`,
    text: `The form gives only years, such as ${quoted(cell.text)}. On what date does the year ${firstYear.year}${isSplit ? `/${String(firstYear.year + 1).slice(2)}` : ''} start?`,
    source: table.source,
    input: 'date',
    suggestion: isNewYear ? undefined : isoDate(addMonths(anniversary, 12 * (firstYear.year - year))),
  });
  return answer === undefined ? NaN : inYear(answer, year - firstYear.year);
}
