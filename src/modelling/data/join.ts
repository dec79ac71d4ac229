import { InputError } from '../../core/errors.js';
import { listed, quoted } from '../../core/label.js';
import type { Table } from '../../tables/table.js';
import type { ClaimSource } from './sources.js';

export const NO_POLICY = -1;
export const OUTSIDE_COVER = -2;

export type JoinColumns = [policy: string, claim: string][];

export function joinColumns({ join }: ClaimSource): JoinColumns {
  if (typeof join === 'object' && !Array.isArray(join)) return Object.entries(join);
  return [join].flat().map((name) => [name, name]);
}

/** Whether a policy row's cover takes in a claim's date. */
type Covers = (row: number, claim: number) => boolean;

/** For each claim: its policy row, NO_POLICY or OUTSIDE_COVER. */
export function joinClaims(
  policies: Table,
  claims: Table,
  columns: JoinColumns,
  covers?: Covers,
): Int32Array {
  const sides = columns.map(([policyName, claimName]) => {
    const policy = policies.labels(policyName);
    const { codes, levels } = claims.labels(claimName);
    const recoded = levels.map((level) => policy.find(level));
    return { policy, codeOf: (claim: number) => (codes[claim] < 0 ? -1 : recoded[codes[claim]]) };
  });

  // Claims are few, so they are indexed. The column with most distinct values rules out most policies cheaply.
  const [sieve] = sides.toSorted((a, b) => b.policy.levelCount - a.policy.levelCount);
  const wanted = new Uint8Array(sieve.policy.levelCount);
  const claimsByKey = new Map<string, number[]>();
  for (let claim = 0; claim < claims.rowCount; claim++) {
    const codes = sides.map(({ codeOf }) => codeOf(claim));
    if (codes.includes(-1)) continue;
    wanted[sieve.codeOf(claim)] = 1;
    const key = codes.join();
    const others = claimsByKey.get(key);
    if (others) others.push(claim);
    else claimsByKey.set(key, [claim]);
  }

  const rows = new Int32Array(claims.rowCount).fill(NO_POLICY);
  const sieveCodes = sieve.policy.codes;
  for (let row = 0; row < sieveCodes.length; row++) {
    if (!wanted[sieveCodes[row]]) continue;
    for (const claim of claimsByKey.get(sides.map(({ policy }) => policy.codes[row]).join()) ?? []) {
      if (covers && !covers(row, claim)) {
        if (rows[claim] === NO_POLICY) rows[claim] = OUTSIDE_COVER;
      } else if (rows[claim] < 0) {
        rows[claim] = row;
      } else {
        const fix = covers ? 'fix their dates' : 'name `policies.start`, `policies.end` and `claims.date`';
        throw new InputError({
          file: claims.file,
          place: claims.place(claim),
          message:
            `The claim with ${describeKey(claims, columns, claim)} would count twice: it joins both ` +
            `${policies.place(rows[claim])} and ${policies.place(row)} of ${policies.file}. ` +
            `Add a column that tells them apart to \`claims.join\`, or ${fix}.`,
        });
      }
    }
  }
  return rows;
}

export const describeKey = (claims: Table, columns: JoinColumns, claim: number): string =>
  listed(
    columns.map(([, name]) => {
      const { codes, levels } = claims.labels(name);
      return `${name} ${quoted(levels[codes[claim]] ?? '')}`;
    }),
  );
