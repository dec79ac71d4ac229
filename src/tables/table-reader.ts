import { InputError, type Fault } from '../core/errors.js';
import { quoted } from '../core/label.js';
import { LIMITS } from '../core/limits.js';
import { Conventions } from './columns/convention.js';
import { isCurrencyHeading, type CurrencyCheck } from './columns/currency-check.js';
import { currencyAmongWords, plainCurrencyIn } from './columns/currency-marks.js';
import { GrowableArray } from './columns/growable-array.js';
import { scaleWarning } from './columns/in-thousands.js';
import { LabelReader } from './columns/label-reader.js';
import { dateNotation, numberNotation } from './columns/notation.js';
import type { Report } from './columns/parsed-cell.js';
import { ValueReader } from './columns/value-reader.js';
import type { Body } from './layout/body.js';
import type { Repeats } from './layout/repeats.js';
import type { Rows } from './rows.js';
import type { ColumnRequest, ReadOptions, Table, TablePart } from './table.js';

/** What the readers of a table's sheets and files share. */
export interface WholeTable extends Pick<ReadOptions, 'glanceAt'> {
  repeats: Repeats;
  currencies: CurrencyCheck;
}

const keyOf = (type: ColumnRequest['type'], name: string): string => `${type} ${name}`;

/** A column that is asked for twice is read once, as strictly as either asks. */
function distinct(requests: ColumnRequest[]): ColumnRequest[] {
  const byKey = new Map<string, ColumnRequest>();
  for (const request of requests) {
    const key = keyOf(request.type, request.name);
    const { allowBlank, optional, ...rest } = byKey.get(key) ?? request;
    byKey.set(key, {
      ...rest,
      ...request,
      allowBlank: allowBlank && request.allowBlank,
      optional: optional && request.optional,
    });
  }
  return [...byKey.values()];
}

/** Turns batches of rows into typed columns. `take` gives those read since it was last called. */
export class TableReader {
  private readonly labelColumns;
  private readonly valueColumns;
  private readonly unread: string[];
  private readonly glanced;
  private readonly currencies?: CurrencyCheck;
  /** A column that nobody asked for, which says what currency each row is in. */
  private readonly currencyColumn?: number;
  /** Beside "Paid (GBP)", another currency is only the one that the amount was converted from. */
  private readonly headingsNameCurrency: boolean = false;
  private part;
  private reported = 0;
  private isEmpty = true;

  constructor(
    private readonly body: Body,
    private readonly source: TablePart,
    requests: ColumnRequest[],
    private readonly whole: WholeTable,
  ) {
    const located = body.locate(distinct(requests));
    this.unread = body.headers.filter(
      (heading, at) => heading && !located.some(({ column }) => column === at),
    );
    const ofType = (type: string) => located.filter(({ request }) => request.type === type);
    const columnsOf = (type: string) => ofType(type).map(({ column }) => column);
    this.labelColumns = ofType('label');
    const unasked = (picks: (heading: string) => boolean) =>
      this.unread.filter(picks).map((name) => ({
        request: { name, type: 'label' as const, allowBlank: true },
        column: body.headers.indexOf(name),
      }));
    this.glanced = unasked((heading) => whole.glanceAt?.(heading) ?? false);
    if (!source.ignoreCurrency && ofType('number').length > 0) {
      this.currencies = whole.currencies;
      this.headingsNameCurrency = this.checkHeadings(ofType('number'));
      if (!this.headingsNameCurrency) this.currencyColumn = unasked(isCurrencyHeading).at(0)?.column;
    }
    this.valueColumns = [numberNotation(source), dateNotation(source, body.grid.epoch)].flatMap(
      (notation) => {
        const conventions = new Conventions(notation, body, columnsOf(notation.type), columnsOf('label'));
        return ofType(notation.type).map((each) => ({
          ...each,
          reader: new ValueReader(each.request, each.column, conventions, this.currencies),
        }));
      },
    );
    this.part = this.emptyPart();
  }

  /** Returns whether a column of money names its currency. */
  private checkHeadings(columns: { request: ColumnRequest; column: number }[]): boolean {
    const { body } = this;
    let isNamed = false;
    for (const { request, column } of columns) {
      const heading = body.headers[column] ?? '';
      const mark = request.isMoney ? currencyAmongWords(heading) : plainCurrencyIn(heading);
      isNamed ||= Boolean(request.isMoney && mark && mark !== '$');
      const message = mark && this.currencies?.problem(mark, request, () => `The column ${quoted(heading)}`);
      if (message) throw new InputError({ place: body.place(body.headerLine), message });
    }
    return isNamed;
  }

  /** With no column that is known to be money, the currency of a row may not matter. */
  private checkRowCurrencies(rows: Rows, column: number, report: Report): void {
    const name = this.body.headers[column];
    const reader = new LabelReader({ name, type: 'label', allowBlank: true }, column, new Set());
    reader.read(rows, () => {});
    const labels = reader.result();
    const problems = this.whole.currencies.levelProblems(labels, name);
    if (this.valueColumns.some(({ request }) => request.isMoney)) {
      labels.codes.forEach((code, row) => problems[code] && report(row, problems[code]));
      return;
    }
    const level = labels.levels.find((_, code) => problems[code]);
    if (level === undefined) return;
    this.body.grid.warnings.add(
      `The column ${quoted(name)} has ${quoted(level)}, but every amount was taken at face value. Convert any that are in another currency than the rest, or than the book's.`,
    );
  }

