// From the path of a fault to its place on the screen.
import { inWords } from '../text/format.js';

const TABS = {
  experience: ['experience', 'exposurePotential', 'runAway'],
  cover: [
    'perils',
    'overrides',
    'excess',
    'limit',
    'retention',
    'retrospective',
    'buyOut',
    'commission',
    'brokerFee',
    'instalments',
  ],
  negotiate: ['options', 'riskAdjustments', 'commercialAdjustments'],
};

export function tabOf(path: string): string {
  const [key] = path.split(/[.[]/);
  return Object.entries(TABS).find(([, keys]) => keys.includes(key))?.[0] ?? 'risk';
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
