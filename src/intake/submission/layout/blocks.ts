// Finds the tables on a sheet by their headings. What is left over is the cover sheet, titles and notes.
import type { Sheet, SheetRow } from '../../../tables/sheets.js';
import { claimHeading, MEASURES, type ClaimRole } from '../claims/headings.js';
import { writtenPeriod } from '../periods.js';
import { filledCells, rowText } from '../places.js';
import { factLabelled } from '../risk/cover-labels.js';
import { itemHeading } from '../risk/headings.js';
import type { TableKind } from '../schema.js';
import { isDate, isFigure } from '../values.js';
import type { Vocabulary } from '../vocabulary.js';
import { transposed, withMeasuresAsColumns } from './reshape.js';

export interface Block {
  sheet: Sheet;
  /** Undefined for what looks like a table, with headings that say nothing known. */
  kind: TableKind | undefined;
  top: SheetRow;
  /** For each column, its heading's rows from the top. */
  headings: string[][];
  rows: SheetRow[];
  /** The sheet's name and the lines of text above it, the nearest first. */
  titles: string[];
}

interface Header {
  kind: TableKind | undefined;
  headings: string[][];
  depth: number;
  score: number;
}

const DEEPEST_HEADER = 3;
const MOST_COLUMNS = 300;

const isWords = (row: SheetRow) =>
  filledCells(row).length >= 2 &&
  filledCells(row).every((cell) => !isFigure(cell) && !isDate(cell) && !writtenPeriod(cell.text));

/** A heading that is merged, or centred, over several columns is written only in the first. */
function stacked(rows: SheetRow[]): string[][] {
  const width = Math.min(MOST_COLUMNS, Math.max(...rows.map(({ cells }) => cells.length)));
  const text = (row: number, column: number) => rows[row].cells[column]?.text ?? '';
  const spans = rows.map(() => '');
  return Array.from({ length: width }, (_, column) => {
    const parts = rows.map((_, row) => {
      const below = rows.slice(row + 1).map((_, at) => text(row + 1 + at, column));
      const own = text(row, column);
      if (own) {
        spans.fill('', row);
        spans[row] = below.some((each) => each && each !== own) ? own : '';
      } else if (!below.some(Boolean)) spans[row] = '';
      return own || spans[row];
    });
    return [...new Set(parts.filter(Boolean))];
  });
}

function classified(headings: string[][], vocabulary: Vocabulary): Pick<Header, 'kind' | 'score'> {
  const named = headings.filter((parts) => parts.length > 0);
  const claims = named.flatMap((parts) => claimHeading(parts) ?? []);
  const has = (...roles: ClaimRole[]) => claims.some(({ role }) => roles.includes(role));
  const isPlain = (...roles: ClaimRole[]) =>
    claims.some(({ role, isWeak }) => roles.includes(role) && !isWeak);
  const items = named.flatMap((parts) => itemHeading(parts, vocabulary) ?? []);
  const rated = items.filter((meaning) => meaning.includes(':')).length;
  const isOfClaims = isPlain(...MEASURES, 'lossDate', 'claim') || rated === 0;
  if (has('lossDate') && (has(...MEASURES) || isPlain('lossDate')) && isOfClaims)
    return { kind: 'loss run', score: claims.length };
  if (has('period', 'start', 'end')) {
    const isForm =
      isPlain(...MEASURES, 'count') ||
      (has(...MEASURES, 'count', 'exposure', 'units') && rated === 0 && !items.includes('id'));
    if (isForm) return { kind: 'experience', score: claims.length };
  }
  if (isPlain(...MEASURES)) return { kind: undefined, score: claims.length };
  const likely = named.filter((parts) =>
    vocabulary.likelyMeaningOf(parts.join(' '))?.startsWith('factor:'),
  ).length;
  const isSchedule =
    (items.length >= 2 && (rated > 0 || items.includes('id')) && items.length >= named.length / 4) ||
    (named.length > 2 && likely > named.length / 2);
  return { kind: isSchedule ? 'schedule' : undefined, score: isSchedule ? items.length : 0 };
}

function headerAt(rows: SheetRow[], at: number, vocabulary: Vocabulary): Header | undefined {
  const isHeading = (text: string) =>
    (claimHeading([text]) ?? itemHeading([text], vocabulary) ?? vocabulary.perilsFor(text)) !== undefined;
  const top = rows[at];
  // One cell is a title if it stands at the left, and otherwise may span the headings under it.
  const indent = (row?: SheetRow) => row?.cells.findIndex(({ text }) => text) ?? Infinity;
  const isSpan =
    filledCells(top).length === 1 &&
    indent(top) > indent(rows[at + 1]) &&
    top.cells.at(indent(top))!.text.length <= 30;
  if (!isWords(top) && !isSpan) return undefined;
  let best: Header | undefined;
  for (let depth = 1; depth <= DEEPEST_HEADER && at + depth < rows.length; depth++) {
    const last = rows[at + depth - 1];
    if (depth > 1) {
      const cells = filledCells(last);
      const known = cells.filter(({ text }) => isHeading(text)).length;
      const isUnder = last.cells.some(
        ({ text }, column) =>
          text && [text, '', undefined].includes(rows[at + depth - 2].cells[column]?.text),
      );
      if (
        last.line !== top.line + depth - 1 ||
        !isWords(last) ||
        known < Math.max(2, cells.length / 2) ||
        !isUnder
      )
        break;
      // A label and its value, just above a table.
      if (
        factLabelled(filledCells(top)[0].text) &&
        filledCells(top).length === 2 &&
        classified(stacked([last]), vocabulary).kind
      )
        break;
    }
    const headings = stacked(rows.slice(at, at + depth));
    const found = { ...classified(headings, vocabulary), headings, depth };
    if (!best?.kind || (found.kind && found.score >= best.score)) best = found;
  }
  return best;
}

