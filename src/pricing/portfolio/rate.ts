// Prices a table laid out like a model's policy file, through the same steps as a quote.
import type { CompiledBook } from '../../book/compile/book.js';
import { InputError } from '../../core/errors.js';
import type { Table } from '../../tables/table.js';
import { basisOf, type Basis } from '../exposure/basis.js';
import { addItem } from '../exposure/book-totals.js';
import { onBook } from '../exposure/costed-risk.js';
import { emptyTotals, ownTermsFault, type BookTotals } from '../exposure/totals.js';
import { taxOn } from '../premium/calculate.js';
import { priceTerms } from '../premium/price-terms.js';
import type { Quote } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';
import {
  policyKeys,
  policyRows,
  rowReader,
  type PolicyRows,
  type PortfolioColumns,
  type RowReader,
} from './rows.js';
import { PortfolioWarnings, type Warn } from './warnings.js';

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

const REPEATED =
  "Some policies have the same past premium on every row, and their rows were added up. If each row gives the whole policy's, say so with --repeated.";

/**
 * Rows of one account and period form a policy. They may lie anywhere in the file, so their running totals
 * are held until the end. Other rows are priced as they pass.
 */
export class PortfolioRater {
  private readonly basis: Basis;
  private readonly terms: Pick<Risk, 'business'>;
  private readonly accounts = new Map<string, OpenPolicy>();
  /** Once the rows have ended, the policies that are still to be priced, last first. */
  private held?: OpenPolicy[];

  constructor(
    private readonly compiled: CompiledBook,
    private readonly options: PortfolioOptions,
    private readonly warn: Warn,
  ) {
    this.basis = basisOf(compiled, options);
    this.terms = { business: options.business };
    // A date that the book has no tax for is an error in the run, not in each policy.
    taxOn(0, options.inception, compiled);
  }

  /** Gives the policies of the rows that have no account. With `own`, it takes only the rows marked 1. */
  *rate(rows: PolicyRows, own?: Uint8Array): Iterable<RatedPolicy[]> {
    const { compiled, options, basis, accounts } = this;
    const { places, problems, rowsBefore } = rows;
    const reader = rowReader(compiled, rows, options);
    const keyOf = policyKeys(compiled, rows);
    let policies: RatedPolicy[] = [];
    for (let row = 0; row < places.length; row++) {
      if (own?.[row] === 0) continue;
      const key = keyOf?.(row);
      let open = key === undefined ? undefined : accounts.get(key);
      if (!open) {
        open = { policy: newPolicy(reader, row, rowsBefore + row, places[row]), totals: emptyTotals(basis) };
        if (key !== undefined) accounts.set(key, open);
      }
      const unreadable = problems.size > 0 ? problems.get(row) : undefined;
      const problem = addRow(open, basis, reader, row, options.repeatsPremium);
      if (unreadable) open.policy.reason ??= unreadable;
      else if (problem) open.policy.reason ??= `${places[row]}: ${problem}`;
      if (key === undefined && policies.push(this.price(open)) === BATCH) {
        yield policies;
        policies = [];
      }
    }
    if (policies.length > 0) yield policies;
  }

  /** After the last rows, gives the next `count` policies of accounts, in the order of their first rows. */
  *finish(count = Infinity): Iterable<RatedPolicy[]> {
    const held = (this.held ??= [...this.accounts.values()].reverse());
    this.accounts.clear();
    for (let left = count; left > 0 && held.length > 0; left -= BATCH)
      yield held
        .splice(-Math.min(BATCH, left))
        .reverse()
        .map((open) => this.price(open));
  }

  private price({ policy, totals, expiringPremium, repeated }: OpenPolicy): RatedPolicy {
    if (policy.reason !== undefined) return policy;
    const { options, terms } = this;
    const isUsed =
      expiringPremium !== undefined || (options.premium !== undefined && policy.charged !== undefined);
    if (isUsed && repeated && policy.rows > 1 && !options.repeatsPremium) this.warn(REPEATED, 'file');
    try {
      const { expected, premium, notes } = priceTerms(
        onBook(this.basis, totals, {}),
        expiringPremium ? { ...terms, expiringPremium } : terms,
      );
      policy.quote = { expected, premium, referrals: notes.referrals };
      for (const warning of notes.warnings) this.warn(warning, 'policy');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      policy.reason = error.faults.map(({ message }) => message).join(' ');
    }
    return policy;
  }
}

/** Prices tables as they are read. The policies of accounts come at the end. */
export async function* rateTables(
  compiled: CompiledBook,
  tables: AsyncIterable<Table>,
  options: PortfolioOptions,
): AsyncIterable<RatedBatch> {
  const warnings = new PortfolioWarnings();
  const rater = new PortfolioRater(compiled, options, warnings.add);
  const batch = (policies: RatedPolicy[], rows = 0) => ({ policies, rows, warnings: warnings.take() });
  for await (const { rows, warnings: found } of policyRows(compiled, tables, options)) {
    for (const warning of found) warnings.add(warning, 'file');
    for (const policies of rater.rate(rows)) yield batch(policies);
    yield batch([], rows.places.length);
  }
  for (const policies of rater.finish()) yield batch(policies);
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
