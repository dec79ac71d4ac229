// Which columns of an experience form make the number of claims.
import { listed, quoted } from '../../../core/label.js';
import { sumOf } from '../../../core/sum-of.js';
import { saysScale } from '../../../tables/columns/in-thousands.js';
import type { SheetRow } from '../../../tables/sheets.js';
import type { Context } from '../context.js';
import { choice } from '../enquiry.js';
import { UNUSED, type Column, type Table } from '../layout/columns.js';
import { phraseOf, wordKey } from '../words.js';

const OF_CLAIMS = /\b(claim|accident|incident|fault|theft|collision)\b/;
const NO_COUNT = /\b(ratio|average|avg|frequency|per|rate|largest|cost|premium|day|date|year|amount|value)\b/;

const BY_STATUS = /\b(open|closed|settled|outstanding)\b/i;

/** "Claims settled" is a number of claims, and no amount, where it is never more than the claims that are counted. */
function setAsideCountsByStatus(table: Table, counts: Column[]): void {
  const figure = (row: SheetRow, { index }: Column) => Number(row.cells[index]?.text || 0);
  for (const column of table.columns) {
    const isCount =
      !column.isConfirmed &&
      (column.meaning === 'paid' || column.meaning === 'outstanding') &&
      /^(claims? (settled|outstanding|paid)|(settled|outstanding) claims?|settled)$/i.test(column.heading) &&
      !table.about(column).some(saysScale) &&
      table.stated(column).some(({ text }) => Number(text) > 0) &&
      table.block.rows.every(
        (row) =>
          Number.isInteger(figure(row, column)) &&
          figure(row, column) <= sumOf(counts, (each) => figure(row, each)),
      );
    if (isCount) column.meaning = UNUSED;
  }
}

/** With no column for all claims, those for some kinds must not pass for it. Returns the columns to add up. */
export function partsOfCount(table: Table, { enquiry, vocabulary }: Context): Column[] {
  const isCount = (column: Column) =>
    column.meaning === 'count' ||
    (!column.isConfirmed &&
      (column.meaning ?? UNUSED) === UNUSED &&
      OF_CLAIMS.test(phraseOf(column.heading)) &&
      !NO_COUNT.test(phraseOf(column.heading)) &&
      table.stated(column).every(({ text }) => /^(\d{1,4}|nil)$/i.test(text)));
  const found = table.columns.filter((column) => isCount(column) && table.isOfFigures(column));
  // Open claims are among those of each kind already.
  const ofKinds = found.filter(({ heading }) => !BY_STATUS.test(heading));
  const counts = ofKinds.length > 0 ? ofKinds : found;
  for (const column of found) if (!counts.includes(column) && !column.isConfirmed) column.meaning = UNUSED;
  if (counts.length > 0) setAsideCountsByStatus(table, counts);
  const wholes = counts.filter(({ meaning, head }) => meaning === 'count' && !head);
  const perils = counts.map(({ meaning, head }) =>
    meaning === 'count' && head ? vocabulary.perilsFor(head) : undefined,
  );
  const isByPeril = !perils.includes(undefined) && new Set(perils.flat()).size === vocabulary.perils.length;
  const hasWhole = wholes.some(
    ({ heading, isConfirmed: isTold }) => isTold || counts.length === 1 || /claim|total|loss/i.test(heading),
  );
  if (counts.length === 0 || isByPeril || (!hasWhole && counts.every(({ isConfirmed: isTold }) => isTold)))
    return [];
  if (hasWhole) {
    for (const column of counts) column.meaning ??= UNUSED;
    return [];
  }
  const answer = enquiry.ask({
    id: `pick:experience:counts:${counts.map(({ heading }) => wordKey(heading)).join(',')}`,
    text: `The experience has separate counts for ${listed(counts.map(({ heading }) => quoted(heading)))}, but no column for all claims. What is the number of claims?`,
    source: table.source,
    choices: [
      ...(counts.length > 1 ? [choice('all', 'All of them, added up')] : []),
      ...counts.map(({ heading }, at) => choice(String(at + 1), `${heading} alone`)),
      choice('none', 'It is not given'),
    ],
    suggestion: counts.length > 1 ? 'all' : undefined,
  });
  for (const column of counts) Object.assign(column, { meaning: UNUSED, head: undefined });
  return answer === 'all' || answer === undefined
    ? counts
    : counts.filter((_, at) => answer === String(at + 1));
}
