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

const zero = () => 0;

export const emptyTotals = ({ perils, rates }: Basis): BookTotals => ({
  items: 0,
  exposure: 0,
  counts: perils.map(zero),
  costs: perils.map(zero),
  charges: rates.map(zero),
  notes: new Notes(),
  screened: undefined,
});
