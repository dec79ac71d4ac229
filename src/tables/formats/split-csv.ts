import { Kind, Rows } from '../rows.js';

const [LF, CR, SPACE, QUOTE] = [0x0a, 0x0d, 0x20, 0x22];

// Room for the worst case, shared by every call; each batch takes a copy of the part that it used.
let room = roomFor(0);

function roomFor(size: number) {
  const integers = () => new Int32Array(size);
  const [starts, ends, firstCells, widths, lines] = Array.from({ length: 5 }, integers);
  return { starts, ends, firstCells, widths, lines, kinds: new Uint8Array(size) };
}

export interface Split {
  rows: Rows;
  /** Where the unfinished last row starts, and on which line. */
  rest: number;
  line: number;
}

/**
 * Splits the complete rows of `bytes`, which must end with a line end. Quoting is RFC 4180's, except that
 * spaces may stand round a quoted cell, and a quote that does not enclose its cell is plain text.
 */
export function splitCsv(bytes: Buffer, delimiter: number, firstLine: number, mostRows = Infinity): Split {
  const size = bytes.length;
  if (room.starts.length < size + 2) room = roomFor(size + 2);
  const { starts, ends, kinds, firstCells, widths, lines } = room;
  kinds.fill(Kind.TEXT, 0, size + 2);
  let [at, rest, line, cell, row] = [0, 0, firstLine, 1, 0];
  rows: while (at < size && row < mostRows) {
    const firstCell = cell;
    let breaks = 1;
    let byte;
    do {
      while (bytes[at] === SPACE) at++;
      starts[cell] = at;
      const close = bytes[at] === QUOTE ? closingQuote(bytes, at) : 0;
      if (close < 0) break rows;
      const after = close > 0 ? cellEnd(bytes, close + 1, delimiter) : 0;
      if (after > 0) {
        for (starts[cell] = ++at; at < close; at++) {
          if (bytes[at] === QUOTE) kinds[cell] = Kind.DOUBLED_QUOTES;
          else if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) breaks++;
        }
        ends[cell++] = close;
        byte = bytes[(at = after)];
      } else {
        while ((byte = bytes[at]) !== delimiter && (byte > CR || (byte !== LF && byte !== CR))) at++;
        ends[cell++] = at;
      }
      at++;
    } while (byte === delimiter);
    if (byte === CR && at < size && bytes[at] === LF) at++;
    firstCells[row] = firstCell;
    widths[row] = cell - firstCell;
    lines[row++] = line;
    line += breaks;
    rest = at;
  }
  const cells = {
    bytes,
    starts: starts.slice(0, cell),
    ends: ends.slice(0, cell),
    kinds: kinds.slice(0, cell),
    numbers: new Float64Array(0),
  };
  const rows = new Rows(cells, firstCells.slice(0, row), widths.slice(0, row), lines.slice(0, row));
  return { rows: rows.withoutBlankRows(), rest, line };
}

function closingQuote(bytes: Buffer, open: number): number {
  for (let at = open + 1; at < bytes.length; at++) {
    if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at - 1;
  }
  return -1;
}

/** The delimiter or line end that follows with only spaces between; 0 if there is anything else. */
function cellEnd(bytes: Buffer, from: number, delimiter: number): number {
  let at = from;
  while (bytes[at] === SPACE) at++;
  return bytes[at] === delimiter || bytes[at] === LF || bytes[at] === CR ? at : 0;
}
