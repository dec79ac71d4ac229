import { formatCell } from '../../../core/format.js';
import { sumOf } from '../../../core/sum-of.js';
import type { Exhibit } from '../../../exhibits/exhibit.js';
import { amountFormat, tabulate, type Column } from '../../../exhibits/tabulate.js';
import { SOLE_PERIL } from '../../model-parts.js';
import type { CostComparison, CoverClass, CoverTables, SizeExperience, SizeFindings } from './result.js';

/** The most levels of one factor that a table in a summary shows. */
const BRIEF_LEVELS = 25;

const titled = (title: string, peril: string) => (peril === SOLE_PERIL ? title : `${title} (${peril})`);
const amount = (value: number) => formatCell(value, 'number');

function comparisonColumns(rows: CostComparison[], claims: string, total?: CostComparison | null) {
  const format = amountFormat(rows.reduce((most, { expected }) => Math.max(most, expected), 0));
  const range = ({ chance }: CostComparison) => chance?.map((end) => end.toFixed(2)).join(' to ');
  const reading = ({ chance, actualOverExpected: ratio }: CostComparison) =>
    chance === null || ratio === null ? null : ratio < chance[0] ? 'low' : ratio > chance[1] ? 'high' : null;
  return [
    [claims, 'integer', (row) => row.claimCount, total?.claimCount],
    ['Actual', format, (row) => row.actual, total?.actual],
    ['Expected', format, (row) => row.expected, total?.expected],
    ['A/E', 'factor', (row) => row.actualOverExpected, total?.actualOverExpected],
    ['95% range', 'factor', range],
    ['Outside the range', 'text', reading],
  ] satisfies Column<CostComparison>[];
}

export const layerExhibit = (peril: string, { layers }: SizeExperience): Exhibit =>
  tabulate(
    titled('Cost by layer', peril),
    layers,
    [['Layer', 'text', ({ label }) => label], ...comparisonColumns(layers, 'Claims')],
    [
      "Layers are amounts above the book's excess, at the prices of its cost date. Each policy is measured with its own excess and limit.",
      'A/E is actual ÷ expected. If the model is right and claims are independent, it falls within the range 19 times in 20.',
    ],
  );

export function groupExhibit(
  peril: string,
  { factor, groups }: SizeExperience['byFactor'][number],
  total: CostComparison | null,
  most = Infinity,
): Exhibit {
  const largest = new Set(groups.toSorted((a, b) => b.expected - a.expected).slice(0, most));
  const [claims, actual, expected, ratio, ...chance] = comparisonColumns(groups, 'Large claims', total);
  return tabulate(
    titled(`Cost above the cap by ${factor}`, peril),
    groups.filter((group) => largest.has(group)),
    [
      ['Level', 'text', ({ label }) => label],
      ['Claims', 'integer', ({ allClaims }) => allClaims, sumOf(groups, ({ allClaims }) => allClaims)],
      ['Capped A/E', 'factor', (group) => group.cappedActualOverExpected],
      claims,
      actual,
      expected,
      ratio,
      ...chance,
    ],
    [groups.length > most && `These are the ${most} largest of ${amount(groups.length)} levels.`],
  );
}

function classesInWords(classes: CoverClass[], base: CoverTables['base']): string {
  const others = base.filter(({ factor }) => classes.some((each) => each.factor !== factor));
  const levels = others.map(({ factor, level }) => `${factor}: ${level}`).join('; ');
  if (classes[0].factor === null)
    return levels ? `These are for one item (${levels}).` : 'Every item has the same claim sizes.';
  return `Each class is one item${levels && `, with the other factors at their base (${levels})`}.`;
}

/** The increased-limit table, with each class's load, and the excess-credit table. */
export function coverExhibits(peril: string, cover: CoverTables | null, most = Infinity): Exhibit[] {
  if (!cover) return [];
  const { bookExcess, costDate, base, limits, excesses } = cover;
  const seen = new Map<string | null, number>();
  const classes = cover.classes.filter(
    ({ factor }) => seen.set(factor, (seen.get(factor) ?? 0) + 1).get(factor)! <= most,
  );
  const names: Column<CoverClass>[] = [
    ['Factor', 'text', ({ factor }) => factor],
    ['Class', 'text', ({ level }) => level],
  ];
  const notes = [
    classesInWords(classes, base),
    costDate !== null &&
      `These are for claims at the prices of ${costDate}. In a quote they differ a little, since losses are trended and excesses and limits are not.`,
    classes.length < cover.classes.length && `Only the first ${most} levels of a factor are shown.`,
  ];
  const limitTable = tabulate(
    titled('Increased-limit factors', peril),
    classes,
    [
      ...names,
      ['Large-claim load', 'percent', ({ largeLoad }) => largeLoad],
      ...limits.map((limit, at): Column<CoverClass> => [
        amount(limit),
        'factor',
        (row) => row.limitFactors[at],
      ]),
    ],
    [
      limits.length > 0 &&
        `Expected claims at each limit, divided by those at a limit of ${amount(limits[0])}.`,
      classes[0].largeLoad !== null &&
        'The large-claim load is the cost above the cap divided by the cost below it.',
      ...notes,
    ],
  );
  const excessTable = tabulate(
    titled('Excess credits', peril),
    classes,
    [
      ...names,
      ...excesses.map((excess, at): Column<CoverClass> => [
        amount(excess),
        'percent',
        (row) => row.excessCredits[at],
      ]),
    ],
    [
      `The share of expected claims that each excess removes, compared with ${bookExcess > 0 ? `the book's excess of ${amount(bookExcess)}` : 'no excess'}.`,
      ...notes,
    ],
  );
  return [limitTable, excessTable].filter(({ columns }) => columns.some(({ format }) => format !== 'text'));
}

/** Every peril's findings, in brief. */
export const sizeExhibits = (byPeril: Record<string, SizeFindings>): Exhibit[] =>
  Object.entries(byPeril).flatMap(([peril, findings]) => [
    ...(findings.layers.length > 1 ? [layerExhibit(peril, findings)] : []),
    ...findings.byFactor.map((each) => groupExhibit(peril, each, findings.aboveCap, BRIEF_LEVELS)),
    ...coverExhibits(peril, findings.cover, BRIEF_LEVELS),
  ]);
