// Bound policies and their claims as the two tables that a model is fitted on.
import type { CompiledBook } from '../book/compile/book.js';
import { rateOf } from '../book/compile/relativities.js';
import { isoDate } from '../core/calendar.js';
import { counted } from '../core/format.js';
import { columnKey } from '../core/label.js';
import { ratioOr } from '../core/ratio-of.js';
import { sumOf } from '../core/sum-of.js';
import { applies, baseOf } from '../pricing/exposure/book-totals.js';
import { termsFor } from '../pricing/exposure/item-terms.js';
import { dayCount, runsOf, termOf } from '../pricing/policy/runs.js';
import type { Timeline } from '../pricing/policy/timeline.js';
import { seededRandom } from '../statistics/random.js';
import { csvLine, type CsvCell } from '../tables/write-csv.js';
import { itemKey } from './expected-cover.js';
import { incurredOn, type HeldClaim } from './held-claims.js';
import { pastItems, type PastItem } from './past-items.js';

export interface BoundRecord {
  reference: string;
  /** The same for each year of an account. */
  account: string;
  timeline: Timeline;
  claims: HeldClaim[];
}

const OWN_COLUMNS = [
  'Row',
  'Policy',
  'Account',
  'Year',
  'From',
  'To',
  'Exposure',
  'Premium',
  'Excess',
  'Limit',
] as const;
export type BoundColumns = Record<(typeof OWN_COLUMNS)[number], string>;

/** The one excess and limit that hold for every peril, where a row can be written with them. */
function termsOf({ perils }: CompiledBook, compiled: CompiledBook, { item, risk }: PastItem) {
  const byPeril = compiled.perils.map((peril) => {
    const [own, ofPolicy] = [item, risk].map((terms) => termsFor(compiled, peril, terms));
    const isPlain = [own, ofPolicy].every(
      (terms) => (terms.excessShare ?? terms.indemnityMonths ?? terms.waitingDays) === undefined,
    );
    const excess =
      peril.definition.cover?.excessFactor === undefined ? (own.excess ?? ofPolicy.excess) : undefined;
    return isPlain ? JSON.stringify({ excess, limit: own.limit ?? ofPolicy.limit }) : undefined;
  });
  const isWhole = (risk.perils?.length ?? compiled.perils.length) >= perils.length;
  const isUsual = isWhole && !risk.claimsMade && risk.retention?.handlesRetained !== false;
  if (!isUsual || byPeril.includes(undefined) || new Set(byPeril).size > 1) return undefined;
  return JSON.parse(byPeril.at(0) ?? '{}') as { excess?: number; limit?: number };
}

/** An item's expected claims per day at book rates, for one peril or, with no `name`, for all. */
const chanceOf = ({ perils }: CompiledBook, past: PastItem, name: string | undefined): number =>
  (past.unitYears / dayCount(past)) *
  (perils.length === 0
    ? 1
    : sumOf(perils, (peril) =>
        (name ?? peril.name) === peril.name && applies(peril, past.values, [])
          ? baseOf(peril.exposureBase, past.values, []) *
            rateOf(peril.frequency ?? peril.purePremium!, past.values, [])
          : 0,
      ));

export class BoundTables {
  readonly columns: BoundColumns;
  /** Whether any row has an excess or a limit of its own, and whether any claim is open or lacks a peril. */
  readonly has = { excess: false, limit: false, openClaims: false, unnamedPerils: false };
  /** By peril. */
  readonly claimCounts = new Map<string | undefined, number>();
  readonly largeCounts = new Map<string | undefined, number>();
  readonly #factors: string[];
  readonly #policies: CsvCell[][];
  /** The items on cover at the date, each for a year. */
  readonly #inForce: CsvCell[][];
  readonly #claims = [csvLine(['Row', 'Claim', 'Date', 'Peril', 'Incurred', 'Open', 'Catastrophe'])];
  readonly #counts = { leftOut: 0, drawn: 0 };
  readonly #random = seededRandom(1);

  /** `compiled` is the version that is to be refreshed. */
  constructor(
    private readonly compiled: CompiledBook,
    private readonly asAt: number,
  ) {
    this.#factors = compiled.factors.all.filter(({ expression }) => !expression).map(({ name }) => name);
    const taken = new Set([...compiled.factors.byName.keys()].map(columnKey));
    // The book reads a policy file by the names that it was fitted on.
    const { account, period, exposure, premium, excess, limit } = compiled.book.layout ?? {};
    const usual: Partial<BoundColumns> = {
      Account: account,
      Year: period,
      Exposure: exposure,
      Premium: premium,
      Excess: excess,
      Limit: limit,
    };
    const names = OWN_COLUMNS.toReversed().map((key) => {
      const name = usual[key] ?? key;
      const free = taken.has(columnKey(name)) ? `Bound${key}` : name;
      taken.add(columnKey(free));
      return [key, free];
    });
    this.columns = Object.fromEntries(names.reverse()) as BoundColumns;
    this.#policies = [[...Object.values(this.columns), ...this.#factors]];
    this.#inForce = [...this.#policies];
  }

