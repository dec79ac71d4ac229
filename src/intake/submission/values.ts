// Reads cells as amounts and dates. A file's date and number formats are inferred from all its cells, or else asked.
import { dayNumber, isoDate } from '../../core/calendar.js';
import { quoted } from '../../core/label.js';
import { currencyName, mayBeSameCurrency, plainCurrencyIn } from '../../tables/columns/currency-marks.js';
import { saysScale } from '../../tables/columns/in-thousands.js';
import { parseDate, serialDay } from '../../tables/columns/parse-date.js';
import { isDash, parseNumber } from '../../tables/columns/parse-number.js';
import type { Side } from '../../tables/columns/parsed-cell.js';
import type { Cell, Sheet } from '../../tables/sheets.js';
import { choice, type Enquiry } from './enquiry.js';
import { isCurrencyLine, unitsIn } from './notes/units.js';
import { cellPlace, sheetPlace, type PlacedCell } from './places.js';

const FIGURE_DATES = /(?<![\d/.])\d\d?([/.-])\d\d?\1(?:\d{4}|\d\d)(?![\d/])/g;
const MULTIPLE = /^(.*\d) ?(k|m|mn|mil|million|thousand|bn)$/i;
const NIL = /^(nil|none|zero|nothing)$/i;

export const isFigure = (cell: Cell): boolean =>
  cell.number !== undefined || parseNumber(MULTIPLE.exec(cell.text)?.[1] ?? cell.text) !== undefined;

export const isDate = (cell: Cell): boolean =>
  cell.day !== undefined || (!isFigure(cell) && parseDate(cell.text) !== undefined);

export const isNil = ({ text }: Cell): boolean => isDash(text) || NIL.test(text);

/** What is typed where a value is not known, or does not apply. */
export const isUnstated = ({ text }: Cell): boolean =>
  /^([-–—?.]*|tb[acd]|n\/?[ak]|null|unknown|not known|not applicable|to (be advised|be confirmed|follow))$/i.test(
    text,
  );

type Convention = 'dates' | 'numbers';

export class Values {
  private readonly sides = new Map<Sheet, Record<Convention, Set<Side>>>();
  /** Notes on what amounts are in: by sheet, and for all the files. */
  private readonly units = new Map<string, string[]>();
  private readonly commonUnits: string[] = [];

  constructor(
    private readonly sheets: Sheet[],
    private readonly enquiry: Enquiry,
    private readonly currency: string,
  ) {}

  /** A note holds for its own sheet. On a cover sheet it holds for all. */
  noteUnits(sheet: Sheet, isCover: boolean): void {
    const notes = sheet.rows.flatMap((row) => unitsIn(row) ?? []);
    this.units.set(sheetPlace(sheet), [...(this.units.get(sheetPlace(sheet)) ?? []), ...notes]);
    this.commonUnits.push(...notes.filter((note) => isCover || isCurrencyLine(note)));
  }

  /** Undefined for a cell that is no number, and NaN where a question must be answered first. */
  number(cell: PlacedCell): number | undefined {
    if (cell.number !== undefined) return cell.number;
    const [, figures = cell.text, multiple = ''] = MULTIPLE.exec(cell.text) ?? [];
    const parsed = parseNumber(figures);
    if (!parsed) return undefined;
    const scale = multiple === '' ? 1 : /^[kt]/i.test(multiple) ? 1e3 : /^b/i.test(multiple) ? 1e9 : 1e6;
    return Number((this.chooseReading(parsed.values, 'numbers', cell) * scale).toPrecision(15));
  }

  /** The same in the book's currency. `headings` are those over it, and its titles, the nearest first. */
  money(cell: PlacedCell, headings: string[] = []): number | undefined {
    const amount = isNil(cell) ? 0 : this.number(cell);
    if (!amount) return amount;
    const about = [...headings, ...(this.units.get(sheetPlace(cell.sheet)) ?? []), ...this.commonUnits];
    const mark =
      cell.currency ??
      parseNumber(MULTIPLE.exec(cell.text)?.[1] ?? cell.text)?.currency ??
      about.map(plainCurrencyIn).find(Boolean);
    const scale = MULTIPLE.test(cell.text) ? 1 : this.scale(about, cell);
    return Number((amount * scale * this.rate(mark, cell)).toPrecision(15));
  }

  /** Undefined for a cell that is no date, and NaN where a question must be answered first. */
  day(cell: PlacedCell, text = cell.text): number | undefined {
    const days = this.possibleDays(cell, text);
    return days && this.chooseReading(days, 'dates', { ...cell, text });
  }

  /** With the day first, and with the month first. */
  possibleDays(cell: PlacedCell, text = cell.text): readonly [number, number] | undefined {
    const { epoch } = cell.sheet;
    const day = text === cell.text ? (cell.day ?? serialDay(cell.number ?? NaN, epoch)) : NaN;
    return Number.isNaN(day) ? parseDate(text, epoch)?.values : [day, day];
  }

