// Which rows of a claims file make one claim.
import { labelKey } from '../../core/label.js';
import { earliestDays, groupClaims } from '../../intake/claim-numbers.js';
import { firstRows } from '../../intake/identifiers.js';
import { rowsWarning } from '../../intake/row-warning.js';
import type { Table } from '../../tables/table.js';
import { joinColumns } from './join.js';
import type { ClaimSource } from './sources.js';

const KEY = 'claims.claim';

export interface ClaimRows {
  /** For each row, the first of those with the same number, policy and peril: the row that stands for them. */
  leads: Int32Array;
  /** The same, whatever the peril. */
  losses: Int32Array;
  /** The earliest among the rows of each loss. */
  dates?: Float64Array;
  warnings: string[];
}

/** Each policy and each peril has a frequency and a size of its own, so a claim is never added up across them. */
export function claimRows(table: Table, source: ClaimSource): ClaimRows {
  const policy = joinColumns(source).map(([, name]) => table.labels(name).codes);
  const days = source.date === undefined ? undefined : table.dates(source.date);
  const facts = [...policy, ...(days ? [days] : [])];
  const { firsts, warnings } = groupClaims(table, source.claim, facts, KEY);
  if (source.claim === undefined) return { leads: firsts, losses: firsts, dates: days, warnings };

  const losses = firstRows(firsts, ...policy);
  const leads =
    source.peril === undefined ? losses : firstRows(losses, perilKeys(table, source, source.peril));
  const earliest = days && earliestDays(table, losses, days, KEY);
  return {
    leads,
    losses,
    dates: earliest?.days,
    warnings: [
      ...warnings,
      ...(earliest?.warnings ?? []),
      ...rowsWarning(
        table,
        (row) => losses[row] !== firsts[row],
        'the claim number is also used under another policy or period. It counts as a claim on each.',
      ),
      ...rowsWarning(
        table,
        (row) => leads[row] !== losses[row],
        'the peril differs from that of an earlier row of the same claim. The claim counts once under each of its perils.',
      ),
    ],
  };
}

function perilKeys(table: Table, { perils = {} }: ClaimSource, column: string): string[] {
  const mapped = new Map(Object.entries(perils).map(([cause, peril]) => [labelKey(cause), peril]));
  const { codes, levels } = table.labels(column);
  const keys = levels.map((cause) => labelKey(mapped.get(labelKey(cause)) ?? cause));
  return Array.from(codes, (code) => keys[code]);
}

/** For each row, 1 if any row of its group is marked. */
export function anyMarked(firsts: Int32Array, isMarked: (row: number) => boolean): Int32Array {
  const marks = new Int32Array(firsts.length);
  firsts.forEach((first, row) => (marks[first] |= Number(isMarked(row))));
  return firsts.map((first) => marks[first]);
}
