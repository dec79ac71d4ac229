import { hasTariff, type CompiledBook } from '../../book/compile/book.js';
import { csvLine, type CsvCell } from '../../tables/write-csv.js';
import type { RatedPolicy } from './rate.js';
import type { Reconciliation } from './reconciliation.js';

type Column = [heading: string, cell: (policy: RatedPolicy) => CsvCell];

const EXPECTED = ['claimCount', 'attritional', 'large', 'catastrophe', 'latent'] as const;

/** The figures of the premium that a book can give. */
function premiumKeys(compiled: CompiledBook) {
  const [hasCosts, isTariff] = [compiled.perils.length > 0, hasTariff(compiled)];
  return [
    ...(hasCosts ? (['net', 'commission', 'technical'] as const) : []),
    ...(isTariff ? (['tariff'] as const) : []),
    'quoted' as const,
    ...(isTariff ? (['commissionDue'] as const) : []),
    ...(isTariff && hasCosts ? (['adequacy'] as const) : []),
    'tax' as const,
    ...(compiled.pricing.charges ? (['fees'] as const) : []),
    'payable' as const,
  ];
}

/** The file that `rate` writes: a line for each policy. */
export function portfolioCsv(compiled: CompiledBook, idColumn?: string, reconciliation?: Reconciliation) {
  const { layout = {} } = compiled.book;
  const given = (heading: string | undefined, cell: Column[1]): Column[] =>
    heading === undefined ? [] : [[heading, cell]];
  const columns: Column[] = [
    ['row', ({ firstRow }) => firstRow + 1],
    ...given(idColumn, ({ id }) => id),
    ...given(layout.account, ({ account }) => account),
    ...given(layout.period, ({ period }) => period),
    ...given(layout.account && 'rows', ({ rows }) => rows),
    ['exposure', ({ exposure }) => exposure],
    ...(compiled.perils.length > 0 ? EXPECTED : []).map((key): Column => [
      key,
      ({ quote }) => quote?.expected[key],
    ]),
    ...premiumKeys(compiled).map((key): Column => [key, ({ quote }) => quote?.premium[key]]),
    ...given(
      (reconciliation ?? layout.premium) && 'charged',
      (policy) => reconciliation?.compare(policy).old ?? policy.charged,
    ),
    ...given(reconciliation && 'difference', (policy) => reconciliation!.compare(policy).difference),
    ['referrals', ({ quote }) => quote?.referrals.map(({ reason }) => reason).join(' ')],
    ['reason', ({ reason }) => reason],
  ];
  return {
    heading: csvLine(columns.map(([heading]) => heading)),
    lines: (policies: RatedPolicy[]): string =>
      policies.map((policy) => csvLine(columns.map(([, cell]) => cell(policy)))).join(''),
  };
}
