import type { CompiledPeril } from '../../book/compile/book.js';
import type { FactorValue } from '../../book/compile/factor-reader.js';
import type { EventDamage } from '../../book/schema/pricing.js';
import { Notes } from '../notes.js';
import type { ClaimTerms, Item } from '../schema/item.js';
import type { Basis } from './basis.js';

/** The excess, limit and other claim terms for one peril. An item's own come before the policy's. Either all of a policy's items have these, or none. */
export type OwnTerms = { [Key in keyof ClaimTerms]?: number };

/** From a row's cells, where NaN is a blank. */
export const ownTerms = (excess: number, limit: number): OwnTerms => ({
  excess: Number.isNaN(excess) ? undefined : excess,
  limit: Number.isNaN(limit) ? undefined : limit,
});

export function ownTermsFault({ excess = 0, limit = Infinity }: OwnTerms): string | undefined {
  if (excess < 0) return `The excess is ${excess}. Give 0 or more.`;
  return limit > 0
    ? undefined
    : `The limit is ${limit}. Give one above 0, or leave it blank for the book's own.`;
}

/** A portfolio's row has `terms` for every peril. A risk's item has them by peril, in the order of the basis. */
export type ItemWithTerms = Item & { terms?: OwnTerms; termsByPeril?: OwnTerms[] };

/** Items that have the same claim sizes and terms for one peril. */
export interface SizeClass {
  /** The first of them, its key in the peril's sizes, and its place among the items. */
  values: FactorValue[];
  sizeKey: string;
  id: Item['id'];
  position: number;
  items: number;
  maximumLoss: number;
  /** What an excess may be a share of. Only where there is a maximum loss. */
  value: number;
  terms: OwnTerms | undefined;
  /** Yearly, as `counts` and `costs` are. */
  count: number;
  cost: number;
  /** The cost, with each item's over the severity that its sizes imply. */
  costOverImplied: number;
}

/** Items that an event would damage alike. */
export interface EventClass {
  rate: number;
  events: EventDamage[];
  /** What a damage is a share of. */
  value: number;
  terms: OwnTerms | undefined;
  charge: number;
}

/** An item, kept for a book's steps. */
export interface KeptItem {
  values: FactorValue[];
  exposure: number;
  given: ItemWithTerms;
}

/** What one item added to the totals, by peril and by rate on exposure. */
export interface ItemCosts {
  exposure: number;
  costs: (number | undefined)[];
  classes: (SizeClass | undefined)[];
  charges: (number | undefined)[];
  /** Its level of the factor that profit depends on. */
  profitClass: number;
}

export interface BookTotals {
  items: number;
  exposure: number;
  /** For each covered peril: expected claims, and their cost up to the cap. */
  counts: number[];
  costs: number[];
  /** For each rate on exposure. */
  charges: number[];
  /** By peril, where its items differ in their sizes or their terms. */
  sizeClasses: Map<string, SizeClass>[] | undefined;
  eventClasses: Map<string, EventClass> | undefined;
  /** For a peril with one curve, an item's severity over the curve's, where that is far from 1. */
  curveMismatches: Map<CompiledPeril, number> | undefined;
  notes: Notes;
  /** Kept only for referral rules that cannot be settled before the premium is known. */
  screened: FactorValue[][] | undefined;
  /** By level of the factor that profit depends on, the items' cost. */
  costByClass: number[] | undefined;
  /** Only where the book has a tariff or charges. */
  kept: KeptItem[] | undefined;
  /** Only for a quote that shows the premium of each item. */
  byItem: ItemCosts[] | undefined;
}

/** Built from a literal, which the engine learns to fill with doubles; the result of `map` is converted each time. */
function zeros(count: number): number[] {
  const list = [];
  while (list.length < count) list.push(0);
  return list;
}

export const emptyTotals = ({ perils, rates }: Basis): BookTotals => ({
  items: 0,
  exposure: 0,
  counts: zeros(perils.length),
  costs: zeros(perils.length),
  charges: zeros(rates.length),
  sizeClasses: undefined,
  eventClasses: undefined,
  curveMismatches: undefined,
  notes: new Notes(),
  screened: undefined,
  costByClass: undefined,
  kept: undefined,
  byItem: undefined,
});