  private emptyPart() {
    return {
      rowCount: 0,
      lines: new GrowableArray<Int32Array>(Int32Array),
      labels: this.labelColumns.map(
        ({ request, column }) => new LabelReader(request, column, this.body.grid.warnings),
      ),
      glances: this.glanced.map(({ request, column }) => new LabelReader(request, column, new Set())),
      values: this.valueColumns.map(() => new GrowableArray<Float64Array>(Float64Array)),
      badRows: new Map<number, Fault[]>(),
    };
  }

  get badRowCount(): number {
    return this.part.badRows.size;
  }

  async read(rows: Rows): Promise<void> {
    const { body, part } = this;
    const misshapen = new Set<number>();
    const reporter = (column?: number) => (row: number, message: string) => {
      // The cells of a row of the wrong width are out of place, and their faults would only mislead.
      if (misshapen.has(row)) return;
      const fault = { file: this.source.file, place: body.place(rows.lines[row], column), message };
      part.badRows.set(part.rowCount + row, [...(part.badRows.get(part.rowCount + row) ?? []), fault]);
    };
    for (let row = 0; body.widthFault && row < rows.count; row++) {
      const message = body.widthFault(rows, row);
      if (message === undefined) continue;
      reporter()(row, message);
      misshapen.add(row);
    }
    part.labels.forEach((reader, at) => reader.read(rows, reporter(this.labelColumns[at].column)));
    for (const [at, { reader, column }] of this.valueColumns.entries()) {
      await reader.read(rows, part.values[at].extend(rows.count), reporter(column));
    }
    for (const reader of part.glances) reader.read(rows, () => {});
    if (this.currencyColumn !== undefined)
      this.checkRowCurrencies(rows, this.currencyColumn, reporter(this.currencyColumn));
    this.whole.repeats.add(rows);
    part.lines.extend(rows.count).set(rows.lines);
    part.rowCount += rows.count;
    this.isEmpty = false;
  }

  /** Throws the first faults, in the file's order, if there are any. */
  refuseBadRows(): void {
    const faults = [...this.part.badRows].sort(([a], [b]) => a - b).flatMap(([, inRow]) => inRow);
    if (faults.length > 0) throw new InputError(faults.slice(0, LIMITS.faults));
  }

  /** Adds the warnings that only the whole file can give. */
  finish(isLastPart: boolean): void {
    const { labels, glances } = this.part;
    const { repeats } = this.whole;
    const hasKey = [...labels, ...glances].some(({ levelCount }) => levelCount === repeats.seen);
    const titleWarning = !this.headingsNameCurrency && this.currencies?.titleWarning(this.body.captions);
    const findings = [
      ...(this.isEmpty ? ['There are no rows under the headings.'] : []),
      ...this.valueColumns.flatMap(({ reader }) => reader.warnings()),
      ...(hasKey || !isLastPart ? [] : repeats.warnings()),
      ...[titleWarning, this.scaleWarning()].filter((warning) => typeof warning === 'string'),
    ];
    for (const finding of findings) this.body.grid.warnings.add(finding);
  }

  /** Only amounts that meet a book need its scale. */
  private scaleWarning(): string | undefined {
    const amounts = this.valueColumns
      .filter(({ request }) => request.isMoney)
      .map(({ request }) => request.name);
    if (this.currencies?.expected === undefined || amounts.length === 0) return undefined;
    return scaleWarning([...this.body.captions, ...amounts]);
  }

  take(): Table {
    const { body, part } = this;
    const { file } = this.source;
    this.part = this.emptyPart();
    const lines = part.lines.all();
    const warnings = [...body.grid.warnings].slice(this.reported).map((warning) => `${file}: ${warning}`);
    this.reported += warnings.length;
    const labels = byName(
      [...this.labelColumns, ...this.glanced],
      [...part.labels, ...part.glances].map((reader) => reader.result()),
    );
    const values = byName(
      this.valueColumns,
      part.values.map((column) => column.all()),
    );
    return {
      file,
      delimiter: body.grid.delimiter,
      headers: body.headers,
      unread: this.unread,
      glanced: this.glanced.map(({ request }) => request.name),
      rowCount: part.rowCount,
      warnings,
      badRows: part.badRows,
      has: (name) => body.header.find(name).length > 0,
      labels: (name) => labels('label', name),
      numbers: (name) => values('number', name),
      dates: (name) => values('date', name),
      place: (row) => body.place(lines[row]),
    };
  }
}

function byName<T>(columns: { request: ColumnRequest }[], results: T[]) {
  const found = new Map(columns.map(({ request }, at) => [keyOf(request.type, request.name), results[at]]));
  return (type: ColumnRequest['type'], name: string): T => {
    const result = found.get(keyOf(type, name));
    if (!result) throw new Error(`The column ${name} was not read as a ${type}.`);
    return result;
  };
}
