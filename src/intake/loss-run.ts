import type { RateBook } from '../book/schema/rate-book.js';
import { isoDate } from '../core/calendar.js';
import { InputError } from '../core/errors.js';
import { counted } from '../core/format.js';
import { labelKey } from '../core/label.js';
import { truthOf } from '../core/plain-values.js';
import type { Claim } from '../pricing/schema/experience.js';
import type { LossRunFile } from '../pricing/schema/risk.js';
import type { Folder } from '../tables/folder.js';
import { readTable } from '../tables/read.js';
import type { ColumnRequest, Table } from '../tables/table.js';
import { claimGlances, claimNumberRequests, earliestDays, groupClaims } from './claim-numbers.js';
import { addParts, TOO_MANY_CLAIMS } from './claim-parts.js';
import { lossRunAmountRequests, readAmounts } from './loss-run-amounts.js';
import { checkLossDates, type DateColumns } from './loss-run-dates.js';

interface LossRun {
  claims: Claim[];
  /** The same, with a claim that has several perils once under each. */
  claimsByPeril: Claim[];
  /** The file or files, and the first row of one of `claims`. */
  file: string;
  place: (claim: number) => string;
  /** The month and day, as "11-01", on which its policy years begin, where a column shows it. */
  yearStart?: string;
  warnings: string[];
}

/** Where rows are joined by claim number, a file may have this many for each claim that a risk can take. */
const ROWS_FOR_A_CLAIM = 5;

/**
 * Reads an insurer's claim-by-claim listing, for the book that will price it if there is one. `room` is how
 * many more claims the risk that it is for can take.
 */
export async function readLossRun(
  source: LossRunFile & DateColumns,
  folder: Folder,
  book?: Pick<RateBook, 'currency' | 'perils'>,
  room = Infinity,
): Promise<LossRun> {
  const { lossDate, claim, peril, description, exclude, catastrophe } = source;
  const labelled = [peril, description, exclude, catastrophe];
  const requests: ColumnRequest[] = [
    { name: lossDate, type: 'date' },
    ...lossRunAmountRequests(source),
    ...labelled.flatMap((name) =>
      name === undefined ? [] : { name, type: 'label' as const, allowBlank: true },
    ),
    ...claimNumberRequests(claim),
  ];
  const table = await readTable(source, requests, folder, {
    currency: book?.currency,
    listsClaims: true,
    glanceAt: claimGlances(claim),
    rowLimit: { rows: claim === undefined ? room : ROWS_FOR_A_CLAIM * room, advice: TOO_MANY_CLAIMS },
  });
  const amounts = readAmounts(table, source);
  const groups = groupClaims(table, claim, [table.dates(lossDate)]);
  const earliest = earliestDays(table, groups.firsts, table.dates(lossDate));
  const perils = new Map(Object.entries(source.perils ?? {}).map(([cause, name]) => [labelKey(cause), name]));
  const [causes, descriptions, reasons, events] = labelled.map((name) => textOf(table, name));
  const rows = Array.from(earliest.days, (day, row): Claim => {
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
  // To a book of one peril, the causes are only descriptions.
  const hasPerils = Object.keys(book?.perils ?? {}).length > 1;
  const { claims, place, ...added } = addParts(table, rows, groups.firsts, hasPerils);
  if (claims.length > room) {
    throw new InputError({
      file: table.file,
      message: `It has ${counted(claims.length, 'claim')}. ${TOO_MANY_CLAIMS}`,
    });
  }
  const isSame = hasPerils || claim === undefined;
  const dates = await checkLossDates(table, source, folder, requests);
  return {
    claims,
    claimsByPeril: isSame ? claims : addParts(table, rows, groups.firsts, true).claims,
    file: table.file,
    place,
    yearStart: dates.yearStart,
    warnings: [table, amounts, groups, earliest, added, dates].flatMap(({ warnings }) => warnings),
  };
}

/** A column of flags would otherwise leave every claim out. */
export const isMarked = (text: string): boolean =>
  truthOf(text) !== false && !['-', 'n/a'].includes(labelKey(text));

function textOf(table: Table, name: string | undefined): (string | undefined)[] {
  if (name === undefined) return [];
  const { codes, levels } = table.labels(name);
  return Array.from(codes, (code) => levels[code]);
}
