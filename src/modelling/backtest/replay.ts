// Turns an account's rows into the risk that a broker would have sent, for the code that prices quotes.
import { compileBook, type CompiledBook } from '../../book/compile/book.js';
import type { Factor, Peril, RateBook } from '../../book/schema/rate-book.js';
import { isoDate, termInYears } from '../../core/calendar.js';
import { mapValues } from '../../core/records.js';
import type { ClaimWithExcess } from '../../pricing/experience/listed-claims.js';
import type { Experience } from '../../pricing/schema/experience.js';
import type { Item } from '../../pricing/schema/item.js';
import type { Risk } from '../../pricing/schema/risk.js';
import { itemReader } from '../data/items.js';
import type { ModelData } from '../data/model-data.js';
import type { Model } from '../model.js';
import { costModelOf } from '../tariff-book/cost-model.js';
import type { AccountYear } from './account-years.js';
import { maturityOf, type Maturity } from './maturity.js';
import { outcomeOf, valuationOf, type PerilOutcome, type Valuation } from './outcome.js';

export class Replay {
  private readonly items = new WeakMap<AccountYear, Item[]>();
  private readonly itemOf: (row: number) => Item;
  /** By peril, in the book's order. */
  readonly maturities: Maturity[];

  private constructor(
    /** For risks with experience. */
    readonly compiled: CompiledBook,
    /** The same with every risk's attritional limit at the cap, which is where costs are scored. */
    readonly atCap: CompiledBook,
    private readonly data: ModelData,
    private readonly valuation: Valuation,
  ) {
    this.itemOf = itemReader(data, compiled.book);
    this.maturities = compiled.perils.map((peril) =>
      maturityOf(peril, compiled.book, data, valuation.of(peril.name)),
    );
  }

  /** The book's claims costs alone. It refers a level that it lacks, where it would have refused it. */
  static async of(whole: RateBook, model: Model, data: ModelData): Promise<Replay> {
    const book = costModelOf(whole);
    const valuation = valuationOf(model, data);
    const lenient = (factor: Factor): Factor =>
      factor.kind === 'categorical' && typeof factor.unknown !== 'object'
        ? { ...factor, unknown: 'refer' }
        : factor;
    const factors = mapValues(book.factors, lenient);
    // Claims that are already at ultimate must not be developed again.
    const perils = Object.fromEntries(
      Object.entries(book.perils).map(([name, peril]) => [
        name,
        valuation.of(name) ? peril : { ...peril, development: undefined },
      ]),
    );
    const unlimited = (peril: Peril) => ({
      ...peril,
      large: peril.large && { ...peril.large, limitTable: undefined },
    });
    return new Replay(
      await compileBook({ ...book, factors, perils }),
      await compileBook({ ...book, factors, perils: mapValues(perils, unlimited) }),
      data,
      valuation,
    );
  }

  /** On cover for that year, with no experience. It holds none of the year's claims. */
  riskFor(year: AccountYear): Risk {
    const term = termInYears(year.start, year.end);
    const items = this.itemsOf(year);
    return {
      inception: isoDate(year.start),
      expiry: isoDate(year.end),
      items: term === 1 ? items : items.map((item) => ({ ...item, exposure: item.exposure! / term })),
    };
  }

  /** Each year with its own items. Claims are as the data has them, so they are dated by its valuation. */
  experienceOf(years: AccountYear[]): Experience {
    const asAt = isoDate(Math.max(this.valuation.latest, years.at(-1)!.end));
    const periods = years.map((year) => ({
      start: isoDate(year.start),
      end: isoDate(year.end),
      items: this.itemsOf(year),
    }));
    if (!this.data.listed) {
      return {
        asAt,
        periods: periods.map((period, at) => ({ ...period, byPeril: this.totalsOf(years[at]) })),
      };
    }
    const claims = years.flatMap((year, at) =>
      year.claims.map(({ peril, amount, row }): ClaimWithExcess => ({
        date: periods[at].start,
        paid: amount,
        peril,
        excess: this.excessOf(row, peril),
      })),
    );
    // The counts confirm that a claim-free year is not a gap in the list.
    const counted = periods.map((period, at) => ({ ...period, claimCount: years[at].claims.length }));
    return { asAt, periods: counted, claims };
  }

  /** By peril, in the book's order. */
  outcomesOf(year: AccountYear): PerilOutcome[] {
    return this.compiled.perils.map((peril, at) =>
      outcomeOf(year, peril, this.compiled.book, this.data, this.valuation, this.maturities[at]),
    );
  }

  /** With no list of claims to top-slice, the totals are capped as the fit capped them. */
  private totalsOf(year: AccountYear) {
    return Object.fromEntries(
      this.outcomesOf(year).map(({ peril, actual: { claimCount, capped } }) => [
        peril,
        { claimCount: claimCount || Number(capped > 0), paid: capped },
      ]),
    );
  }

  private excessOf(row: number, peril: string): number | undefined {
    const own = this.data.excess?.[row];
    return Number.isNaN(own) ? (this.compiled.book.perils[peril].cover?.excess ?? 0) : own;
  }

  private itemsOf(year: AccountYear): Item[] {
    const items = this.items.get(year) ?? year.rows.map(this.itemOf);
    this.items.set(year, items);
    return items;
  }
}
