// From the path of a fault to its place on the screen.
import { named } from '../../core/records.js';
import { RISK_KEYS } from '../../pricing/schema/risk-keys.js';
import { inWords } from '../text/format.js';

export function tabOf(path: string): string {
  const [key] = path.split(/[.[]/);
  return named(RISK_KEYS, key)?.section ?? 'risk';
}

/** items[2].factors.Area becomes "Schedule, row 3, Area". */
export const placeInWords = (path: string): string =>
  path
    .replace(/^items/, 'schedule')
    .replace(/^options\[(\d+)\]/, (_, option: string) => `option ${Number(option) + 1}`)
    .replace(/\[(\d+)\]/g, (_, row: string) => `.row ${Number(row) + 1}`)
    .split('.')
    .filter((part, _, parts) => parts.length === 1 || (part !== 'factors' && part !== 'byPeril'))
    .map((part) => (part.startsWith('row ') ? part : inWords(part)))
    .join(', ');
