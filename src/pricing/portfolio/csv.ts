import type { CompiledBook } from '../../book/compile/book.js';
import { csvLine, type CsvCell } from '../../tables/write-csv.js';
import type { RatedPolicy } from './rate.js';

type Column = [heading: string, cell: (policy: RatedPolicy) => CsvCell];

const EXPECTED = ['claimCount', 'attritional', 'large', 'catastrophe', 'latent'] as const;
const PREMIUM = ['net', 'commission', 'technical', 'quoted', 'tax', 'payable'] as const;

/** The file that `rate` writes: a line for each policy. */
export function portfolioCsv({ book: { layout = {} } }: CompiledBook, idColumn?: string) {
  const given = (heading: string | undefined, cell: Column[1]): Column[] =>
    heading === undefined ? [] : [[heading, cell]];
  const columns: Column[] = [
    ['row', ({ firstRow }) => firstRow + 1],
    ...given(idColumn, ({ id }) => id),
    ...given(layout.account, ({ account }) => account),
    ...given(layout.period, ({ period }) => period),
    ...given(layout.account && 'rows', ({ rows }) => rows),
    ['exposure', ({ exposure }) => exposure],
    ...EXPECTED.map((key): Column => [key, ({ quote }) => quote?.expected[key]]),
    ...PREMIUM.map((key): Column => [key, ({ quote }) => quote?.premium[key]]),
    ...given(layout.premium && 'charged', ({ charged }) => charged),
    ['referrals', ({ quote }) => quote?.referrals.map(({ reason }) => reason).join(' ')],
    ['reason', ({ reason }) => reason],
  ];
  return {
    heading: csvLine(columns.map(([heading]) => heading)),
    lines: (policies: RatedPolicy[]): string =>
      policies.map((policy) => csvLine(columns.map(([, cell]) => cell(policy)))).join(''),
  };
}
