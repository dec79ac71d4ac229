// Labels that stand for a flag or a number, as "Y" or the zone "7" do.
import { labelKey } from './label.js';

const YES = ['yes', 'y', 'true', '1'];
const NO = ['no', 'n', 'false', '0'];

/** Undefined for a label that is neither yes nor no. */
export function truthOf(label: string): boolean | undefined {
  if (label === 'yes' || label === 'no') return label === 'yes';
  const key = labelKey(label);
  if (YES.includes(key)) return true;
  return NO.includes(key) ? false : undefined;
}

const NUMERAL = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;

/** NaN for anything but a plain numeral. `Number` alone would also take "" and "0x1F". */
export const numberOf = (label: string): number => (NUMERAL.test(label) ? Number(label) : NaN);
