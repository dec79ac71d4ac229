// An item while its factors are being settled.
import type { FactorValues } from '../../../book/schema/examples.js';
import { cellPlace, type PlacedCell } from '../places.js';
import { isFigure, isUnstated } from '../values.js';
import type { BookMeaning } from '../vocabulary.js';
import type { CoverSheet, Entry } from './cover-sheet.js';
import type { CellsOf, Stated } from './evidence.js';
import type { CoveredRow } from './on-cover.js';

export const fromCover = ({ label, cell }: Entry): Stated & { source: string } => ({
  heading: label,
  cell,
  about: [label],
  source: cellPlace(cell),
});

export class Draft {
  readonly factors: FactorValues = {};
  /** By factor, how it got its value. */
  readonly how: Record<string, string> = {};
  readonly name: string;
  readonly source: string;
  /** What its part of the table, and the table, are headed. */
  readonly titles: string[];
  isLeftOut = false;

  /** With no row, it is the one item of a risk that has no schedule. */
  constructor(
    private readonly cover: CoverSheet,
    readonly row?: CoveredRow,
  ) {
    this.name = row?.name ?? 'The risk';
    this.source = row?.source ?? 'The cover sheet';
    const titles = row?.table.block.titles ?? [];
    this.titles = [row?.section, titles[0], titles.at(-1)].filter((title) => title !== undefined);
  }

  readonly cellsOf: CellsOf = (meaning) => {
    if (!this.row) return this.cover.meaning(meaning).map(fromCover);
    const { table, row } = this.row;
    return table
      .all(meaning)
      .map((column) => ({
        heading: column.heading,
        cell: table.cell(row, column),
        about: table.about(column),
      }))
      .filter(({ cell }) => !isUnstated(cell));
  };

  figuresBeside(cell: PlacedCell): PlacedCell[] {
    return this.cover.entries.find((entry) => entry.cell === cell)?.others.filter(isFigure) ?? [];
  }

  hasColumn(meaning: BookMeaning): boolean {
    return this.row?.table.one(meaning) !== undefined;
  }

  set(factor: string, value: string | number, how: string): void {
    this.factors[factor] = value;
    this.how[factor] = how;
  }
}
