import type { Peril } from '../../book/schema/rate-book.js';
import { ratioOf } from '../../core/ratio-of.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { figureList, tabulate, type Column } from '../../exhibits/tabulate.js';
import { limitTableExhibit, loadTableExhibit } from '../../studies/tail/exhibits.js';
import { pick, total, totalsBy, type Claims } from '../data/model-data.js';
import type { SizedPeril } from '../sizes/sized-peril.js';
import type { Cohorts } from './cohorts.js';
import { slices } from './large.js';

/** Claims and their cost by period, after each step that was taken. */
export function restatementExhibit(cohorts: Cohorts, steps: [string, Claims][]): Exhibit {
  const column = (label: string, { rows }: Claims, values: Float64Array): Column<number> => {
    const sums = totalsBy(pick(cohorts.codes, rows), cohorts.size, values);
    return [label, 'integer', (cohort) => sums[cohort], 'sum'];
  };
  const starts = Array<number>(cohorts.size);
  cohorts.codes.forEach((cohort, row) => (starts[cohort] = cohorts.spans[cohorts.spanOfRow[row]].start));
  return tabulate(
    'Claims restated for the fit',
    [...starts.keys()].sort((a, b) => starts[a] - starts[b]),
    [
      ['Period', 'text', (cohort) => cohorts.labels[cohort]],
      ...steps.map(([step, claims]) => column(`Claims ${step}`, claims, claims.counts)),
      ...steps.map(([step, claims]) => column(`Cost ${step}`, claims, claims.amounts)),
    ],
  );
}

export function largeClaimExhibits(
  cap: number | undefined,
  claims: Claims,
  { large = {}, curve }: Pick<Peril, 'large' | 'curve'>,
  basis: SizedPeril | { large: number; catastrophe: number },
): Exhibit[] {
  if (cap === undefined) return [];
  const own = slices(claims, cap, large.maximum);
  const tail = curve?.tail;
  const loads = 'losses' in basis ? undefined : basis;
  const largeCount =
    'losses' in basis
      ? total(
          basis.actualIn(claims, cap, Infinity).map((cost, claim) => (cost > 0 ? claims.counts[claim] : 0)),
        )
      : own.largeCount;
  return [
    figureList('Large claims', [
      ['Cap', cap, 'number'],
      ['Claims above it', largeCount, 'integer'],
      ['Maximum', large.maximum, 'number'],
      loads !== undefined && ['Load in the claims data', ratioOf(own.large, own.capped), 'percent'],
      loads !== undefined && [`Load in the book (${large.basis})`, loads.large, 'percent'],
      loads !== undefined &&
        loads.catastrophe > 0 && ['Load for cost above the maximum', loads.catastrophe, 'percent'],
      ['Tail threshold', tail?.threshold, 'money'],
      ['Pareto shape', tail?.shape, 'factor'],
      ['Pareto scale', tail?.scale, 'money'],
      ["Credibility k for a risk's own large claims", large.k ?? 'no weight', 'number'],
    ]),
    ...(large.limitTable ? [limitTableExhibit('Attritional limits', large.limitTable)] : []),
    ...(large.loadTable ? [loadTableExhibit('Large-claim loads', large.loadTable)] : []),
  ];
}
