import type { CellFormat } from '../../../core/format.js';
import type { Exhibit } from '../../../exhibits/exhibit.js';

/** Null where there is nothing to divide by. */
type Rates = Record<'frequency' | 'severity' | 'riskPremium', number | null>;

export interface Observed extends Rates {
  exposure: number;
  claimCount: number;
  cost: number;
}

/** Its levels are those of `rows`, then those of `columns`. */
type Cell = Observed & { levels: string[]; relativities: Rates };

export interface TwoWayResult {
  peril: string;
  rows: string[];
  columns: string[];
  base: string[];
  /** Those with exposure. */
  cells: Cell[];
  total: Observed;
}

const FIGURES: [keyof Observed, string, CellFormat][] = [
  ['exposure', 'Exposure', 'money'],
  ['claimCount', 'Claims', 'integer'],
  ['cost', 'Cost', 'money'],
  ['frequency', 'Frequency', 'factor'],
  ['severity', 'Severity', 'money'],
  ['riskPremium', 'Risk premium', 'money'],
];

const textColumns = (labels: string[]) => labels.map((label) => ({ label, format: 'text' as const }));

export function twoWayExhibits(result: TwoWayResult): Exhibit[] {
  const { rows, columns, cells, total, base } = result;
  const factors = [...rows, ...columns];
  const figuresOf = (cell: Observed) => FIGURES.map(([key]) => cell[key]);
  const notes = [`Relative to ${factors.map((factor, at) => `${factor} ${base[at]}`).join(', ')}.`];
  return [
    {
      title: 'Observed experience',
      columns: [...textColumns(factors), ...FIGURES.map(([, label, format]) => ({ label, format }))],
      rows: cells.map((cell) => [...cell.levels, ...figuresOf(cell)]),
      total: [...factors.map((_, at) => (at === 0 ? 'Total' : '')), ...figuresOf(total)],
    },
    { ...crossed(result, 'Frequency relativities', 'factor', (cell) => cell.relativities.frequency), notes },
    { ...crossed(result, 'Severity relativities', 'factor', (cell) => cell.relativities.severity), notes },
    crossed(result, 'Risk premium', 'money', (cell) => cell.riskPremium),
  ];
}

function crossed(
  { rows, cells }: TwoWayResult,
  title: string,
  format: CellFormat,
  figureOf: (cell: Cell) => number | null,
): Exhibit {
  const lines = new Map<string, Map<string, number | null>>();
  for (const cell of cells) {
    const side = JSON.stringify(cell.levels.slice(0, rows.length));
    const heading = cell.levels.slice(rows.length).join(', ') || 'All';
    lines.set(side, (lines.get(side) ?? new Map<string, number | null>()).set(heading, figureOf(cell)));
  }
  // The fullest line comes first, so that a missing cell does not put the headings out of order.
  const fullestFirst = [...lines.values()].sort((a, b) => b.size - a.size);
  const headings = [...new Set(fullestFirst.flatMap((line) => [...line.keys()]))];
  return {
    title,
    columns: [...textColumns(rows), ...headings.map((label) => ({ label, format }))],
    rows: [...lines].map(([side, line]) => [
      ...(JSON.parse(side) as string[]),
      ...headings.map((heading) => line.get(heading) ?? null),
    ]),
  };
}
