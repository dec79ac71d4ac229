// The labelled values that stand outside the tables.
import type { Sheet, SheetRow } from '../../../tables/sheets.js';
import { cellAt, type PlacedCell } from '../places.js';
import { isUnstated } from '../values.js';
import type { BookMeaning, Vocabulary } from '../vocabulary.js';
import { factLabelled, type Fact } from './cover-labels.js';

export interface Entry {
  /** Empty for a line of text. */
  label: string;
  cell: PlacedCell;
  /** Any further cells of its row, such as the value asked for beside the expiring one. */
  others: PlacedCell[];
  fact?: Fact;
  meaning?: BookMeaning;
}

export class CoverSheet {
  readonly entries: Entry[] = [];

  constructor(private readonly vocabulary: Vocabulary) {}

  about(fact: Fact): Entry[] {
    return this.entries.filter((entry) => entry.fact === fact);
  }

  stated(fact: Fact): Entry[] {
    return this.about(fact).filter(({ cell }) => !isUnstated(cell));
  }

  meaning(meaning: BookMeaning): Entry[] {
    return this.entries.filter((entry) => entry.meaning === meaning && !isUnstated(entry.cell));
  }

  add(sheet: Sheet, rows: SheetRow[]): void {
    const filled = (row: SheetRow) =>
      row.cells.map((_, column) => cellAt(sheet, row, column)).filter(({ text }) => text);
    for (let at = 0; at < rows.length; at++) {
      const cells = filled(rows[at]);
      const next = rows[at + 1]?.line === rows[at].line + 1 ? rows[at + 1] : undefined;
      const labels = cells.filter(({ text }) => this.isLabel(text) && !text.includes(': '));
      const isAcross =
        labels.length > Math.max(1, cells.length / 2) ||
        (labels.length === 1 && cells.length === 1 && next && filled(next).length === 1);
      if (next && isAcross && !this.isLabel(filled(next)[0].text.split(':')[0])) {
        for (const { text, column } of cells) this.note(text, cellAt(sheet, next, column), []);
        at++;
      } else this.addRow(cells);
    }
  }

  private addRow(cells: PlacedCell[]): void {
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      const [, label, value] = /^([^:]{2,60}):\s*(.+)$/.exec(cell.text) ?? [];
      const isLabel =
        this.isLabel(cell.text) ||
        (at === 0 && !this.isLabel(cells[1]?.text ?? '')) ||
        cell.text.endsWith(':');
      if (label && this.isLabel(label)) this.note(label, { ...cell, text: value }, []);
      else if (isLabel && at + 1 < cells.length && !cells[at + 1].text.endsWith(':')) {
        const end = cells.findIndex(
          ({ text }, other) => other > at + 1 && (this.isLabel(text) || text.endsWith(':')),
        );
        this.note(cell.text, cells[++at], cells.slice(at + 1, end < 0 ? undefined : end));
      } else this.entries.push({ label: '', cell, others: [] });
    }
  }

  private isLabel(text: string): boolean {
    return text.length <= 60 && (factLabelled(text) ?? this.vocabulary.meaningOf(text)) !== undefined;
  }

  private note(written: string, cell: PlacedCell, others: PlacedCell[]): void {
    const label = written.replace(/\s*:$/, '');
    const meaning = this.vocabulary.meaningOf(label);
    const fact = factLabelled(label);
    // A book that rates the excess or the limit as a factor takes it as that.
    const isFactor = meaning?.startsWith('factor:') && (fact === 'excess' || fact === 'limit');
    this.entries.push({ label, cell, others, meaning, fact: isFactor ? undefined : fact });
  }
}
