// The service's messages are written for the API. On a screen, a key is its label and a file its name.
import { named } from '../../core/records.js';
import { inWords } from './format.js';

const UPLOAD = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\//g;

export const withoutUploadIds = (message: string): string => message.replace(UPLOAD, '');

/** Where a field's label is not simply its key in words. */
const LABELS: Record<string, string> = {
  asAt: 'Figures as at',
  byPeril: 'Columns for each peril',
  caseAdequacy: 'Outstanding is taken at',
  claim: 'Claim number',
  claimCount: 'Claims',
  dateOrder: 'Dates',
  expiringPremium: 'Premium on the expiring terms',
  items: 'Schedule',
  largeClaimThreshold: 'The list is complete above',
  lossDate: 'Date of loss',
  overrides: 'Factors on every item',
  reverseSigns: 'Negative amounts',
  runAway: 'Run-away exposure',
  units: 'Average',
};

const PHRASES: [RegExp, string][] = [
  [/ \(in a file, `[^`]*`\)/g, ''],
  [/ \(`\w+: [^`]*`[^)]*\)| \(a list under `sheet`\); any others may go under `ignoreSheets`/g, ''],
  [/`catastrophe: false`/g, '“no” under “Catastrophe”'],
  [/`claimCount: 0`/g, '0 claims'],
];

export const withLabels = (message: string): string =>
  PHRASES.reduce((text, [form, words]) => text.replace(form, words), message).replace(
    /`([\w.]+)(?:: [^`]+)?`/g,
    (_, key: string) => `“${named(LABELS, key) ?? inWords(key.split('.').at(-1)!)}”`,
  );

/** items[2].factors.Area becomes "Schedule, row 3, Area". */
export const placeInWords = (path: string): string =>
  path
    .replace(/^items/, 'schedule')
    .replace(/^options\[(\d+)\]/, (_, option: string) => `option ${Number(option) + 1}`)
    .replace(/\[(\d+)\]/g, (_, row: string) => `.row ${Number(row) + 1}`)
    .split('.')
    .filter((part, _, parts) => parts.length === 1 || (part !== 'factors' && part !== 'byPeril'))
    .map((part) => (part.startsWith('row ') ? part : (named(LABELS, part) ?? inWords(part))))
    .join(', ');
