import { InputError } from '../../core/errors.js';
import { counted, formatCell } from '../../core/format.js';
import { labelKey, quoted } from '../../core/label.js';
import { suggestion } from '../../core/nearest.js';
import { truthOf } from '../../core/plain-values.js';
import { named } from '../../core/records.js';
import { addedUp, amountRequests, refuseNegativeCosts } from '../../intake/claim-amounts.js';
import { claimGlances, claimNumberRequests } from '../../intake/claim-numbers.js';
import type { Folder } from '../../tables/folder.js';
import type { ColumnRequest, Table } from '../../tables/table.js';
import { declaredPerils } from '../model-parts.js';
import type { Model } from '../model.js';
import type { ClaimGroup } from './allot-claims.js';
import { anyMarked, claimRows } from './claim-rows.js';
import { describeKey, joinClaims, joinColumns, NO_POLICY, OUTSIDE_COVER } from './join.js';
import { selectClaims, totalsBy, type Claims } from './model-data.js';
import { prepareTable, type Prepared } from './reading/prepare.js';
import { totalOfFilled, type Reconciler } from './reconciliation.js';
import { refuseRows } from './row-faults.js';
import { columnIfNamed, type ClaimSource } from './sources.js';

export const readClaimsFile = (model: Model, source: ClaimSource, policies: Table, folder: Folder) =>
  prepareTable(source, 'claims', claimColumns(source), folder, {
    currency: model.currency,
    listsClaims: source.amount !== undefined,
    glanceAt: claimGlances(source.claim),
    otherTable: policies.headers.filter(Boolean),
  });

/** The claims that join a policy, by peril. */
export function joinClaimsFile(
  model: Model,
  source: ClaimSource,
  { table, excluded }: Prepared,
  { table: policies, excluded: otherPolicies }: Prepared,
  reconciler: Reconciler,
): ClaimGroup[] {
  const columns = joinColumns(source);
  if (excluded) {
    const claimAmount = totalOfFilled(costsIn(excluded, source));
    reconciler.excludeAtSource('claims that `where` excludes', {
      claimCount: excluded.rowCount,
      claimAmount,
    });
  }
  const { leads, losses, dates, warnings } = claimRows(table, source);
  reconciler.warnings.push(...table.warnings, ...warnings);

  const coverIn = (rows: Table) => {
    const [start, end] = [model.policies.start, model.policies.end].map((name) => name && rows.dates(name));
    return dates && start && end
      ? (row: number, claim: number) => dates[claim] >= start[row] && dates[claim] <= end[row]
      : undefined;
  };
  const joined = joinClaims(policies, table, columns, coverIn(policies));
  if (otherPolicies) {
    const covers = coverIn(otherPolicies);
    // No row takes the claim, so two that would have done are no error.
    joinClaims(otherPolicies, table, columns, (row, claim) => {
      if (joined[claim] < 0 && (covers?.(row, claim) ?? true)) joined[claim] = ON_EXCLUDED_ROW;
      return false;
    });
  }
  // A claim's other rows are added to its first, and take no further part.
  const rows = joined.map((row, claim) => (leads[claim] === claim ? row : ADDED));
  const counts = new Float64Array(table.rowCount).fill(1);
  const open = openFlags(table, source);
  const claims: Claims = {
    rows,
    counts,
    amounts: source.amount === undefined ? counts : totalsBy(leads, leads.length, amountsOf(table, source)),
    dates,
    open: open && anyMarked(leads, (row) => open[row] === 1),
  };
  const read = selectClaims(claims, (claim) => rows[claim] !== ADDED);
  reconciler.readClaims(read);
  reconciler.leaveOutClaims(
    EXCLUDED_ROWS,
    selectClaims(claims, (claim) => rows[claim] === ON_EXCLUDED_ROW),
  );

  for (const [mark, reason] of UNMATCHED) {
    const first = rows.indexOf(mark);
    if (first < 0) continue;
    const unmatched = selectClaims(claims, (claim) => rows[claim] === mark);
    const { claimCount, claimAmount } = reconciler.leaveOutClaims(`claims ${reason}`, unmatched, 'unmatched');
    const example = `${table.place(first)} of ${table.file}, with ${describeKey(table, columns, first)}`;
    if (claimCount === read.rows.length) {
      const message = `There are only claims ${reason}, such as ${example}. Check that both files write these values in the same way.`;
      throw new InputError({ path: 'claims.join', message });
    }
    reconciler.warnings.push(
      `Left out ${counted(claimCount, 'claim')} ${reason}, costing ${formatCell(claimAmount, 'money')}. ` +
        `The first is at ${example}.`,
    );
  }

  const inEvent = anyMarked(losses, catastropheTest(model, table, source, reconciler.warnings));
  const isCatastrophe = (claim: number) => inEvent[claim] === 1;
  const events = selectClaims(claims, (claim) => rows[claim] >= 0 && isCatastrophe(claim));
  reconciler.leaveOutClaims('catastrophe claims', events);
  const isUsed = (claim: number) => rows[claim] >= 0 && !isCatastrophe(claim);
  if (source.peril === undefined) {
    return [{ perils: declaredPerils(model).map(({ name }) => name), claims: selectClaims(claims, isUsed) }];
  }
  const { names, perilOf } = perilsOfCauses(model, table, source, source.peril, isUsed);
  return names.map((name) => ({
    perils: [name],
    claims: selectClaims(claims, (claim) => isUsed(claim) && perilOf(claim) === name),
  }));
}