  add({ reference, account, timeline, claims }: BoundRecord): void {
    const { compiled } = timeline;
    const items = pastItems(timeline, this.asAt);
    const terms = items.map((item) => termsOf(this.compiled, compiled, item));
    if (terms.includes(undefined)) return void this.#counts.leftOut++;
    const first = this.#policies.length;
    const premium = sumOf(runsOf(timeline), (run) => {
      const earned =
        dayCount({ from: run.from, to: Math.min(run.to, this.asAt) }) / dayCount(termOf(timeline));
      return (earned * run.premium.quoted) / (run.risk.share ?? 1);
    });
    const weights = items.map((item) => chanceOf(compiled, item, undefined) * dayCount(item));
    const total = sumOf(weights, (weight) => weight);
    const year = timeline.bound.risk.inception.slice(0, 4);
    items.forEach(({ from, to, unitYears, factors, item }, at) => {
      const { excess, limit } = terms[at]!;
      this.has.excess ||= excess !== undefined;
      this.has.limit ||= limit !== undefined;
      const figures = [
        +unitYears.toFixed(6),
        +(premium * ratioOr(weights[at], total, 0)).toFixed(2),
        excess,
        limit,
      ];
      const values: CsvCell[] = this.#factors.map((name) => factors[name]);
      const place = [first + at, reference, account, year, isoDate(from), isoDate(to)];
      this.#policies.push([...place, ...figures, ...values]);
      // A book that was fitted with no exposure takes each row as one unit.
      const units =
        this.compiled.book.layout && !this.compiled.book.layout.exposure ? 1 : (item.exposure ?? 1);
      if (to === this.asAt)
        this.#inForce.push([
          ...place.with(OWN_COLUMNS.indexOf('Year'), 'In force'),
          units,
          undefined,
          excess,
          limit,
          ...values,
        ]);
    });
    for (const claim of claims) {
      const at = this.#rowOf(compiled, items, claim);
      if (at < 0) continue;
      const peril = claim.peril ?? (compiled.perils.length === 1 ? compiled.perils[0].name : undefined);
      this.claimCounts.set(peril, (this.claimCounts.get(peril) ?? 0) + 1);
      this.has.openClaims ||= claim.outstanding !== 0;
      this.has.unnamedPerils ||= peril === undefined;
      const incurred = +(incurredOn(claim) / (items[at].risk.share ?? 1)).toFixed(3);
      const cap = compiled.perils.find(({ name }) => name === peril)?.definition.cap ?? Infinity;
      if (incurred > cap) this.largeCounts.set(peril, (this.largeCounts.get(peril) ?? 0) + 1);
      const flags = [claim.outstanding !== 0, claim.isCatastrophe].map((flag) => (flag ? 'yes' : 'no'));
      this.#claims.push(csvLine([first + at, claim.claim, isoDate(claim.day), peril, incurred, ...flags]));
    }
  }

  /** A claim that names no item goes to a random one, weighted by the book's frequencies. */
  #rowOf(compiled: CompiledBook, items: PastItem[], claim: HeldClaim): number {
    const onCover = [...items.keys()].filter(
      (at) => items[at].from <= claim.day && claim.day <= items[at].to,
    );
    const named = claim.item && onCover.find((at) => itemKey(String(items[at].item.id ?? '')) === claim.item);
    if (typeof named === 'number' && chanceOf(compiled, items[named], claim.peril) > 0) return named;
    const chances = onCover.map((at) => chanceOf(compiled, items[at], claim.peril));
    if (chances.filter((chance) => chance > 0).length > 1) this.#counts.drawn++;
    let left = this.#random.uniform() * sumOf(chances, (chance) => chance);
    return onCover.find((_, at) => chances[at] > 0 && (left -= chances[at]) <= 0) ?? -1;
  }

  get hasAnyInForce(): boolean {
    return this.#inForce.length > 1;
  }

  finish(): { policies: string; inForce: string; claims: string; rowCount: number; warnings: string[] } {
    const { leftOut, drawn } = this.#counts;
    const unused = [
      !this.has.excess && OWN_COLUMNS.indexOf('Excess'),
      !this.has.limit && OWN_COLUMNS.indexOf('Limit'),
    ];
    const written = (rows: CsvCell[][]) =>
      rows.map((cells) => csvLine(cells.filter((_, at) => !unused.includes(at)))).join('');
    const warnings = [
      leftOut > 0 &&
        `${counted(leftOut, 'policy is', 'policies are')} left out, with any claims. The modelling data cannot represent a policy that covers only some perils, has different terms by peril, is on a claims-made basis, or has claims handled by the insured.`,
      drawn > 0 &&
        `${counted(drawn, 'claim has', 'claims have')} no vehicle or location, so each was assigned to an item at random, in proportion to the book's claim frequencies. This biases a refit towards the current relativities, so include each claim's item in the listing if you can.`,
    ];
    return {
      policies: written(this.#policies),
      inForce: written(this.#inForce),
      claims: this.#claims.join(''),
      rowCount: this.#policies.length - 1,
      warnings: warnings.filter((warning) => warning !== false),
    };
  }
}
