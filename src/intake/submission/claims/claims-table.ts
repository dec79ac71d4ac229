// The columns of an experience form or a loss run.
import { listed, quoted } from '../../../core/label.js';
import type { SheetRow } from '../../../tables/sheets.js';
import type { Context } from '../context.js';
import { choice, KEEP, keepOrLeaveOut } from '../enquiry.js';
import type { Block } from '../layout/blocks.js';
import { Table, UNUSED } from '../layout/columns.js';
import { asAtIn, datesIn } from '../periods.js';
import { cellAt, rowText, type PlacedCell } from '../places.js';
import { isDate, isFigure, isUnstated } from '../values.js';
import { namesLine, otherLineIn, wordKey } from '../words.js';
import { partsOfCount } from './counts.js';
import { claimHeading, MEASURES } from './headings.js';

type Kind = 'experience' | 'loss run';

const AMOUNTS = [
  choice('paid', 'Paid'),
  choice('outstanding', 'Outstanding'),
  choice('incurred', 'Incurred'),
  choice('recovery', 'Recoveries'),
];
const SHARED = [
  choice('peril', 'Peril or cause'),
  choice('line', 'Class of business'),
  choice('asAt', 'Valuation (as-at) date'),
];

const meaningsOf = (kind: Kind, { vocabulary }: Context) => [
  choice(UNUSED, 'Not used'),
  ...(kind === 'loss run'
    ? [
        choice('lossDate', 'Date of loss'),
        choice('claim', 'Claim number'),
        ...AMOUNTS,
        choice('description', 'Description'),
      ]
    : [
        choice('period', 'Period'),
        choice('start', 'Start of the period'),
        choice('end', 'End of the period'),
        choice('exposure', `Exposure (number of ${vocabulary.units} × years on cover)`),
        choice('units', `Number of ${vocabulary.units}`),
        choice('count', 'Number of claims'),
        ...AMOUNTS,
        choice('excess', 'Excess'),
        choice('adequacy', 'Case adequacy'),
        ...vocabulary.factors
          .filter(({ definition }) => definition.kind !== 'categorical')
          .map(({ name, label }) => choice(`factor:${name}`, label)),
      ]),
  ...SHARED,
];

export const isMeasure = (meaning?: string): boolean => MEASURES.some((measure) => measure === meaning);

export function claimsTable(block: Block, kind: Kind, context: Context): Table {
  const meanings = meaningsOf(kind, context);
  const table = new Table(block, kind, meanings, context, (parts) => {
    const own = context.vocabulary.meaningOf(parts.join(' '));
    const { role, head, isWeak } = claimHeading(parts) ?? {};
    if (meanings.some(({ value }) => value === own) && (role === undefined || isWeak))
      return { meaning: own };
    // "Claim no." counts claims on a form, and "Claim" names one in a listing.
    const meaning =
      kind === 'experience' && role === 'claim'
        ? 'count'
        : kind === 'loss run' && role === 'count' && /^claim$/i.test(parts.join())
          ? 'claim'
          : role;
    if (meaning === undefined)
      return { meaning, head: context.vocabulary.perilsFor(parts.join(' ')) && parts.join(' ') };
    return { meaning: meanings.some(({ value }) => value === meaning) ? meaning : UNUSED, head, isWeak };
  });
  for (const column of table.columns) {
    const cells = table.stated(column);
    if (column.isConfirmed || cells.length === 0) continue;
    if (
      (isMeasure(column.meaning) || column.meaning === 'count') &&
      !cells.some(isFigure) &&
      !table.isOfFigures(column)
    )
      column.meaning = UNUSED;
    // A "total cost" of something that is no peril, or a count that runs to thousands of pounds, needs a look.
    else if (column.isWeak && column.head && !context.vocabulary.perilsFor(column.head))
      column.meaning = undefined;
  }
  if (
    kind === 'loss run'
      ? !table.one('lossDate')
      : !table.one('period') && !table.one('start') && !table.one('end')
  ) {
    const dated = table.columns.filter(
      (column) => column.meaning === undefined && table.stated(column).some(isDate),
    );
    for (const column of dated.length > 0 ? dated : table.columns.slice(0, 1))
      table.askAbout(column, kind === 'loss run' ? 'lossDate' : 'period');
  }
  const counts = kind === 'experience' ? partsOfCount(table, context) : [];
  table.chooseAmong((meaning) => !/^(other|description|line)$/.test(meaning), isMeasure);
  for (const column of counts) column.meaning = 'count';
  return table;
}

/** One listing may hold the claims of all the client's policies. */
export function rowsOfThisLine(table: Table, rows: SheetRow[], { enquiry, vocabulary }: Context): SheetRow[] {
  const columns = [...table.all('line'), ...table.all('peril')];
  return rows.filter((row) =>
    columns.every((column) => {
      const { text } = table.cell(row, column);
      const isOurs =
        !text ||
        vocabulary.perilsFor(text) ||
        (namesLine(text) ? !otherLineIn(text, vocabulary.line) : column.meaning === 'peril');
      if (isOurs) return true;
      const question = `Some claims have ${column.heading} ${quoted(text)}. Are they of the kind that the book ${vocabulary.compiled.book.name} prices?`;
      return (
        enquiry.ask({
          id: `word:line:${wordKey(text)}`,
          text: question,
          source: table.source,
          choices: keepOrLeaveOut('Count them', 'Leave them out'),
        }) === KEEP
      );
    }),
  );
}

/** The dates that a table says its figures are as at: in a column, or in the text above or under it. */
export function statedAsAt(table: Table, { values }: Context): number[] {
  const { block } = table;
  const column = table.one('asAt');
  const cells = column
    ? block.rows.map((row) => table.cell(row, column)).filter((cell) => !isUnstated(cell))
    : [];
  const place: PlacedCell = { ...cellAt(block.sheet, block.top, 0), text: '' };
  const texts = [...block.titles, ...block.headings.flat(), ...block.rows.slice(-5).map(rowText)];
  const days = [
    ...cells.map((cell) => values.day(cell)),
    ...texts.flatMap((text) => asAtIn(text) ?? []).map((text) => values.day(place, text)),
  ];
  return [...new Set(days.filter((day) => day !== undefined))];
}

/** The first and last day that a listing's title says it is for. */
export function statedRange({ block }: Table, { values }: Context): number[] | undefined {
  const place = { ...cellAt(block.sheet, block.top, 0), text: '' };
  const dates = block.titles.map(datesIn).find((found) => found.length >= 2);
  return dates?.map((text) => values.day(place, text)!);
}

export const headingsOf = (table: Table, meaning: string): string =>
  listed(
    table.all(meaning).map(({ heading }) => quoted(heading)),
    4,
    ' + ',
  );
