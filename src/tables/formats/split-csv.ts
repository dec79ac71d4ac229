import { Kind, Rows } from '../rows.js';

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;

/** Enough for `size` bytes at worst. Pages that are never written take no memory. */
function roomFor(size: number) {
  const [starts, ends, firstCells, widths, lines] = Array.from({ length: 5 }, () => new Int32Array(size + 2));
  return { size, starts, ends, firstCells, widths, lines, kinds: new Uint8Array(size + 2), used: 0 };
}

type Room = ReturnType<typeof roomFor>;

/**
 * Quoting is RFC 4180's, except that spaces may stand round a quoted cell, and a quote that does not
 * enclose its cell is plain text.
 */
export class CsvSplitter {
  private room = roomFor(0);
  private readonly delimiter: number;

  /** `line` is that of the next row. An empty delimiter gives one column. */
  constructor(
    delimiter: string,
    public line = 1,
  ) {
    this.delimiter = delimiter === '' ? -1 : delimiter.charCodeAt(0);
  }

  /** `bytes` must end with a line end. `rest` is a last row whose quote is still open. */
  split(bytes: Buffer, mostRows = Infinity): { rows: Rows; rest: Buffer } {
    if (this.room.size < bytes.length) this.room = roomFor(Math.ceil(1.25 * bytes.length));
    const { room, delimiter } = this;
    const { starts, ends, kinds, firstCells, widths, lines } = room;
    kinds.fill(Kind.TEXT);
    firstCells[0] = 1;
    lines[0] = this.line;
    const isSimple = mostRows === Infinity && !bytes.includes(QUOTE);
    const count = isSimple
      ? markSimpleRows(bytes, delimiter, room)
      : markRows(bytes, delimiter, room, mostRows);
    for (let row = 0; row < count; row++) widths[row] = firstCells[row + 1] - firstCells[row];
    this.line = lines[count];
    const cells = { bytes, starts, ends, kinds, numbers: new Float64Array(0) };
    const rows = new Rows(
      cells,
      firstCells.subarray(0, count),
      widths.subarray(0, count),
      lines.subarray(0, count),
    );
    return { rows: rows.withoutBlankRows(), rest: Buffer.from(bytes.subarray(room.used)) };
  }
}

/** Fills the room, and returns the number of rows. For text without quotes, which is quicker to split. */
function markSimpleRows(bytes: Buffer, delimiter: number, room: Room): number {
  const { starts, ends, firstCells, lines } = room;
  const size = (room.used = bytes.length);
  let start = 0;
  let cell = 1;
  let row = 0;
  for (let at = 0; at < size; at++) {
    const byte = bytes[at];
    if (byte === delimiter) {
      starts[cell] = start;
      ends[cell++] = at;
      start = at + 1;
    } else if (byte > SPACE) continue;
    else if (byte === LF || byte === CR) {
      starts[cell] = start;
      ends[cell++] = at;
      if (byte === CR && at + 1 < size && bytes[at + 1] === LF) at++;
      start = at + 1;
      firstCells[++row] = cell;
      lines[row] = lines[row - 1] + 1;
    } else if (byte === SPACE && at === start) start++;
  }
  return row;
}

function markRows(bytes: Buffer, delimiter: number, room: Room, mostRows: number): number {
  const { starts, ends, kinds, firstCells, lines } = room;
  let at = (room.used = 0);
  let cell = 1;
  let row = 0;
  while (at < bytes.length && row < mostRows) {
    let breaks = 1;
    let byte;
    do {
      while (bytes[at] === SPACE) at++;
      starts[cell] = at;
      const close = bytes[at] === QUOTE ? closingQuote(bytes, at) : 0;
      if (close < 0) return row;
      const after = close > 0 ? cellEnd(bytes, close + 1, delimiter) : 0;
      if (after > 0) {
        for (starts[cell] = ++at; at < close; at++) {
          if (bytes[at] === QUOTE) kinds[cell] = Kind.DOUBLED_QUOTES;
          else if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) breaks++;
        }
        ends[cell++] = close;
        byte = bytes[(at = after)];
      } else {
        while ((byte = bytes[at]) !== delimiter && byte !== LF && byte !== CR) at++;
        ends[cell++] = at;
      }
      at++;
    } while (byte === delimiter);
    if (byte === CR && at < bytes.length && bytes[at] === LF) at++;
    firstCells[++row] = cell;
    lines[row] = lines[row - 1] + breaks;
    room.used = at;
  }
  return row;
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
