// Reads a risk's items, and totals the book's rates over them.
import { noSuchFactor } from '../../book/check/report.js';
import type { FactorValue, GivenValue } from '../../book/compile/factor-reader.js';
import type { CompiledFactors } from '../../book/compile/factors.js';
import type { FactorValues } from '../../book/schema/examples.js';
import { InputError, type Fault } from '../../core/errors.js';
import { labelKey } from '../../core/label.js';
import { LIMITS } from '../../core/limits.js';
import type { Notes } from '../notes.js';
import type { ClaimTerms, Item } from '../schema/item.js';
import type { Risk } from '../schema/risk.js';
import type { Terms } from '../schema/terms.js';
import { amountFor, type Basis } from './basis.js';
import { addItem } from './book-totals.js';
import { hasDates, hasOwnTerms, shareOnCover, termsByPeril } from './item-terms.js';
import { emptyTotals, type BookTotals, type ItemWithTerms } from './totals.js';

/** Factor values that hold for every item, and the key that they were given under. */
interface Common {
  values: FactorValues | undefined;
  path: string;
}

export interface Schedule {
  items: Item[];
  path: string;
  /** An item's own values come before these… */
  shared: Common;
  /** …and these before an item's own. */
  imposed: Common[];
  /** For the items that are quoted, the policy's terms. Only those items have dates on cover. */
  policy?: ClaimTerms;
  /** Keep each item's own costs, to share the premium by. */
  isItemised?: boolean;
}

export type ItemVisitor = (item: Item, itemValues: FactorValue[]) => void;

export function rateItems(basis: Basis, schedule: Schedule, visit?: ItemVisitor): BookTotals {
  const { factors } = basis.compiled;
  const totals = emptyTotals(basis);
  if (schedule.isItemised) totals.byItem = [];
  const faults = new Map<string, Fault>();
  const refuse = (path: string, message: string) => faults.set(`${path} ${message}`, { path, message });
  const shared = factors.blankItem.slice();
  setValues(shared, factors, schedule.shared.values, (name, message) =>
    refuse(`${schedule.shared.path}.${name}`, message),
  );
  const haveTerms = schedule.items.some(hasOwnTerms);
  for (let at = 0; at < schedule.items.length && faults.size < LIMITS.faults; at++) {
    let item: ItemWithTerms = schedule.items[at];
    if (haveTerms)
      item = {
        ...item,
        termsByPeril: termsByPeril(basis, item, schedule.policy ?? {}, `${schedule.path}[${at}]`),
      };
    if (schedule.policy && hasDates(item))
      item = forItsDays(basis, item, `${schedule.path}[${at}]`, totals.notes);
    const itemValues = shared.slice();
    const ownPath = (name: string) => `${schedule.path}[${at}].factors.${name}`;
    setValues(itemValues, factors, item.factors, (name, message) => refuse(ownPath(name), message));
    for (const { values, path } of schedule.imposed) {
      setValues(itemValues, factors, values, (name, message) => refuse(`${path}.${name}`, message));
    }
    factors.derive(itemValues);
    for (const { factor, message } of addItem(totals, basis, item.exposure ?? 1, itemValues, item) ?? []) {
      if (factor === undefined) refuse(`${schedule.path}[${at}]`, message);
      else refuse(commonPath(schedule, item, factor) ?? ownPath(factor), message);
    }
    visit?.(item, itemValues);
  }
  if (faults.size > 0) throw new InputError([...faults.values()].slice(0, LIMITS.faults));
  return totals;
}

function forItsDays({ start, end }: Basis, item: ItemWithTerms, path: string, notes: Notes): ItemWithTerms {
  const { id, from, to, exposure = 1 } = item;
  if (from !== undefined && to !== undefined && to < from) {
    throw new InputError({
      path: `${path}.to`,
      message: `${to} is before the item comes on cover, on ${from}. Give its last day.`,
    });
  }
  const share = shareOnCover(item, start, end);
  if (share === 0)
    notes.warn(
      `${id === undefined ? 'An item' : String(id)} is not on cover at any time in the term, and is not charged.`,
    );
  return { ...item, exposure: exposure * share };
}

