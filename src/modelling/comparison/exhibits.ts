import { formatCell } from '../../core/format.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { differencesExhibit } from './book-differences.js';
import type { ComparisonResult, LabelledImpact, Mover } from './result.js';

type Findings = Omit<ComparisonResult, 'exhibits' | 'warnings'>;

const PREMIUM_COLUMNS: Exhibit['columns'] = [
  { label: 'Old premium', format: 'money' },
  { label: 'New premium', format: 'money' },
  { label: 'Difference', format: 'money' },
  { label: 'Change', format: 'percent' },
];

const premiumCells = ({ oldPremium, newPremium, change }: Omit<Mover, 'policy'>) => [
  oldPremium,
  newPremium,
  newPremium - oldPremium,
  change,
];

export const impactExhibit = (title: string, heading: string, groups: LabelledImpact[]): Exhibit => ({
  title,
  columns: [{ label: heading, format: 'text' }, { label: 'Policies', format: 'integer' }, ...PREMIUM_COLUMNS],
  rows: groups
    .filter(({ policies }) => policies > 0)
    .map((group) => [group.label, group.policies, ...premiumCells(group)]),
});

export const bandsExhibit = (result: Findings): Exhibit => ({
  ...impactExhibit(
    `${result.premium === 'tariff' ? 'Tariff' : 'Technical'} premium, by size of change`,
    'Size of change',
    result.bands,
  ),
  total: ['All', result.policies, ...premiumCells(result)],
});

export const causesExhibit = ({ causes, oldPremium, newPremium, change }: Findings): Exhibit => ({
  title: 'The change, by cause',
  columns: [
    { label: 'Cause', format: 'text' },
    { label: 'Amount', format: 'money' },
    { label: 'Change', format: 'percent' },
  ],
  rows: causes.map((cause) => [cause.cause, cause.amount, cause.change]),
  total: ['All', newPremium - oldPremium, change],
  notes: [
    'The causes are applied in this order, so each amount assumes that those above it have already changed.',
  ],
});

export const moversExhibit = (title: string, movers: Mover[]): Exhibit => ({
  title,
  columns: [{ label: 'Policy', format: 'text' }, ...PREMIUM_COLUMNS],
  rows: movers.map((mover) => [mover.policy, ...premiumCells(mover)]),
});

export const unpricedExhibit = ({ unpriced, unpricedCount }: Findings): Exhibit => ({
  title: 'Policies left out, because a book cannot price them',
  columns: ['Policy', 'Book', 'Reason'].map((label) => ({ label, format: 'text' })),
  rows: unpriced.map(({ policy, book, reason }) => [policy, book, reason]),
  notes:
    unpricedCount > unpriced.length ? [`These are the first ${unpriced.length} of ${unpricedCount}.`] : [],
});

export function comparisonExhibits(result: Findings): Exhibit[] {
  const tables = [
    bandsExhibit(result),
    causesExhibit(result),
    ...result.segments.map(({ factor, levels }) => impactExhibit(`By ${factor}`, factor, levels)),
    moversExhibit('Largest rises', result.movers.up),
    moversExhibit('Largest falls', result.movers.down),
    unpricedExhibit(result),
  ];
  return [...tables.filter(({ rows }) => rows.length > 0), differencesExhibit(result.differences)];
}

export function headline({
  old,
  new: now,
  change,
  policies,
  oldPremium,
  newPremium,
  currency,
  premium,
}: Findings): string {
  if (policies === 0) return `From version ${old.version} to ${now.version}, no premiums were compared.`;
  const [from, to] = [oldPremium, newPremium].map((amount) => formatCell(amount, 'money'));
  const move =
    oldPremium === newPremium
      ? `stays at ${to}`
      : `${newPremium > oldPremium ? 'rises' : 'falls'} by ${formatCell(change && Math.abs(change), 'percent')}, from ${from} to ${to}`;
  return `From version ${old.version} to ${now.version}, the ${premium} premium of ${formatCell(policies, 'integer')} policies ${move} ${currency}.`;
}