  /** A required date. If the cell is not one, the underwriter is asked. */
  dayOrAsk(cell: PlacedCell, what: string): number {
    const day = this.day(cell);
    if (day !== undefined) return day;
    const source = cellPlace(cell);
    const text = `${quoted(cell.text)} is not a date. What is ${what}?`;
    return dayNumber(this.enquiry.ask({ id: `cell:${source}`, text, source, input: 'date' }) ?? '');
  }

  /** A required amount, or a plain number if no headings are given in `about`. */
  numberOrAsk(cell: PlacedCell, what: string, about?: string[]): number {
    const read = about ? this.money(cell, about) : isNil(cell) ? 0 : this.number(cell);
    if (read !== undefined && !cell.text.includes('%')) return read;
    const source = cellPlace(cell);
    const text = `${cell.text ? `${quoted(cell.text)} is not a number` : 'The cell is blank'}. What is ${what}?`;
    return this.enquiry.askNumber({ id: `cell:${source}`, text, source }) ?? NaN;
  }

  private chooseReading(
    [first, second]: readonly [number, number],
    convention: Convention,
    cell: PlacedCell,
  ): number {
    if (first === second || Number.isNaN(second)) return first;
    if (Number.isNaN(first)) return second;
    const { sheet } = cell;
    const own = this.sidesOf(sheet)[convention];
    const inFile = this.sheets.filter(({ file }) => file === sheet.file);
    const sides = own.size > 0 ? own : new Set(inFile.flatMap((each) => [...this.sidesOf(each)[convention]]));
    if (sides.size === 1) return sides.has(0) ? first : second;
    // No one writes money to three places with a comma, unless the rest of the file shows it.
    if (convention === 'numbers' && sides.size === 0 && cell.text.includes(',')) return first;
    const answer = this.enquiry.ask({
      id: `${convention}:${sheet.file}`,
      text: `${sheet.file} ${sides.size > 0 ? `writes ${convention} in more than one way` : `does not show how it writes ${convention}`}. What is ${quoted(cell.text)}?`,
      source: cellPlace(cell),
      suggestion: convention === 'numbers' ? undefined : this.currency === 'USD' ? 'mdy' : 'dmy',
      choices:
        convention === 'dates'
          ? [choice('dmy', `${isoDate(first)}: day first`), choice('mdy', `${isoDate(second)}: month first`)]
          : [choice('.', `${first}: a decimal point`), choice(',', `${second}: a decimal comma`)],
    });
    return answer === undefined ? NaN : answer === 'dmy' || answer === '.' ? first : second;
  }

  /** The conventions that some cell of the sheet can only have been written in. */
  private sidesOf(sheet: Sheet) {
    let sides = this.sides.get(sheet);
    if (sides) return sides;
    sides = { dates: new Set(), numbers: new Set() };
    const note = (found: Set<Side>, values?: readonly [number, number]) => {
      if (values?.some(Number.isNaN)) found.add(Number.isNaN(values[0]) ? 1 : 0);
    };
    const texts = sheet.rows.flatMap(({ cells }) =>
      cells.flatMap((cell) => ((cell.number ?? cell.day) === undefined ? cell.text : [])),
    );
    for (const text of new Set(texts)) {
      for (const date of text.match(FIGURE_DATES) ?? []) note(sides.dates, parseDate(date)?.values);
      if (/\d[.,]\d/.test(text)) note(sides.numbers, parseNumber(text)?.values);
    }
    this.sides.set(sheet, sides);
    return sides;
  }

  private scale(about: string[], cell: PlacedCell): number {
    const said = about.find(saysScale);
    if (said === undefined) return 1;
    // An excess is often written in full among amounts in thousands, and one sheet may have millions too.
    const isInMillions = /million|\p{Sc}m/u.test(said);
    const kind = [
      /excess|deductible|limit|premium|fee/i.exec(about[0])?.[0],
      isInMillions && 'millions',
    ].filter(Boolean);
    // Even its own heading only suggests the scale: a cell can show 200 and hold 200,000.
    const isLikely = about[0] === said && Math.abs(this.number(cell)!) < (isInMillions ? 1000 : 100_000);
    const answer = this.enquiry.ask({
      id: ['scale', cell.sheet.file, cell.sheet.name ?? '', ...kind].join(':'),
      text: `${quoted(said)} suggests that amounts are in thousands or millions. How is ${cell.text}${about[0] === said ? '' : `, under ${quoted(about[0])},`} to be read?`,
      source: cellPlace(cell),
      choices: [
        choice('1', 'As it is written'),
        choice('1000', 'In thousands'),
        choice('1000000', 'In millions'),
      ],
      suggestion: isLikely ? (isInMillions ? '1000000' : '1000') : undefined,
    });
    return Number(answer);
  }

  private rate(mark: string | undefined, cell: PlacedCell): number {
    if (mark === undefined || mayBeSameCurrency(mark, this.currency)) return 1;
    const name = currencyName(mark);
    const text = `Some amounts are in ${name}, and the book is in ${this.currency}. How many ${this.currency} is 1 ${name}?`;
    return this.enquiry.askNumber({ id: `currency:${name}`, text, source: cellPlace(cell) }) ?? NaN;
  }
}