/** Labels with their values beside them can pass for a row of headings. */
function isOfLabels(row: SheetRow, next: SheetRow | undefined, vocabulary: Vocabulary): boolean {
  const isLabel = (text: string) =>
    factLabelled(text) !== undefined || vocabulary.exactMeaningOf(text)?.startsWith('factor:');
  const [cells, below] = [filledCells(row), next ? filledCells(next) : []];
  if (
    cells.some(({ text }) => factLabelled(text) === 'account') &&
    cells.some(({ text }) => factLabelled(text) === 'inception')
  )
    return true;
  const factor = vocabulary.factors.find(
    ({ name }) => vocabulary.meaningOf(cells[0].text) === `factor:${name}`,
  );
  if (factor && cells.length === 2 && vocabulary.levelsFor(factor, cells[1].text).length > 0) return true;
  return (
    cells.length <= 4 &&
    below.length <= 4 &&
    Boolean(isLabel(cells[0].text)) &&
    Boolean(below[0] && isLabel(below[0].text))
  );
}

export function findBlocks(sheet: Sheet, vocabulary: Vocabulary): { blocks: Block[]; loose: SheetRow[] } {
  const { rows } = sheet;
  const blocks: Block[] = [];
  const loose: SheetRow[] = [];
  let open: Block | undefined;
  let titled = 0;
  function start(block: Omit<Block, 'titles'>): Block {
    // Lines of text at the foot of one table are the titles of the next.
    const above = open?.rows ?? [];
    const foot = above.findLastIndex((row) => filledCells(row).length > 1) + 1;
    // One that follows its last row with no gap is its own footnote, or a row with only a registration.
    const apart = above.findIndex(
      (row, at) => at >= foot && (at === above.length - 1 || row.line > (above[at - 1]?.line ?? 0) + 1),
    );
    if (apart >= 0) loose.push(...above.splice(apart));
    const titles = [
      ...loose.slice(titled).slice(-8).map(rowText).reverse(),
      ...sheet.titles,
      sheet.name ?? sheet.file.replace(/\.\w+$/, ''),
    ];
    titled = loose.length;
    blocks.push({ ...block, titles });
    return blocks.at(-1)!;
  }
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    const isAfterGap = at === 0 || row.line > rows[at - 1].line + 1 || filledCells(rows[at - 1]).length === 1;
    const repeats = open && rowText(row) === rowText(open.top);
    const sideways = (!open || isAfterGap) && transposed(sheet, at);
    if (sideways) {
      start({ sheet, kind: 'experience', top: row, headings: sideways.headings, rows: sideways.rows });
      open = undefined;
      at += sideways.length - 1;
      continue;
    }
    const header = (!open?.kind || isAfterGap || repeats) && headerAt(rows, at, vocabulary);
    const isTable =
      header &&
      !isOfLabels(row, rows[at + 1], vocabulary) &&
      (header.kind !== undefined ||
        ((!open || (isAfterGap && header.score >= 2)) && isUnknownTable(rows, at + header.depth, header)));
    if (header && isTable) {
      // Headings that are repeated on each page, with no title between, are of one table.
      if (!repeats || isAfterGap)
        open = start({ sheet, kind: header.kind, top: row, headings: header.headings, rows: [] });
      at += header.depth - 1;
    } else if (open && isLabelled(row, open, isAfterGap || loose.at(-1) === rows[at - 1], vocabulary))
      loose.push(row);
    else (open?.rows ?? loose).push(row);
  }
  // A row with nothing under it was not a heading after all.
  loose.push(...blocks.filter((block) => block.rows.length === 0).map(({ top }) => top));
  return {
    blocks: blocks.map((block) => ({
      ...block,
      ...(block.kind === 'experience' && withMeasuresAsColumns(sheet, block)),
    })),
    loose: loose.sort((a, b) => a.line - b.line),
  };
}

function isUnknownTable(rows: SheetRow[], first: number, { headings }: Header): boolean {
  const width = headings.filter((parts) => parts.length > 0).length;
  const body = rows.slice(first, first + 2).map(filledCells);
  return (
    width >= 3 &&
    body.length > 0 &&
    body.every((cells) => cells.length >= Math.max(3, width / 2) && !factLabelled(cells[0].text))
  );
}

/** A term or a date that is written under a table, and is not one of its rows. */
function isLabelled(row: SheetRow, { headings }: Block, isApart: boolean, vocabulary: Vocabulary): boolean {
  const cells = filledCells(row);
  const label = cells[0].text.split(':')[0];
  const isKnown =
    factLabelled(label) !== undefined || vocabulary.exactMeaningOf(label)?.startsWith('factor:') === true;
  return (
    isKnown &&
    cells.length <= 2 &&
    (isApart || headings.length > 3) &&
    (cells.length === 2 || cells[0].text.includes(':'))
  );
}
