// A day and month read the wrong way round still make a date. A loss run's other dates can give it away.
import { isoDate, parseIsoDate, yearEnd } from '../core/calendar.js';
import { InputError } from '../core/errors.js';
import { quoted } from '../core/label.js';
import type { LossRunFile } from '../pricing/schema/risk.js';
import type { Folder } from '../tables/folder.js';
import { readTable } from '../tables/read.js';
import type { ColumnRequest, Table } from '../tables/table.js';
import { rowsWarning } from './row-warning.js';

export interface DateColumns {
  termStart?: string;
  reported?: string;
}

const TERM_START = /(term|policy|period|cover).?(start|from)|inception/i;
const REPORTED = /(report|notif|advised).*date|date.*(report|notif|advised)|^(reported|notified)$/i;

function withDayAndMonthSwapped(day: number): number {
  const [year, month, date] = isoDate(day).split('-');
  return parseIsoDate(`${year}-${date}-${month}`);
}

/** Checks the loss dates against the term-start and reported columns: those named, or those so headed. */
export async function checkLossDates(
  table: Table,
  source: LossRunFile & DateColumns,
  folder: Folder,
  /** The columns that were read. They are needed again to find the same sheet and rows. */
  requests: ColumnRequest[],
): Promise<{ yearStart?: string; warnings: string[] }> {
  const losses = table.dates(source.lossDate);

  /** A column that leaves its order open is read the way that agrees best with the losses. */
  async function read(
    named: string | undefined,
    heading: RegExp,
    agrees: (day: number, row: number) => boolean,
  ) {
    const name = named ?? table.headers.find((header) => heading.test(header));
    if (name === undefined) return undefined;
    const column: ColumnRequest = { name, type: 'date', allowBlank: true };
    const options = { listsClaims: true, locateOnly: requests };
    const inOrder = async (dateOrder: LossRunFile['dateOrder']) =>
      (await readTable({ ...source, dateOrder }, [column], folder, options)).dates(name);
    const attempts = await Promise.allSettled([inOrder(source.dateOrder ?? 'dmy'), inOrder('mdy')]);
    const readings = attempts.flatMap((attempt) => (attempt.status === 'fulfilled' ? [attempt.value] : []));
    const [days] = readings
      .filter((reading) => reading.length === table.rowCount)
      .sort((a, b) => b.filter(agrees).length - a.filter(agrees).length);
    if (days) return { name, days };
    // A column that was only guessed at may not hold dates at all.
    const [first] = attempts;
    if (first.status === 'rejected' && (named || !(first.reason instanceof InputError))) throw first.reason;
    return undefined;
  }

  const covers = (start: number, row: number) => start <= losses[row] && losses[row] <= yearEnd(start);
  const terms = await read(source.termStart, TERM_START, covers);
  const reports = await read(source.reported, REPORTED, (day, row) => day >= losses[row]);
  const found = terms && checkTerms(table, terms, covers);
  const early = reports
    ? rowsWarning(
        table,
        (row) => reports.days[row] < losses[row],
        `${quoted(reports.name)} is before the loss. Check the order of day and month in both columns.`,
      )
    : [];
  return { yearStart: found?.yearStart, warnings: [...(found?.warnings ?? []), ...early] };
}

function checkTerms(
  table: Table,
  { name, days }: { name: string; days: Float64Array },
  covers: (start: number, row: number) => boolean,
) {
  const votes = new Map<string, number>();
  days.forEach((day, row) => {
    if (Number.isNaN(day)) return;
    for (const start of new Set([day, withDayAndMonthSwapped(day)])) {
      if (!covers(start, row)) continue;
      const anniversary = isoDate(start).slice(5);
      votes.set(anniversary, (votes.get(anniversary) ?? 0) + 1);
    }
  });
  const [yearStart, agreed] = [...votes].sort(([, a], [, b]) => b - a).at(0) ?? [undefined, 0];
  const isShared = agreed > table.rowCount / 2;
  const isSwapped = (day: number) =>
    isShared &&
    isoDate(day).slice(5) !== yearStart &&
    isoDate(day).slice(5).split('-').reverse().join('-') === yearStart;
  const meant = days.map((day) => (!Number.isNaN(day) && isSwapped(day) ? withDayAndMonthSwapped(day) : day));
  const isDated = (row: number) => !Number.isNaN(days[row]);
  return {
    yearStart: isShared ? yearStart : undefined,
    warnings: [
      ...rowsWarning(
        table,
        (row) => isDated(row) && meant[row] !== days[row],
        `${quoted(name)} has its day and month the other way round from the rest. Claims are placed by their loss dates: check that those are in one order.`,
      ),
      ...rowsWarning(
        table,
        (row) => isDated(row) && !covers(meant[row], row),
        `the loss is outside the year from ${quoted(name)}. Claims are placed by their loss dates.`,
      ),
    ],
  };
}
