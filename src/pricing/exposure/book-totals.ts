// Adds up the book's yearly rates over a policy's items, in the money of its cost date.
import type { CompiledBase, CompiledPeril, CompiledRate } from '../../book/compile/book.js';
import { stopsQuote, type FactorValue, type Remark } from '../../book/compile/factor-reader.js';
import { factorValueOf, rateOf } from '../../book/compile/relativities.js';
import { Notes } from '../notes.js';
import type { Basis } from './basis.js';
import { addToEventClass, addToSizeClass } from './classes.js';
import { screenItem } from './referral-rules.js';
import type { BookTotals, EventClass, ItemCosts, ItemWithTerms, OwnTerms } from './totals.js';

export function applies({ appliesTo }: CompiledPeril, item: FactorValue[], remarks: Remark[]): boolean {
  for (const { factor, isCovered } of appliesTo)
    if (!isCovered[factorValueOf(item, factor.index, remarks).code]) return false;
  return true;
}

export function baseOf(base: CompiledBase | undefined, item: FactorValue[], remarks: Remark[]): number {
  if (base === undefined) return 1;
  const { name, index } = base.factor;
  const value = factorValueOf(item, index, remarks).value as number;
  if (value < 0)
    remarks.push({ kind: 'fault', factor: name, message: `${name} is ${value}. Give 0 or more.` });
  return value / base.per;
}

export const isCharged = (rate: CompiledRate, basis: Basis, item: FactorValue[]): boolean =>
  rate.peril === undefined ||
  basis.perils.some(({ peril }) => peril.name === rate.peril && applies(peril, item, []));

export const segmentOf = ({ by }: CompiledRate, item: FactorValue[], remarks: Remark[]): number =>
  by === undefined ? 0 : factorValueOf(item, by.index, remarks).code;

/** Those of the rate's peril. One with none takes the terms that every quoted peril has. */
function termsForRate(
  { peril }: CompiledRate,
  { perils }: Basis,
  { terms, termsByPeril }: ItemWithTerms,
): OwnTerms | undefined {
  if (!termsByPeril) return terms;
  const [first, ...others] = termsByPeril.filter(
    (_, at) => (peril ?? perils[at].peril.name) === perils[at].peril.name,
  );
  return Object.fromEntries(
    Object.entries(first).filter(([key, amount]) =>
      others.every((each) => each[key as keyof OwnTerms] === amount),
    ),
  );
}

const UNCOVERED: Remark = {
  kind: 'level',
  message: 'An item has none of the quoted perils, so it costs nothing.',
};
const OVERFLOW: Remark = {
  kind: 'fault',
  message: "The item's factors give a cost that is too large to calculate. Check their units.",
};

/** A curve whose mean claim is further than this from an item's plainly does not suit it. */
const CURVE_MISMATCH_RATIO = 1.25;

/** Adds an item. Returns what stops it from being priced, if anything does. */
export function addItem(
  totals: BookTotals,
  basis: Basis,
  exposure: number,
  item: FactorValue[],
  given: ItemWithTerms,
): Remark[] | undefined {
  const remarks: Remark[] = [];
  let isCovered = basis.perils.length === 0;
  let itemCost = 0;
  const own: ItemCosts | undefined = totals.byItem && {
    exposure,
    costs: [],
    classes: [],
    charges: [],
    profitClass: 0,
  };
  if (own) totals.byItem!.push(own);
  for (let at = 0; at < basis.perils.length; at++) {
    const { peril } = basis.perils[at];
    if (!applies(peril, item, remarks)) continue;
    isCovered = true;
    const units = exposure * baseOf(peril.exposureBase, item, remarks);
    const count = peril.frequency ? units * rateOf(peril.frequency, item, remarks) : 0;
    const rate = rateOf(peril.purePremium ?? peril.severity!, item, remarks);
    const cost = (peril.purePremium ? units : count) * rate * peril.balance;
    totals.counts[at] += count;
    totals.costs[at] += cost;
    itemCost += cost;
    if (own) own.costs[at] = cost;
    const terms = given.termsByPeril?.[at] ?? given.terms;
    if (peril.sizes || peril.maximumLoss || terms) {
      const classes = ((totals.sizeClasses ??= [])[at] ??= new Map());
      const sizeClass = addToSizeClass(
        classes,
        peril,
        item,
        terms,
        { id: given.id, position: totals.items + 1, count, cost },
        remarks,
      );
      if (own) own.classes[at] = sizeClass;
    }
    const fit = cost > 0 && peril.curveSeverity ? rate / peril.curveSeverity : 1;
    if (fit > CURVE_MISMATCH_RATIO || fit < 1 / CURVE_MISMATCH_RATIO)
      (totals.curveMismatches ??= new Map()).set(peril, fit);
  }
  for (let at = 0; at < basis.rates.length; at++) {
    const rate = basis.rates[at];
    if (!isCharged(rate, basis, item)) continue;
    const segment = segmentOf(rate, item, remarks);
    const charge = exposure * baseOf(rate.base, item, remarks) * rate.rates[segment];
    totals.charges[at] += charge;
    if (own) own.charges[at] = charge;
    if (rate.damage && charge !== 0) {
      const classes = (totals.eventClasses ??= new Map<string, EventClass>());
      addToEventClass(
        classes,
        rate.damage,
        item,
        termsForRate(rate, basis, given),
        { rate: at, segment, charge },
        remarks,
      );
    }
  }
  const { profitByClass } = basis.compiled.pricing;
  if (profitByClass) {
    const { code } = factorValueOf(item, basis.compiled.factors.byName.get(profitByClass.by)!.index, remarks);
    const costs = (totals.costByClass ??= []);
    costs[code] = (costs[code] ?? 0) + itemCost;
    if (own) own.profitClass = code;
  }
  if (basis.compiled.steps) (totals.kept ??= []).push({ values: item, exposure, given });
  totals.items++;
  totals.exposure += exposure;
  // A wrong value is refused even where nothing uses it; a missing one only where it is needed.
  for (let at = 0; at < item.length; at++) {
    const { remark } = item[at];
    if (remark?.kind === 'fault' && remark.factor !== undefined) remarks.push(remark);
  }
  if (!isCovered) remarks.push(UNCOVERED);
  if (!Number.isFinite(itemCost)) remarks.push(OVERFLOW);
  if (basis.compiled.rules.length > 0) screenItem(basis.compiled.rules, item, totals);
  return remarks.length === 0 ? undefined : noteRemarks(remarks, totals.notes);
}

export function noteRemarks(remarks: Remark[], notes: Notes): Remark[] | undefined {
  const stops = [...new Set(remarks.filter(stopsQuote))];
  if (stops.length > 0) return stops;
  for (const { kind, message } of remarks) {
    if (kind === 'level' || kind === 'range') notes.refer(kind, message);
    else notes.warn(message);
  }
  return undefined;
}
