import { InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { findHeader, HEAD_ROWS } from '../layout/header.js';
import type { Grid } from '../rows.js';
import { firstChunk, type Content } from './content.js';
import { CsvSplitter } from './split-csv.js';
import { textLines } from './text-lines.js';

// Among equals the rarer in ordinary text comes first.
const DELIMITERS = ['\t', ';', '|', ','];
const SEPARATOR_LINE = /^"?sep=([\t!#-~])"?[,;\t]*(?:\r\n?|\n)/i;

/** `names` are the headings that the reader hopes for. */
export async function openCsv(
  content: Content,
  encoding: string | undefined,
  names: string[],
): Promise<Grid> {
  const warnings = new Set<string>();
  const pieces = () => textLines(content, encoding, warnings);
  const head = await firstChunk(pieces);
  refuseOtherText(head);
  const declared = SEPARATOR_LINE.exec(head.toString('latin1', 0, LIMITS.columns));
  const delimiter = declared?.[1] ?? likeliestDelimiter(head, names);
  const place = (line: number) => `line ${line}`;

  async function* batches() {
    let rest: Buffer | undefined;
    const splitter = new CsvSplitter(delimiter, declared ? 2 : 1);
    const unclosed = () =>
      new InputError({
        place: place(splitter.line),
        message: 'A quotation mark is never closed. Close or remove it; or the file is cut off.',
      });
    for await (const piece of pieces()) {
      const bytes = rest ? piece : piece.subarray(declared?.[0].length);
      const split = splitter.split(rest?.length ? Buffer.concat([rest, bytes]) : bytes);
      rest = split.rest;
      if (split.rows.count > 0) yield split.rows;
      if (rest.length > LIMITS.rowBytes) throw unclosed();
      if (splitter.line > LIMITS.rows)
        throw new InputError(`The file has over ${LIMITS.rows} lines. Split it.`);
    }
    if (rest?.length) throw unclosed();
  }
  return { delimiter, warnings, place, batches };
}

function refuseOtherText(head: Buffer): void {
  const start = head.toString('latin1', 0, 1000);
  const controls = [...start].filter((character) => character < '\t').length;
  if (start.startsWith('%PDF') || controls > 2 + start.length / 50) {
    throw new InputError('This is not a table. Give a CSV, TSV or Parquet file, or a workbook.');
  }
  if (/^\s*<(\?xml|!doctype)|^MIME-Version:/i.test(start)) {
    throw new InputError(
      'This is XML or a web archive. Open it in a spreadsheet and save it as xlsx or CSV.',
    );
  }
}

/** The one that shows the most of the headings, and then the most rows as wide as the heading row. */
function likeliestDelimiter(head: Buffer, names: string[]): string {
  const present = DELIMITERS.filter((delimiter) => head.includes(delimiter));
  const trial = (delimiter: string) => {
    const { rows } = new CsvSplitter(delimiter).split(head, HEAD_ROWS);
    if (rows.count === 0) return { delimiter, matches: 0, even: 0 };
    const { row, matches } = findHeader(rows, names);
    const width = rows.widths[row];
    const even = width > 1 ? rows.widths.filter((each) => each === width).length : -delimiter.length;
    return { delimiter, matches, even };
  };
  const trials = present.map(trial);
  // A single column could show only one heading.
  if (trials.every(({ matches }) => matches < 2)) trials.push(trial(''));
  return trials.sort((a, b) => b.matches - a.matches || b.even - a.even)[0].delimiter;
}