/** Where a value was given, if not on the item itself. */
function commonPath({ shared, imposed }: Schedule, item: Item, factor: string): string | undefined {
  const gives = (values: FactorValues = {}) =>
    Object.keys(values).some((name) => labelKey(name) === labelKey(factor));
  const source =
    imposed.findLast(({ values }) => gives(values)) ?? (gives(item.factors) ? undefined : shared);
  return source && gives(source.values) ? `${source.path}.${factor}` : undefined;
}

/** A blank factor is the same as one that is left out. */
export const isGiven = (value: GivenValue): boolean => value !== null && value !== '' && value !== undefined;

function setValues(
  itemValues: FactorValue[],
  { all, byName }: CompiledFactors,
  values: FactorValues | undefined,
  refuse: (name: string, message: string) => void,
): void {
  for (const name in values) {
    const factor = byName.get(name) ?? all.find((known) => labelKey(known.name) === labelKey(name));
    const value = values[name];
    if (!factor) {
      refuse(name, noSuchFactor(name, [...byName.keys()]));
    } else if (factor.definition.expression !== undefined) {
      refuse(name, `${name} is derived from other factors. Leave it out.`);
    } else if (isGiven(value)) itemValues[factor.index] = factor.read(value);
  }
}

/** What a quote, or a past period, sets on every item. */
export const imposedBy = (
  basis: Basis,
  { excess, overrides }: Pick<Risk, 'excess' | 'overrides'>,
  prefix = '',
): Common[] => [
  ...excessAsFactors(basis, excess, `${prefix}excess`),
  ...(overrides ? [{ values: overrides, path: `${prefix}overrides` }] : []),
];

/** Where the book prices the excess by a factor, an excess is that factor's value on every item. */
export function excessAsFactors(
  { compiled, perils }: Basis,
  excess: Terms['excess'],
  path: string,
): Common[] {
  const values = new Map<string, number>();
  for (const { peril } of perils) {
    const factor = peril.definition.cover?.excessFactor;
    const amount = amountFor(compiled, peril, excess, path);
    if (factor === undefined || amount === undefined) continue;
    if ((values.get(factor) ?? amount) !== amount) {
      throw new InputError({ path, message: `Perils that share the factor ${factor} need the same excess.` });
    }
    values.set(factor, amount);
  }
  return values.size > 0 ? [{ values: Object.fromEntries(values), path }] : [];
}

/** Warns where an excess factor, which has one value on an item, differs from the excess stated for a peril. */
export function checkExcessFactors(basis: Basis, risk: Risk, notes: Notes): void {
  if (risk.excess === undefined) return;
  const imposed = imposedBy(basis, risk).flatMap(({ values = {} }) => Object.entries(values));
  for (const { peril } of basis.perils) {
    const factor = peril.definition.cover?.excessFactor;
    const [, priced] = imposed.findLast(([name]) => factor && labelKey(name) === labelKey(factor)) ?? [];
    if (priced === undefined || Number(priced) === amountFor(basis.compiled, peril, risk.excess, 'excess'))
      continue;
    notes.warn(
      `The excess${peril.suffix} is priced at ${priced}, the value of ${factor}, which differs from \`excess\`. Make them agree.`,
    );
  }
}

export function scheduleOf(basis: Basis, risk: Risk): Schedule {
  if (risk.items.length === 0) {
    throw new InputError({ path: 'items', message: 'There is nothing to price. Give at least one item.' });
  }
  return {
    items: risk.items,
    path: 'items',
    shared: { values: risk.factors, path: 'factors' },
    imposed: imposedBy(basis, risk),
    policy: risk,
  };
}
