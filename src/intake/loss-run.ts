import { isoDate } from '../core/calendar.js';
import { InputError } from '../core/errors.js';
import { labelKey, quoted } from '../core/label.js';
import { truthOf } from '../core/plain-values.js';
import type { Claim, LossRunFile } from '../pricing/schema/risk.js';
import type { Folder } from '../tables/folder.js';
import { readTable } from '../tables/read.js';
import type { ColumnRequest, Table } from '../tables/table.js';
import { checkLossDates, rowsWarning, type DateColumns } from './loss-run-dates.js';

interface LossRun {
  claims: Claim[];
  /** The month and day, as "11-01", on which its policy years begin, where a column shows it. */
  yearStart?: string;
  warnings: string[];
}

/** Reads an insurer's claim-by-claim listing. */
export async function readLossRun(source: LossRunFile & DateColumns, folder: Folder): Promise<LossRun> {
  const { lossDate, paid, outstanding, incurred, peril, description, exclude, catastrophe } = source;
  if (paid === undefined && incurred === undefined) {
    throw new InputError(`Name the column of ${quoted(source.file)} that holds \`paid\` or \`incurred\`.`);
  }
  const requests = (type: ColumnRequest['type'], names: (string | undefined)[]) =>
    names.flatMap((name) => (name === undefined ? [] : { name, type, allowBlank: true }));
  const labelled = [peril, description, exclude, catastrophe];
  const table = await readTable(
    source,
    [
      { name: lossDate, type: 'date' },
      ...requests('number', [paid, outstanding, incurred]),
      ...requests('label', labelled),
    ],
    folder,
  );
  const amounts = readAmounts(table, source);
  const perils = new Map(Object.entries(source.perils ?? {}).map(([cause, name]) => [labelKey(cause), name]));
  const [causes, descriptions, reasons, events] = labelled.map((name) => textOf(table, name));
  const claims = Array.from(table.dates(lossDate), (day, row): Claim => {
    const cause = causes[row];
    const reason = reasons[row];
    const event = events[row];
    return {
      date: isoDate(day),
      ...amounts.of(row),
      ...(cause && { peril: perils.get(labelKey(cause)) ?? cause }),
      ...(descriptions[row] && { description: descriptions[row] }),
      ...(reason && isMarked(reason) && { exclude: reason }),
      ...(event && { catastrophe: isMarked(event) }),
    };
  });
  const { yearStart, warnings } = await checkLossDates(table, source, folder);
  return { claims, yearStart, warnings: [...table.warnings, ...amounts.warnings, ...warnings] };
}

/** A column of flags would otherwise leave every claim out. */
const isMarked = (text: string): boolean => truthOf(text) !== false && !['-', 'n/a'].includes(labelKey(text));

function textOf(table: Table, name: string | undefined): (string | undefined)[] {
  if (name === undefined) return [];
  const { codes, levels } = table.labels(name);
  return Array.from(codes, (code) => levels[code]);
}

/** Any two of paid, outstanding and incurred give the third. Incurred alone counts as paid. */
function readAmounts(table: Table, source: LossRunFile) {
  const [paid, outstanding, incurred] = [source.paid, source.outstanding, source.incurred].map((name) =>
    name === undefined ? new Float64Array(table.rowCount).fill(NaN) : table.numbers(name),
  );
  function of(row: number) {
    const unexplained = incurred[row] - (paid[row] || 0) - (outstanding[row] || 0) || 0;
    if (Number.isNaN(paid[row]) && (source.paid === undefined || !Number.isNaN(outstanding[row]))) {
      return { paid: unexplained, outstanding: outstanding[row] || 0 };
    }
    return {
      paid: paid[row] || 0,
      outstanding: Number.isNaN(outstanding[row]) ? unexplained : outstanding[row],
    };
  }
  const warnings = [
    ...rowsWarning(
      table,
      (row) => [paid, outstanding, incurred].every((column) => Number.isNaN(column[row])),
      'there is no amount. Such a claim counts as nil.',
    ),
    ...rowsWarning(
      table,
      (row) => Math.abs(paid[row] + outstanding[row] - incurred[row]) > 1,
      'incurred is not paid plus outstanding. Paid and outstanding are used.',
    ),
  ];
  if (source.outstanding === undefined && source.incurred === undefined) {
    warnings.push(
      `${table.file}: only payments are read, so open claims are understated. Name \`outstanding\` or \`incurred\`.`,
    );
  }
  return { of, warnings };
}
