// Prices a table laid out like a model's policy file, through the same steps as a quote.
import type { CompiledBook } from '../../book/compile/book.js';
import { describeFault, InputError } from '../../core/errors.js';
import { labelKey } from '../../core/label.js';
import type { Table } from '../../tables/table.js';
import { basisOf, type Basis } from '../exposure/basis.js';
import { addItem } from '../exposure/book-totals.js';
import { onBook } from '../exposure/costed-risk.js';
import { emptyTotals, ownTermsFault, type BookTotals } from '../exposure/totals.js';
import { taxOn } from '../premium/calculate.js';
import { priceTerms } from '../premium/price-terms.js';
import type { Quote } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';
import { rowReader, type PortfolioColumns, type RowReader } from './rows.js';

export interface PortfolioOptions extends PortfolioColumns, Pick<Risk, 'inception' | 'business'> {
  /** Each row of a policy gives the whole policy's past premium, and not its own part. */
  repeatsPremium?: boolean;
}

/** A policy with either its quote or the reason that it has none. */
export interface RatedPolicy {
  /** Counted from 0. */
  firstRow: number;
  /** Where that row is in the file. */
  place: string;
  id?: string;
  account?: string;
  period?: string;
  rows: number;
  exposure: number;
  charged?: number;

  /** The first row's cells in the columns asked for. */
  carried?: string[];
  /** Whether a later row of the policy differs in them. */
  carriedDiffers?: boolean;
  quote?: Pick<Quote, 'expected' | 'premium' | 'referrals'>;
  reason?: string;
}

export const policyName = ({ id, account, period, place }: RatedPolicy): string =>
  id ?? (account === undefined ? place : period === undefined ? account : `${account}, ${period}`);

export interface RatedBatch {
  policies: RatedPolicy[];
  /** Read since the last batch. */
  rows: number;
  warnings: string[];
}

interface OpenPolicy {
  policy: RatedPolicy;
  totals: BookTotals;
  expiringPremium?: number;
  /** The first row's past premiums, for as long as every row has the same. */
  repeated?: string;
}

/** Small, so that a batch's results are gone before the garbage collector has to copy them. */
const BATCH = 200;

/** Of policies. Those about the file itself are never crowded out. */
const MOST_WARNINGS = 50;
const REPEATED =
  "Some policies have the same past premium on every row, and their rows were added up. If each row gives the whole policy's, say so with --repeated.";
const MORE = 'Other policies have warnings too, more than can be listed.';

/**
 * Rows of one account and period form a policy. They may lie anywhere in the file, so such policies
 * come at the end, and their running totals are held until then. Other rows are priced as they pass.
 */
export async function* rateTables(
  compiled: CompiledBook,
  tables: AsyncIterable<Table>,
  options: PortfolioOptions,
): AsyncIterable<RatedBatch> {
  const basis = basisOf(compiled, options);
  // A date that the book has no tax for is a fault of the run, not of each policy.
  taxOn(0, options.inception, compiled);
  const terms = { business: options.business };
  const accounts = new Map<string, OpenPolicy>();
  const warned = new Set<string>();
  let warnings: string[] = [];
  let rowsBefore = 0;

  function warn(warning: string): void {
    if (!warned.has(warning)) warnings.push(warning);
    warned.add(warning);
  }

  function close({ policy, totals, expiringPremium, repeated }: OpenPolicy): RatedPolicy {
    if (policy.reason !== undefined) return policy;
    const isUsed =
      expiringPremium !== undefined || (options.premium !== undefined && policy.charged !== undefined);
    if (isUsed && repeated && policy.rows > 1 && !options.repeatsPremium) warn(REPEATED);
    try {
      const { expected, premium, notes } = priceTerms(
        onBook(basis, totals, {}),
        expiringPremium ? { ...terms, expiringPremium } : terms,
      );
      policy.quote = { expected, premium, referrals: notes.referrals };
      for (const warning of notes.warnings)
        warn(warned.size < MOST_WARNINGS || warned.has(warning) ? warning : MORE);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      policy.reason = error.faults.map(({ message }) => message).join(' ');
    }
    return policy;
  }

  function batch(policies: RatedPolicy[], rows: number): RatedBatch {
    const found = warnings;
    warnings = [];
    return { policies, rows, warnings: found };
  }

  for await (const table of tables) {
    const reader = rowReader(compiled, table, options);
    let policies: RatedPolicy[] = [];
    [...table.warnings, ...reader.warnings].forEach(warn);
    for (let row = 0; row < table.rowCount; row++) {
      const account = reader.account(row);
      const key =
        account === undefined ? undefined : `${labelKey(account)}\n${labelKey(reader.period(row) ?? '')}`;
      let open = key === undefined ? undefined : accounts.get(key);
      if (!open) {
        open = {
          policy: newPolicy(reader, row, rowsBefore + row, table.place(row)),
          totals: emptyTotals(basis),
        };
        if (key !== undefined) accounts.set(key, open);
      }
      const faults = table.badRows.size > 0 ? table.badRows.get(row) : undefined;
      const fault = addRow(open, basis, reader, row, options.repeatsPremium);
      if (faults) open.policy.reason ??= faults.map(({ file, ...rest }) => describeFault(rest)).join(' ');
      else if (fault) open.policy.reason ??= `${table.place(row)}: ${fault}`;
      if (key === undefined && policies.push(close(open)) === BATCH) {
        yield batch(policies, 0);
        policies = [];
      }
    }
    rowsBefore += table.rowCount;
    yield batch(policies, table.rowCount);
  }
  const held = [...accounts.values()].reverse();
  accounts.clear();
  while (held.length > 0) yield batch(held.splice(-BATCH).reverse().map(close), 0);
}

const newPolicy = (reader: RowReader, row: number, firstRow: number, place: string): RatedPolicy => ({
  firstRow,
  place,
  id: reader.id(row),
  account: reader.account(row),
  period: reader.period(row),
  rows: 0,
  exposure: 0,
  charged: undefined,
  carried: reader.carried(row),
  quote: undefined,
  reason: undefined,
});

const PLAIN_ITEM = {};

/** Returns what is wrong with the row, if anything. */
function addRow(
  open: OpenPolicy,
  basis: Basis,
  reader: RowReader,
  row: number,
  repeatsPremium = false,
): string | undefined {
  const { policy, totals } = open;
  const exposure = reader.exposure(row);
  const [charged, expiring] = [reader.charged(row), reader.expiring(row)];
  const isFirst = policy.rows++ === 0;
  if (policy.account !== undefined) {
    const premiums = `${charged} ${expiring}`;
    const isRepeated = isFirst || open.repeated === premiums;
    open.repeated = isRepeated ? premiums : undefined;
    if (repeatsPremium && !isRepeated)
      return "Its past premium is not the same as on the policy's first row.";
    if (!isFirst && policy.carried?.some((cell, at) => cell !== reader.carried(row)![at]))
      policy.carriedDiffers = true;
  }
  if (isFirst || !repeatsPremium) {
    if (expiring > 0) open.expiringPremium = (open.expiringPremium ?? 0) + expiring;
    if (!Number.isNaN(charged)) policy.charged = (policy.charged ?? 0) + charged;
  }
  if (!(exposure >= 0))
    return `The exposure is ${Number.isNaN(exposure) ? 'blank' : exposure}. Give 0 or more.`;
  policy.exposure += exposure;
  const terms = reader.terms(row);
  const fault = terms && ownTermsFault(terms);
  if (fault) return fault;
  return addItem(totals, basis, exposure, reader.item(row), terms ? { terms } : PLAIN_ITEM)
    ?.map(({ message }) => message)
    .join(' ');
}
