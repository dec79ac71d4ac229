// A schedule's columns, and which of its rows are items.
import { intakeLookUps } from '../../../book/schema/intake.js';
import { quoted } from '../../../core/label.js';
import { saysScale } from '../../../tables/columns/in-thousands.js';
import type { SheetRow } from '../../../tables/sheets.js';
import { isItemNumberHeading } from '../../repeated-items.js';
import type { Context } from '../context.js';
import { choice, KEEP, keepOrLeaveOut } from '../enquiry.js';
import type { Block } from '../layout/blocks.js';

import { Table, UNUSED, type Column } from '../layout/columns.js';
import { checkTotals, withoutTotals } from '../layout/totals.js';
import { filledCells, noteIn, rowPlace, rowText } from '../places.js';
import { isDate, isFigure } from '../values.js';
import type { Vocabulary } from '../vocabulary.js';
import { phraseOf } from '../words.js';
import { POSTCODE } from './evidence.js';
import { itemHeading } from './headings.js';

export interface ScheduleRow {
  table: Table;
  row: SheetRow;
  source: string;
  /** Its registration or name, or else its place. */
  name: string;
  id?: string;
  /** The line of text that heads its part of the table. */
  section?: string;
}

const meaningsOf = (vocabulary: Vocabulary) => [
  choice(UNUSED, 'Not rated: keep it with the item'),
  choice('id', 'Registration or name'),
  ...vocabulary.factors.flatMap((factor) => [
    choice(`factor:${factor.name}`, factor.label),
    ...(vocabulary.about(factor).parts
      ? [choice(`part:${factor.name}`, `${factor.label}: one of the parts to add up`)]
      : []),
  ]),
  ...Object.keys(vocabulary.compiled.book.intake?.columns ?? {}).map((name) =>
    choice(`column:${name}`, name),
  ),
  choice('units', `Number of ${vocabulary.units}`),
  choice('from', 'Date on cover'),
  choice('to', 'Date off cover'),
  choice('excess', 'Excess'),
  choice('limit', 'Limit'),
  choice('indemnityMonths', 'Indemnity period'),
];

/** Sums insured are at least this, and years, storeys and most floor areas are not. */
const LEAST_VALUE = 5000;

export function scheduleTable(block: Block, context: Context): Table {
  const { vocabulary } = context;
  const table = new Table(block, 'schedule', meaningsOf(vocabulary), context, (parts) => {
    const meaning = itemHeading(parts, vocabulary);
    // A heading that spans several columns may run on over others, where it adds nothing.
    const isWhole =
      meaning !== undefined &&
      meaning === itemHeading(parts.slice(-1), vocabulary) &&
      !vocabulary.perilsFor(parts[0]);
    return {
      meaning,
      heading: isWhole && !vocabulary.meaningOf(parts.join(' ')) ? parts.at(-1)! : parts.join(' '),
    };
  });
  for (const column of table.columns.filter(({ isConfirmed: isTold }) => !isTold)) {
    const cells = table.stated(column);
    if (column.meaning === 'units' && !table.isOfFigures(column))
      column.meaning = vocabulary.meaningOf(column.heading);
    if (
      (column.meaning === 'from' || column.meaning === 'to') &&
      cells.length > 0 &&
      !cells.some((cell) => isDate(cell) || isFigure(cell))
    )
      column.meaning = UNUSED;
    // "Building" may head a name or a sum insured, and "Use" or "Type" another thing than the book's.
    if (column.meaning?.startsWith('part:') && cells.length > 0 && !cells.some(isFigure))
      column.meaning = undefined;
  }
  findPostcodes(table, vocabulary);
  for (const column of table.all(undefined)) {
    const likely = likelyMeaning(table, column, context);
    if (likely) table.askAbout(column, likely);
  }
  preferKnownWords(table, vocabulary);
  for (const column of table.columns)
    if (column.meaning?.startsWith('column:')) column.rank = vocabulary.rankOf(column.heading);
  table.chooseAmong(
    (meaning) => /^(factor:|units$|from$|to$|indemnityMonths$)/.test(meaning),
    () => false,
  );
  return table;
}

/** A postcode is known by its form, whatever its column is called. Whose it is may need asking. */
function findPostcodes(table: Table, { compiled }: Vocabulary): void {
  const keys = intakeLookUps(compiled.book.intake).flatMap((name) => {
    const { definition, matches } = compiled.tables.table(name)!;
    return definition.keys.filter(
      (key, at) => matches[at] === 'postcode' && !compiled.factors.byName.has(key),
    );
  });
  for (const meaning of new Set(keys.map((key) => `column:${key}`))) {
    if (table.one(meaning)) continue;
    const found = table.columns.filter((column) => {
      const cells = table.stated(column);
      const isFree =
        !column.isConfirmed && !column.meaning?.includes(':') && !isItemNumberHeading(column.heading);
      return (
        isFree &&
        cells.filter(({ text }) => / \d[a-z]{2}$/i.test(POSTCODE.exec(text)?.[0] ?? '')).length >
          cells.length / 2
      );
    });
    for (const column of found) {
      if (found.length > 1 || /driver|home|keeper|owner|leas/i.test(column.heading))
        table.askAbout(column, meaning);
      else column.meaning = meaning;
    }
  }
}

