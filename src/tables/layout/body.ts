import { InputError, type Fault } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { suggestion } from '../../core/nearest.js';
import type { Grid, Rows } from '../rows.js';
import type { ColumnRequest, ReadOptions, TablePart } from '../table.js';
import { columnLetters, findHeader, withOtherHeadings, type Header } from './header.js';
import { findNonDataRows, mayHoldNonDataRows, type NonDataRows } from './non-data-rows.js';
import { PageHeadings } from './page-headings.js';
import { widthCheck } from './row-width.js';
import { Sections } from './sections.js';

/** The rows under a table's headings. */
export class Body {
  readonly header: Header;
  readonly headerLine: number;
  /** The headings, as far as the last that is not blank. */
  readonly headers: string[];
  /** How many columns have a heading. */
  readonly named: number;
  readonly widthFault?: ReturnType<typeof widthCheck>;
  readonly pageHeadings: PageHeadings;
  readonly sections?: Sections;
  private nonDataRows?: NonDataRows;

  static async open(
    grid: Grid,
    requests: ColumnRequest[],
    part: TablePart,
    options: ReadOptions,
  ): Promise<Body> {
    for await (const head of grid.batches()) return new Body(grid, head, requests, part, options);
    const what = grid.sheet === undefined ? 'file' : `sheet ${quoted(grid.sheet)}`;
    throw new InputError(`The ${what} is empty.`);
  }

  private constructor(
    readonly grid: Grid,
    /** The first batch, with any titles and the headings. */
    readonly head: Rows,
    requests: ColumnRequest[],
    private readonly part: TablePart,
    { listsClaims }: ReadOptions,
  ) {
    const { headings = {} } = part;
    const names = [...new Set([...requests.map(({ name }) => name), ...Object.keys(headings)])];
    const found = findHeader(grid.declaresHeader ? head.filter((row) => row === 0) : head, names);
    this.header = withOtherHeadings(found, headings);
    this.headerLine = head.lines[this.header.row];
    this.headers = this.header.headings.slice(0, this.header.headings.findLastIndex(Boolean) + 1);
    this.named = this.headers.filter(Boolean).length;
    if (grid.delimiter) this.widthFault = widthCheck(head, this.header, grid.delimiter);
    this.pageHeadings = new PageHeadings(head, this.header.row);
    const columnsOf = (picks: (request: ColumnRequest) => boolean | undefined) =>
      requests.filter(picks).flatMap(({ name }) => this.header.find(name));
    if (listsClaims) {
      this.sections = new Sections(
        columnsOf(({ isMoney }) => isMoney),
        columnsOf(({ type }) => type === 'date').slice(0, 1),
      );
    }
  }

  /** The text around the rows, as far as they have been read: titles, section headings and notes. */
  get captions(): string[] {
    return [...(this.grid.titles ?? []), ...this.pageHeadings.titles, ...(this.nonDataRows?.captions ?? [])];
  }

  place(line: number, column?: number): string {
    const row = this.grid.place(line);
    return column === undefined ? row : `${row}, column ${this.headers[column] || columnLetters(column)}`;
  }

  /** Each request with its column. An optional one that the file lacks is dropped. */
  locate(requests: ColumnRequest[]): { request: ColumnRequest; column: number }[] {
    const headings = this.header.headings.filter(Boolean);
    const faults = new Map<string, Fault>();
    const place = this.grid.place(this.headerLine);
    const located = requests.flatMap((request) => {
      const { name, optional } = request;
      const columns = this.header.find(name);
      if (columns.length > 1) {
        const forms = new Set(columns.map((column) => quoted(this.header.headings[column])));
        const fix = forms.size > 1 ? `Ask for ${[...forms].join(' or ')}.` : 'Rename all but one.';
        const numbers = columns.map((column) => column + 1).join(' and ');
        faults.set(name, { place, message: `Columns ${numbers} are each headed ${quoted(name)}. ${fix}` });
      } else if (columns.length === 0 && !optional) {
        const fix = this.part.isOneOfSeveral
          ? ' If it has another heading here, give that in `headings`.'
          : '';
        const message = `There is no column ${quoted(name)}. ${suggestion(name, headings, 'columns')}${fix}`;
        faults.set(name, { place, message });
      }
      return columns.map((column) => ({ request, column }));
    });
    if (faults.size > 0) throw new InputError([...faults.values()]);
    return located;
  }

  /** Every row under the headings. */
  async *allRows(): AsyncIterable<Rows> {
    for await (const batch of this.grid.batches()) {
      const rows =
        batch.lines[0] > this.headerLine ? batch : batch.filter((row) => batch.lines[row] > this.headerLine);
      if (rows.count > 0) yield rows;
    }
  }

  /** The rows of data: all but totals, notes, and the headings of pages and sections. */
  async *dataRows(): AsyncIterable<Rows> {
    const firstColumn = Math.max(0, this.header.headings.findIndex(Boolean));
    const { totalsRow } = this.part;
    let isFirst = true;
    for await (const all of this.allRows()) {
      if (
        !this.nonDataRows &&
        (totalsRow ??
          (mayHoldNonDataRows(all, isFirst, firstColumn, this.named) ||
            this.pageHeadings.areIn(all) ||
            this.sections?.areIn(all)))
      ) {
        this.nonDataRows = await findNonDataRows(this, totalsRow === true);
        for (const warning of this.nonDataRows.warnings) this.grid.warnings.add(warning);
      }
      isFirst = false;
      const lines = this.nonDataRows?.lines;
      const rows = lines?.size ? all.filter((row) => !lines.has(all.lines[row])) : all;
      if (rows.count > 0) yield rows;
    }
  }
}
