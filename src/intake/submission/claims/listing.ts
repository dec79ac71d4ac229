// A loss run: a row for each claim, or for each part of one.
import { dayNumber, isoDate } from '../../../core/calendar.js';
import { InputError } from '../../../core/errors.js';
import { counted } from '../../../core/format.js';
import { listed, quoted } from '../../../core/label.js';
import { MAX_CLAIMS, type Claim } from '../../../pricing/schema/experience.js';
import { addParts, TOO_MANY_CLAIMS } from '../../claim-parts.js';
import { firstRows, isPlaceholder } from '../../identifiers.js';
import type { Context } from '../context.js';
import { choice, KEEP, keepOrLeaveOut, LEAVE_OUT } from '../enquiry.js';
import type { Table } from '../layout/columns.js';
import { checkTotals, withoutTotals } from '../layout/totals.js';
import { cellPlace, rowPlace, rowText } from '../places.js';
import { isFigure } from '../values.js';
import { readAmounts } from './amounts.js';
import { isMeasure, rowsOfThisLine } from './claims-table.js';

export interface Listing {
  claims: Claim[];
  /** A claim with parts under several perils is in `claims` once for each, and here once. */
  whole: Claim[];
  rowCounts: Map<Table, number>;
}

function listedRows(table: Table, context: Context) {
  const { enquiry, values } = context;
  const dates = table.one('lossDate');
  if (!dates) return [];
  const text = (row: (typeof table.block.rows)[number], meaning: string) =>
    table
      .all(meaning)
      .map((column) => table.cell(row, column).text)
      .find(Boolean);
  const money = table.columns.filter(({ meaning }) => isMeasure(meaning));
  const body = withoutTotals(table, (row) => values.possibleDays(table.cell(row, dates)) !== undefined);
  checkTotals(table, body, money, context);
  const firstDays = new Map<string | undefined, number>();
  const dated = rowsOfThisLine(table, body.rows, context).flatMap((row) => {
    const cell = table.cell(row, dates);
    const number = text(row, 'claim');
    let day = values.day(cell) ?? (cell.text || !number ? undefined : firstDays.get(number));
    if (day === undefined) {
      if (!money.some((column) => isFigure(table.cell(row, column)))) return [];
      const source = cellPlace(cell);
      const question = `${quoted(rowText(row))} has no date of loss that can be read. What is it?`;
      const answer = enquiry.ask({
        id: `cell:${source}`,
        text: question,
        source,
        input: 'date',
        choices: [choice(LEAVE_OUT, 'It is not a claim')],
      });
      day = answer === undefined || answer === LEAVE_OUT ? NaN : dayNumber(answer);
    }
    firstDays.set(number, day);
    return Number.isNaN(day) ? [] : { row, day, number };
  });
  const hidden = dated.filter(({ row }) => row.isHidden);
  const keepsHidden =
    hidden.length === 0 ||
    enquiry.ask({
      id: `hidden:${table.source}`,
      text: `The loss run has ${counted(hidden.length, 'hidden or filtered row')}. Should they count?`,
      source: rowPlace(table.block.sheet, hidden[0].row),
      choices: keepOrLeaveOut('Count them', 'Leave them out'),
    }) !== LEAVE_OUT;
  const rows = dated.filter(({ row }) => keepsHidden || !row.isHidden);
  const amounts = readAmounts(
    table,
    rows.map(({ row }) => row),
    context,
  );
  return rows.map(({ row, day, number }, at) => ({
    table,
    source: rowPlace(table.block.sheet, row),
    number: number && !isPlaceholder(number) ? number : undefined,
    cause: text(row, 'peril'),
    valuedOn: (table.one('asAt') && values.day(table.cell(row, table.one('asAt')!))) || 0,
    claim: {
      date: isoDate(day),
      paid: amounts[at].paid,
      outstanding: amounts[at].outstanding,
      description: text(row, 'description') ?? text(row, 'peril'),
    },
  }));
}

export function readListings(tables: Table[], context: Context): Listing {
  const { enquiry, vocabulary } = context;
  let rows = tables.flatMap((table) => listedRows(table, context)).sort((a, b) => b.valuedOn - a.valuedOn);
  if (rows.length > MAX_CLAIMS)
    throw new InputError({
      file: tables[0].block.sheet.file,
      message: TOO_MANY_CLAIMS,
    });
  const rowCounts = new Map(tables.map((table) => [table, rows.filter((row) => row.table === table).length]));

  // A sheet of large or open claims repeats some of the main one, as does an earlier valuation. A row may be pasted twice.
  const seen = new Map<string, string>();
  const repeats = new Set(
    rows.filter(({ table, valuedOn, number, cause, claim }) => {
      const listing = `${table.source} ${valuedOn}`;
      const whole = JSON.stringify([number, cause, claim]);
      const across =
        number === undefined ? `${claim.date} ${claim.paid + claim.outstanding}` : `${number} ${claim.date}`;
      const isRepeat = (number !== undefined && seen.has(whole)) || (seen.get(across) ?? listing) !== listing;
      for (const key of [whole, across]) if (!seen.has(key)) seen.set(key, listing);
      return isRepeat;
    }),
  );
  if (repeats.size > 0) {
    const answer = enquiry.ask({
      id: 'claims:repeated',
      text: `${counted(repeats.size, 'row repeats', 'rows repeat')} an earlier claim: ${listed(
        [...repeats].map(({ number, claim }) => number ?? claim.date),
        4,
      )}. Should they be added to it?`,
      source: [...repeats][0].source,
      choices: [choice(LEAVE_OUT, 'No: count each once'), choice(KEEP, 'Yes: they are further amounts')],
    });
    if (answer !== KEEP) rows = rows.filter((row) => !repeats.has(row));
  }

  // If any claim's peril is uncertain, all perils are blended together, which needs no assumption.
  const causes = new Map(
    [...new Set(rows.map(({ cause }) => cause))].map((cause) => [
      cause,
      cause === undefined ? undefined : vocabulary.perilsFor(cause),
    ]),
  );
  const unsure = [...causes]
    .filter(([, perils]) => perils?.length !== 1)
    .map(([cause]) => quoted(cause ?? ''));
  const hasPerils = vocabulary.perils.length > 1 && unsure.length === 0;
  if (vocabulary.perils.length > 1 && !hasPerils && tables.some((table) => table.one('peril')))
    enquiry.warn(
      `The loss run's perils are blended together, because these causes do not each match exactly one of the book's perils: ${listed(unsure, 6)}.`,
    );
  const parts = rows.map(({ claim, cause }): Claim => ({
    ...claim,
    ...(hasPerils && { peril: causes.get(cause)![0] }),
  }));
  // Numbers may start again each year or with each insurer, so rows of one claim share their date too.
  const firsts = firstRows(
    rows.map(({ number }) => (number === undefined ? -1 : 0)),
    rows.map(({ number, claim }) => `${number} ${claim.date}`),
  );
  const placed = { file: '', rowCount: rows.length, place: (at: number) => rows[at].source };
  const [claims, whole] = [hasPerils, false].map(
    (byPeril) => addParts(placed, parts, firsts, byPeril).claims,
  );
  if (whole.length < rows.length)
    enquiry.found(
      'Rows that share a claim number',
      `${counted(rows.length, 'row')} make ${counted(whole.length, 'claim')}`,
      tables[0].source,
    );
  return { claims, whole, rowCounts };
}
