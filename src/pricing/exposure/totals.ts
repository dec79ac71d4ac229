import type { FactorValue } from '../../book/compile/factor-reader.js';
import { Notes } from '../notes.js';
import type { Basis } from './basis.js';

export interface BookTotals {
  items: number;
  exposure: number;
  /** For each covered peril: expected claims, and their cost up to the cap. */
  counts: number[];
  costs: number[];
  /** For each rate on exposure. */
  charges: number[];
  notes: Notes;
  /** Kept only for referral rules that cannot be settled before the premium is known. */
  screened: FactorValue[][] | undefined;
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
  notes: new Notes(),
  screened: undefined,
});
