import { SIZE_BAND, type ClaimSizes } from './claim-sizes.js';
import type { Factor, Peril } from './rate-book.js';
import { GLM_KINDS, type RateTable } from './relativities.js';

/** The book's factors, and the bands of a peril's claim sizes as one more. */
export const withSizeBands = <Known>(
  factors: Record<string, Known>,
  { bands }: Pick<ClaimSizes, 'bands'>,
) => ({
  ...factors,
  [SIZE_BAND]: { kind: 'banded', bands: bands.slice(1).map(({ from }) => from) } satisfies Factor,
});

export interface TableSet {
  /** Of whatever holds the tables, from the peril. */
  path: string[];
  tables: RateTable[];
  factors: Record<string, Factor>;
  /** Rows may be left out. */
  isSparse: boolean;
}

/** Every set of rate tables that a peril has. */
export function tableSetsOf(peril: Peril, factors: Record<string, Factor>): TableSet[] {
  const { sizes } = peril;
  const sets: (TableSet | undefined)[] = [
    ...GLM_KINDS.map(
      (kind) => peril[kind] && { path: [kind], tables: peril[kind].tables, factors, isSparse: false },
    ),
    sizes?.tables && {
      path: ['sizes'],
      tables: sizes.tables,
      factors: withSizeBands(factors, sizes),
      isSparse: true,
    },
    sizes?.implied && { path: ['sizes', 'implied'], tables: sizes.implied.tables, factors, isSparse: false },
  ];
  return sets.filter((set) => set !== undefined);
}

/** The part of a peril at a table set's path. */
export const holderAt = <Table>(peril: object, path: string[]) =>
  path.reduce((part, key) => (part as Record<string, object>)[key], peril) as { tables: Table[] };
