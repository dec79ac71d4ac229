// Sorts a policy's items into the classes that an excess or a limit treats alike.
import type { CompiledPeril, CompiledRate } from '../../book/compile/book.js';
import { stopsQuote, type FactorValue, type Remark } from '../../book/compile/factor-reader.js';
import type { CompiledFactor } from '../../book/compile/factors.js';
import { factorValueOf, rateOf } from '../../book/compile/relativities.js';
import type { Item } from '../schema/item.js';
import type { EventClass, OwnTerms, SizeClass } from './totals.js';

const termsKey = (terms: OwnTerms | undefined): string =>
  terms
    ? `${terms.excess},${terms.limit},${terms.excessShare},${terms.indemnityMonths},${terms.waitingDays}`
    : '';

function positiveValue(
  factor: CompiledFactor,
  values: FactorValue[],
  remarks: Remark[],
  role: string,
): number {
  const { value, remark } = factorValueOf(values, factor.index, remarks);
  if (+value < 0 && !stopsQuote(remark)) {
    remarks.push({
      kind: 'fault',
      factor: factor.name,
      message: `${factor.name} is ${value}, and is ${role}. Give 0 or more.`,
    });
  }
  return +value;
}

export function addToSizeClass(
  classes: Map<string, SizeClass>,
  { sizes, maximumLoss: maximum, exposureBase }: CompiledPeril,
  values: FactorValue[],
  terms: OwnTerms | undefined,
  share: { id: Item['id']; position: number; count: number; cost: number },
  remarks: Remark[],
): SizeClass {
  const maximumLoss = maximum ? positiveValue(maximum, values, remarks, 'the maximum loss') : Infinity;
  const sizeKey = sizes?.keyOf(values, remarks) ?? '';
  const value = maximum && exposureBase ? +values[exposureBase.factor.index].value : maximumLoss;
  const key = maximum || terms ? `${sizeKey}${maximumLoss},${value},${termsKey(terms)}` : sizeKey;
  const { id, position, count, cost } = share;
  let known = classes.get(key);
  if (!known) {
    known = {
      values,
      sizeKey,
      id,
      position,
      items: 0,
      maximumLoss,
      value,
      terms,
      count: 0,
      cost: 0,
      costOverImplied: 0,
    };
    classes.set(key, known);
  }
  known.items++;
  known.count += count;
  known.cost += cost;
  if (sizes?.implied) known.costOverImplied += cost / rateOf(sizes.implied, values, remarks);
  return known;
}

export function addToEventClass(
  classes: Map<string, EventClass>,
  { of, events }: NonNullable<CompiledRate['damage']>,
  values: FactorValue[],
  terms: OwnTerms | undefined,
  share: { rate: number; segment: number; charge: number },
  remarks: Remark[],
): void {
  const value = of ? positiveValue(of, values, remarks, 'the value exposed to catastrophe damage') : 1;
  const { rate, segment, charge } = share;
  const key = `${rate},${segment},${value},${termsKey(terms)}`;
  const known = classes.get(key);
  if (known) known.charge += charge;
  else classes.set(key, { rate, events: events[segment], value, terms, charge });
}
