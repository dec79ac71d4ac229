import { labelKey } from '../../core/label.js';
import { Kind, type Rows } from '../rows.js';

/** The same for "Page 1 of 9" and "Page 2 of 9". */
const titleKey = (texts: string[]): string => labelKey(texts.filter(Boolean).join(' ')).replace(/\d+/g, '9');

/** The titles and headings above a table's rows, which a report repeats on each page. */
export class PageHeadings {
  /** The lines above the headings. */
  readonly titles: string[];
  private readonly titleKeys: Set<string>;
  private readonly keys: string[];
  /** The start of one heading, as bytes, so that most rows can be ruled out without making a string. */
  private readonly probe: Buffer;
  private readonly probeColumn: number;

  constructor(head: Rows, headerRow: number) {
    const above = Array.from({ length: headerRow }, (_, row) => head.texts(row));
    this.titles = above.map((texts) => texts.filter(Boolean).join(' '));
    this.titleKeys = new Set(above.map(titleKey).filter((key) => /\p{L}{2}/u.test(key)));
    const texts = head.texts(headerRow);
    this.keys = texts.map(labelKey);
    this.probeColumn = texts.findLastIndex((text) => /\p{L}{2}/u.test(text));
    this.probe = Buffer.from(/^[^"]*/.exec(texts[this.probeColumn] ?? '')![0]);
  }

  areOn(rows: Rows, row: number): boolean {
    const { probe, probeColumn } = this;
    if (probeColumn < 0) return false;
    const { bytes, starts, ends, kinds } = rows.cells;
    const cell = rows.cell(row, probeColumn);
    let start = starts[cell];
    // Spaces and form feeds differ from page to page.
    while (start < ends[cell] && bytes[start] <= 0x20) start++;
    if (ends[cell] - start < probe.length || kinds[cell] >= Kind.NUMBER) return false;
    for (let at = 0; at < probe.length; at++) {
      if ((bytes[start + at] | 0x20) !== (probe[at] | 0x20)) return false;
    }
    return this.keys.every((key, column) => labelKey(rows.text(rows.cell(row, column))) === key);
  }

  areIn(rows: Rows): boolean {
    for (let row = 0; row < rows.count; row++) if (this.areOn(rows, row)) return true;
    return false;
  }

  isTitle(rows: Rows, row: number): boolean {
    return this.titleKeys.size > 0 && this.titleKeys.has(titleKey(rows.texts(row)));
  }
}
