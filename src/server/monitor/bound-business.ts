// Every bound policy, in memory for the monitor. It follows the event feed, so only what has changed is read again.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError } from '../../core/errors.js';
import { counted, formatCell } from '../../core/format.js';
import { groupBy } from '../../core/group-by.js';
import type { ExpectedCover } from '../../monitor/expected-cover.js';
import type { HeldClaim } from '../../monitor/held-claims.js';
import { Portfolio, type WatchedPolicy } from '../../monitor/portfolio.js';
import type { Unmatched } from '../../monitor/result.js';
import {
  storeExpectedCovers,
  changedBetween,
  POLICIES_AT_ONCE,
  readBoundPolicies,
  type BoundPolicy,
} from '../../store/claims/bound-policies.js';
import { readClaims, readStoredListing } from '../../store/claims/listings.js';
import { endOfFeed } from '../../store/events.js';
import { readQuote } from '../../store/quotes/quotes.js';
import type { ListingSummary } from '../../store/records/listing.js';
import { workOf } from '../pool/work.js';
import { timelineOf, type QuoteRecords } from '../quotes/policy.js';

interface BookClaims {
  byPolicy: Map<number, HeldClaim[]>;
  /** How many of them only an earlier listing has. */
  carried: number;
  /** The latest listing's rows that matched no policy on cover. */
  unmatched: Omit<Unmatched, 'claims'>;
}

/** Warnings that the listings may not have all of a book's claims. */
export const listingWarnings = ({ carried, unmatched }: BookClaims): string[] =>
  [
    unmatched.claimCount > 0 &&
      `${counted(unmatched.claimCount, 'claim')} in the latest listing, for ${formatCell(unmatched.incurred, 'integer')}, matched no policy on cover. If any of them belong to this book, its claims are understated.`,
    carried > 0 &&
      `The latest listing lacks ${counted(carried, 'claim')} that an earlier one had, so the earlier figures are used. If the latest listing covers only some policies, the others will appear to have had no new claims.`,
  ].filter((warning) => warning !== false);

export class BoundBusiness {
  readonly portfolios = new Map<string, Portfolio>();
  readonly #claims = new Map<string, { key: string; read: BookClaims }>();
  #cursor?: number;
  /** How far the first reading has got. */
  #after = 0;
  #isRead = false;
  #lastCatchUp: Promise<unknown> = Promise.resolve();

  constructor(readonly records: QuoteRecords) {}

  policy(number: number): WatchedPolicy | undefined {
    for (const { policies } of this.portfolios.values())
      if (policies.has(number)) return policies.get(number);
    return undefined;
  }

  /** Reads whatever has been bound or changed since the last call. */
  catchUp(signal?: AbortSignal): Promise<void> {
    const done = this.#lastCatchUp.then(() => this.#read(signal));
    this.#lastCatchUp = done.catch(() => {});
    return done;
  }

  async claimsOf(book: string, listings: ListingSummary[]): Promise<BookClaims> {
    const key = listings.map(({ id }) => id).join();
    const kept = this.#claims.get(book);
    if (kept?.key === key) return kept.read;
    const { claims, carried } = await readClaims(this.records.db, listings, book);
    const { claimCount, incurred } = (await readStoredListing(this.records.db, listings[0].id)).unmatched;
    const read = {
      byPolicy: groupBy(claims, ({ policy }) => policy),
      carried,
      unmatched: { claimCount, incurred },
    };
    this.#claims.set(book, { key, read });
    return read;
  }

  async coverOf(number: number): Promise<ExpectedCover> {
    const [policy] = await readBoundPolicies(this.records.db, { numbers: [number] });
    return policy.cover ?? this.#calculateCover(policy);
  }

  async #read(signal?: AbortSignal): Promise<void> {
    const { db } = this.records;
    this.#cursor ??= await endOfFeed(db);
    while (!this.#isRead) {
      if (signal?.aborted) return;
      const page = await readBoundPolicies(db, { after: this.#after });
      await this.#addPolicies(page);
      this.#after = page.at(-1)?.head.number ?? this.#after;
      this.#isRead = page.length < POLICIES_AT_ONCE;
    }
    const end = await endOfFeed(db);
    const moved = end > this.#cursor ? await changedBetween(db, this.#cursor, end) : [];
    for (let at = 0; at < moved.length; at += POLICIES_AT_ONCE)
      await this.#addPolicies(
        await readBoundPolicies(db, { numbers: moved.slice(at, at + POLICIES_AT_ONCE) }),
      );
    this.#cursor = end;
  }

  async #addPolicies(page: BoundPolicy[]): Promise<void> {
    const fresh = page.filter(({ cover }) => !cover);
    for (const policy of fresh) {
      policy.cover = await this.#calculateCover(policy);
      await nextTurn();
    }
    await storeExpectedCovers(this.records.db, fresh);
    for (const { head, book, cover } of page) {
      const portfolio = this.portfolios.get(book.name) ?? new Portfolio(book.name);
      this.portfolios.set(book.name, portfolio);
      portfolio.set(head, await this.records.bookCache(book), cover!);
    }
  }

  async #calculateCover({ id, revision }: BoundPolicy): Promise<ExpectedCover> {
    const record = await readQuote(this.records.db, id, revision);
    const { compiled, ...policy } = await timelineOf(this.records, record);
    const work = workOf([policy.bound, ...policy.steps].map(({ risk }) => risk));
    try {
      return await this.records.pricer.run(
        'expectedCover',
        { books: { own: compiled }, policy, written: record.state.policy!.written },
        work,
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { runs: [], doubt: 0, discount: 0, leftOut: 'this release cannot price the terms' };
    }
  }
}
