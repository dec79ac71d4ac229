// The service's messages name file keys and upload ids. A screen shows the control's label and the file's name.
import { named } from '../../core/records.js';
import { inWords } from './format.js';

const UPLOAD = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\//g;

export const withoutUploadIds = (message: string): string => message.replace(UPLOAD, '');

/** The fields whose label is not simply their key in words. */
const LABELS: Record<string, string> = {
  asAt: 'Figures as at',
  byPeril: 'Columns for each peril',
  caseAdequacy: 'Case reserve adequacy',
  claim: 'Claim number',
  claimCount: 'Claims',
  dateOrder: 'Date format',
  decimal: 'Number format',
  exclude: 'Reason to exclude',
  expiringPremium: 'Premium on the expiring terms',
  expiry: 'Last day of cover',
  items: 'Schedule',
  largeClaimThreshold: 'Reporting threshold',
  lossDate: 'Date of loss',
  overrides: 'Factors in this period',
  reverseSigns: 'Negative amounts',
  runAway: 'Run-away exposure',
  totalsRow: 'Last row',
  units: 'Average',
};

/** Settings whose value matters, each with the choice that sets it on the screen. */
const CHOICES: Record<string, string> = {
  'catastrophe: false': '“no” under “Catastrophe”',
  'claimCount: 0': '0 claims',
  'dateOrder: dmy': '“Day first” under “Date format”',
  'dateOrder: mdy': '“Month first” under “Date format”',
  'decimal: "."': '“1,234.56” under “Number format”',
  'decimal: ","': '“1.234,56” under “Number format”',
};

/** Advice for someone who is writing a file, and what to say on a screen instead. */
const FILE_ADVICE: [RegExp, string][] = [
  [/ \(`reverseSigns: [^)]*\)/g, ' under “Negative amounts”'],
  [/give (that|its other heading) in `headings`/g, 'choose which column that heading is the same as'],
  [/, or give `encoding`[^.]*/g, ''],
  [/ \(in a file, `[^`]*`\)/g, ''],
  [/ \(`\w+: [^`]*`[^)]*\)| \(a list under `sheet`\); any others may go under `ignoreSheets`/g, ''],
  [/Beside the file's name, give/g, 'Choose'],
];

export const withLabels = (message: string): string =>
  FILE_ADVICE.reduce((text, [advice, words]) => text.replace(advice, words), message).replace(
    /`(([\w.]+)(?:: [^`]+)?)`/g,
    (_, setting: string, key: string) =>
      named(CHOICES, setting) ?? `“${named(LABELS, key) ?? inWords(key.split('.').at(-1)!)}”`,
  );

/** items[2].factors.Area becomes "Schedule, row 3, Area". */
export const placeInWords = (path: string): string =>
  path
    .replace(/^items/, 'schedule')
    .replace(/^overrides/, 'changes at inception')
    .replace(/^options\[(\d+)\]/, (_, option: string) => `option ${Number(option) + 1}`)
    .replace(/\[(\d+)\]/g, (_, row: string) => `.row ${Number(row) + 1}`)
    .split('.')
    .filter((part, _, parts) => parts.length === 1 || (part !== 'factors' && part !== 'byPeril'))
    .map((part) => (part.startsWith('row ') ? part : (named(LABELS, part) ?? inWords(part))))
    .join(', ');