/** Of "Type" and "Body", the one in the book's words is meant. */
function preferKnownWords(table: Table, vocabulary: Vocabulary): void {
  for (const factor of vocabulary.factors.filter(({ definition }) => definition.kind === 'categorical')) {
    for (const column of table.all(`factor:${factor.name}`))
      column.isWeak =
        !column.isConfirmed &&
        !table.stated(column).some(({ text }) => vocabulary.levelsFor(factor, text).length > 0);
  }
}

/** What a column with an unknown heading may be, if that would move the price. */
function likelyMeaning(table: Table, column: Column, { vocabulary, values }: Context): string | undefined {
  const cells = table.stated(column);
  const phrase = phraseOf(column.heading);
  if (cells.length === 0) return undefined;
  const isFree = (meaning: string) => meaning.startsWith('part:') || !table.one(meaning);
  if (cells.filter(isDate).length > cells.length / 2) {
    if (/\b(mot|tax|regist\w+|birth|dob|survey\w*|service|built|manufacture|purchased?)\b/.test(phrase))
      return undefined;
    if (/\b(on|add\w*|start\w*|from|join\w*)\b/.test(phrase) && isFree('from')) return 'from';
    return isFree('to') ? (cells.length < table.block.rows.length / 2 ? 'to' : UNUSED) : undefined;
  }
  const words = [...new Set(cells.map(({ text }) => text))].slice(0, 200);
  const byWords = vocabulary.factors.find(
    (factor) =>
      isFree(`factor:${factor.name}`) &&
      words.filter(
        (word) =>
          /\p{L}{2}/u.test(word) &&
          !/^(yes|no|none)$/i.test(word) &&
          vocabulary.levelsFor(factor, word).length > 0,
      ).length >
        words.length / 2,
  );
  if (byWords) return `factor:${byWords.name}`;
  const byHeading = vocabulary.likelyMeaningOf(column.heading);
  const isOfFigures = table.isOfFigures(column);
  if (byHeading && isFree(byHeading) && (isOfFigures || !byHeading.startsWith('part:'))) return byHeading;
  if (!isOfFigures) return undefined;
  const figures = table.block.rows
    .map((row) => values.number(table.cell(row, column)))
    .filter((figure) => figure !== undefined);
  const summed = vocabulary.factors.find((factor) => vocabulary.about(factor).parts);
  if (summed && figures.some((figure) => figure >= LEAST_VALUE || table.about(column).some(saysScale)))
    return table.one(`factor:${summed.name}`) && !table.one(`part:${summed.name}`)
      ? undefined
      : `part:${summed.name}`;
  const isSerial = figures.every((figure, at) => figure === figures[0] + at);
  const isCount = figures.every((figure) => Number.isInteger(figure) && figure < 1900) && !isSerial;
  return isCount && isFree('units') && !table.one('id') ? 'units' : undefined;
}

function idColumn(table: Table): Column | undefined {
  const ids = table.all('id');
  return (
    ids.find(({ heading }) => isItemNumberHeading(heading)) ??
    ids.find((column) => !table.isOfFigures(column)) ??
    table.columns.find(({ heading }) => /\baddress\b/i.test(heading)) ??
    ids.at(0)
  );
}

export function scheduleRows(table: Table, context: Context): ScheduleRow[] {
  const { sheet } = table.block;
  const ids = idColumn(table);
  const textIn = (row: SheetRow, column?: Column) => (column && row.cells[column.index]?.text) || undefined;
  const isUsed = (column: Column) => column.meaning?.includes(':');
  const body = withoutTotals(table, (row) => textIn(row, ids) !== undefined);
  const summed = table.columns.filter(
    (column) =>
      column.meaning === 'units' ||
      (/^(factor|part):/.test(column.meaning ?? '') && table.isOfFigures(column)),
  );
  checkTotals(table, body, summed, context);
  const width = body.rows.map((row) => filledCells(row).length).sort((a, b) => b - a)[
    Math.floor(body.rows.length / 4)
  ];
  let section: string | undefined;

  return body.rows.flatMap((row) => {
    const cells = filledCells(row);
    const source = rowPlace(sheet, row);
    const id = textIn(row, ids);
    const isLikeId =
      id !== undefined && isItemNumberHeading(ids!.heading) && /^(?=.*\d)[a-z\d -]{2,9}$/i.test(id);
    if (noteIn(row) !== undefined && width > 1 && !isLikeId) {
      section = noteIn(row);
      return [];
    }
    if (
      cells.length < width / 2 &&
      !isLikeId &&
      table.columns.filter((column) => isUsed(column) && textIn(row, column)).length < 2
    ) {
      const text = `Is ${quoted(rowText(row))} one of the ${context.vocabulary.units} to price?`;
      if (
        context.enquiry.ask({
          id: `row:${source}`,
          text,
          source,
          choices: keepOrLeaveOut('Price it', 'Leave it out'),
        }) !== KEEP
      )
        return [];
    }
    return {
      table,
      row,
      source,
      id,
      name: id ?? `${sheet.name === undefined ? 'line' : 'row'} ${row.line}`,
      section,
    };
  });
}