const [ADDED, ON_EXCLUDED_ROW] = [-3, -4];

export const EXCLUDED_ROWS = 'rows that `where` excludes';

const UNMATCHED = [
  [NO_POLICY, 'with no policy'],
  [OUTSIDE_COVER, 'dated outside the cover'],
] as const;

export const claimColumns = (source: ClaimSource): ColumnRequest[] => [
  ...joinColumns(source).flatMap(([, name]) => columnIfNamed(name, 'label', { allowBlank: true })),
  ...amountRequests([source.amount ?? []].flat(), source.reverseSigns),
  ...claimNumberRequests(source.claim),
  ...columnIfNamed(source.peril, 'label'),
  ...columnIfNamed(source.date, 'date'),
  ...[source.catastrophe, source.open].flatMap((name) => columnIfNamed(name, 'label', { allowBlank: true })),
];

/** For counts alone, each row is taken to cost 1. */
const costsIn = (table: Table, { amount, reverseSigns }: ClaimSource): Float64Array =>
  amount === undefined
    ? new Float64Array(table.rowCount).fill(1)
    : addedUp(table, [amount].flat(), reverseSigns);

/** One of several parts may be blank, as the outstanding of a settled claim often is. */
function amountsOf(table: Table, source: ClaimSource): Float64Array {
  const names = [source.amount ?? []].flat();
  const amounts = costsIn(table, source);
  refuseRows(
    table,
    names.join(' and '),
    (claim) => Number.isNaN(amounts[claim]),
    () => 'The claim has no amount. Write 0 for a nil claim.',
  );
  refuseNegativeCosts(table, names, amounts, source.reverseSigns);
  return amounts;
}

const STATUSES = {
  open: true,
  o: true,
  reopened: true,
  're-opened': true,
  outstanding: true,
  closed: false,
  c: false,
  settled: false,
  finalised: false,
};

/** A blank says only that the claim is not known to be open. */
function openFlags(table: Table, { open }: ClaimSource): Int32Array | undefined {
  if (open === undefined) return undefined;
  const { codes, levels } = table.labels(open);
  const marks = levels.map((level) => truthOf(level) ?? named(STATUSES, labelKey(level)));
  refuseRows(
    table,
    open,
    (claim) => codes[claim] >= 0 && marks[codes[claim]] === undefined,
    (claim) =>
      `${quoted(levels[codes[claim]])} does not say whether the claim is open. Write yes or no, or open or closed.`,
  );
  return codes.map((code) => Number(marks[code] === true));
}

function catastropheTest(model: Model, table: Table, { catastrophe }: ClaimSource, warnings: string[]) {
  if (catastrophe === undefined) return () => false;
  const { codes, levels } = table.labels(catastrophe);
  const marks = levels.map((level) => truthOf(level));
  refuseRows(
    table,
    catastrophe,
    (claim) => codes[claim] >= 0 && marks[codes[claim]] === undefined,
    (claim) => `${quoted(levels[codes[claim]])} is neither yes nor no. Write one, or leave it blank.`,
  );
  if (model.pricing?.catastrophe) return (claim: number) => marks[codes[claim]] === true;
  if (marks.includes(true))
    warnings.push(
      'Catastrophe claims stay in the fit, because the model has no `pricing.catastrophe` to load for them separately.',
    );
  return () => false;
}

function perilsOfCauses(
  model: Model,
  table: Table,
  source: ClaimSource,
  column: string,
  isUsed: (claim: number) => boolean,
) {
  const { codes, levels: causes } = table.labels(column);
  const mapped = new Map(Object.entries(source.perils ?? {}).map(([cause, to]) => [labelKey(cause), to]));
  const declared = Object.keys(model.perils ?? {});
  const present = new Set(codes.filter((_, claim) => isUsed(claim)));
  const found = mapped.size > 0 ? [...mapped.values()] : causes.filter((_, code) => present.has(code));
  const names = declared.length > 0 ? declared : [...new Set(found)].sort();
  const perils = causes.map((cause) => {
    const key = labelKey(mapped.get(labelKey(cause)) ?? cause);
    return names.find((name) => labelKey(name) === key);
  });
  refuseRows(
    table,
    column,
    (claim) => isUsed(claim) && perils[codes[claim]] === undefined,
    (claim) =>
      `The cause ${quoted(causes[codes[claim]])} belongs to no peril. Add it to \`perils\`, or give its ` +
      `peril in \`claims.perils\`. ${suggestion(causes[codes[claim]], names, 'perils')}`,
  );
  return { names, perilOf: (claim: number) => perils[codes[claim]] };
}
