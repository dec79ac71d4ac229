import { InputError } from '../../core/errors.js';
import { labelKey, quoted, tidyLabel } from '../../core/label.js';
import { LIMITS, mebibytes } from '../../core/limits.js';
import { Kind, type Rows } from '../rows.js';
import type { ColumnRequest, IndexedLabels } from '../table.js';
import { withoutFormulaGuard } from '../write-csv.js';
import { GrowableArray } from './growable-array.js';
import { BLANK, spreadsheetError, unwrapped, type Report } from './parsed-cell.js';
import { Spellings } from './spellings.js';

const NO_LABEL = -1;
const BROKEN = -2;
/** Room for the digits of any safe integer. */
const DIGITS = Buffer.alloc(16);

// Text of these bytes alone, with single spaces inside, is its own key but for case.
const PLAIN = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w/()&<>,-]/.test(String.fromCharCode(byte))),
);

function isPlain(bytes: Buffer, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    if (PLAIN[bytes[at]]) continue;
    if (bytes[at] !== 0x20 || at === start || at === end - 1 || bytes[at - 1] === 0x20) return false;
  }
  return true;
}

const labelIn = (rows: Rows, cell: number): string =>
  tidyLabel(rows.isText ? withoutFormulaGuard(unwrapped(rows.text(cell))) : rows.text(cell));

/** Keys share a table with raw spellings, among which a leading ' or = may mean something else. */
const keyBytes = (key: string): Buffer => Buffer.from(/^['=]/.test(key) ? `\0\0${key}` : key);

/** Gives each distinct label a code, in order of first appearance. */
export class LabelReader {
  private readonly spellings = new Spellings();
  /** How a level is shown, where that is not its first entry among the spellings. */
  private readonly shown = new Map<number, string>();
  private readonly numberCodes = new Map<number, number>();
  private readonly codes = new GrowableArray(Int32Array);
  levelCount = 0;

  constructor(
    private readonly request: ColumnRequest,
    private readonly column: number,
    private readonly warnings: Set<string>,
  ) {}

  read(rows: Rows, report: Report): void {
    const { bytes, starts, ends, kinds } = rows.cells;
    const { spellings, column } = this;
    const codes = this.codes.extend(rows.count);
    for (let row = 0; row < rows.count; row++) {
      const cell = rows.cell(row, column);
      const code =
        kinds[cell] === Kind.TEXT
          ? (spellings.get(bytes, starts[cell], ends[cell]) ?? this.newSpelling(rows, cell))
          : this.typedCode(rows, cell);
      codes[row] = Math.max(code, NO_LABEL);
      if (code >= 0) continue;
      if (code === BROKEN) report(row, spreadsheetError(labelIn(rows, cell))!);
      else if (!this.request.allowBlank) report(row, BLANK);
    }
    if (this.levelCount > LIMITS.levels || spellings.byteCount > LIMITS.levelBytes) {
      throw new InputError(
        `${quoted(this.request.name)} is over the limit of ${LIMITS.levels} different values, or ${mebibytes(LIMITS.levelBytes)} of them.`,
      );
    }
  }

  result(): IndexedLabels {
    const { spellings, shown, levelCount } = this;
    let levels: string[] | undefined;
    return {
      codes: this.codes.all(),
      levelCount,
      get levels() {
        return (levels ??= spellings.firstSpellings().map((text, code) => shown.get(code) ?? text));
      },
      find(label) {
        const key = keyBytes(labelKey(label));
        return Math.max(NO_LABEL, spellings.get(key, 0, key.length) ?? NO_LABEL);
      },
    };
  }

  private newSpelling(rows: Rows, cell: number): number {
    const { bytes, starts, ends } = rows.cells;
    const start = starts[cell];
    const end = ends[cell];
    if (start === end) return NO_LABEL;
    if (isPlain(bytes, start, end)) {
      this.spellings.add(bytes, start, end, this.levelCount);
      return this.levelCount++;
    }
    const code = this.codeOf(labelIn(rows, cell));
    const isKnown = this.spellings.get(bytes, start, end) !== undefined;
    if (!isKnown && code !== BROKEN) this.spellings.add(bytes, start, end, code);
    return code;
  }

  private typedCode(rows: Rows, cell: number): number {
    const { kinds, numbers } = rows.cells;
    if (kinds[cell] !== Kind.NUMBER) return this.codeOf(labelIn(rows, cell));
    if (numbers[cell] >= 0 && numbers[cell] <= Number.MAX_SAFE_INTEGER && Number.isInteger(numbers[cell]))
      return this.wholeNumberCode(numbers[cell]);
    let code = this.numberCodes.get(numbers[cell]);
    if (code !== undefined) return code;
    code = this.codeOf(labelIn(rows, cell));
    if (this.numberCodes.size < 10_000) this.numberCodes.set(numbers[cell], code);
    return code;
  }

  /** Its digits are its key, so a column of policy numbers needs no string for each. */
  private wholeNumberCode(value: number): number {
    let start = DIGITS.length;
    do {
      const rest = Math.floor(value / 10);
      DIGITS[--start] = 0x30 + (value - 10 * rest);
      value = rest;
    } while (value > 0);
    const known = this.spellings.get(DIGITS, start, DIGITS.length);
    if (known !== undefined) return known;
    this.spellings.add(DIGITS, start, DIGITS.length, this.levelCount);
    return this.levelCount++;
  }

  private codeOf(label: string): number {
    if (label === '') return NO_LABEL;
    if (spreadsheetError(label)) return BROKEN;
    const key = labelKey(label);
    const bytes = keyBytes(key);
    const known = this.spellings.get(bytes, 0, bytes.length);
    if (known !== undefined) return known;
    if (/^\d[.,]\d{1,5}E\+[1-9]\d$/.test(label)) {
      this.warnings.add(
        `${quoted(this.request.name)} has long numbers that a spreadsheet has cut to a form like 1.23457E+11, so different ones may now be the same. Export it again as text.`,
      );
    }
    if (label !== bytes.toString()) this.shown.set(this.levelCount, label);
    this.spellings.add(bytes, 0, bytes.length, this.levelCount);
    return this.levelCount++;
  }
}
