import type { BlendConstants } from '../../actuarial/credibility/blend.js';
import type { Credibility } from '../../book/assumptions.js';
import type { Exhibit } from '../../tables/exhibit.js';
import { formatCell } from '../../tables/format-exhibit.js';
import { CONSTANT_COLUMNS, constantCells } from './exhibit.js';
import { blendDeviance, searchConstants, type Renewal } from './search.js';
import { buhlmannStraubK, fullCredibilityStandard, textbookBlend, type AccountRecord } from './textbook.js';

export interface Evidence {
  title: string;
  accounts: AccountRecord[];
  /** Empty where there are no accounts or no periods. */
  renewals: Renewal[];
}

export interface Choice {
  credibility: Credibility;
  exhibit: Exhibit;
  warning?: string;
}

/** With fewer renewals than this, or fewer that had a cost, a back-test would choose by chance. */
const [LEAST_RENEWALS, LEAST_CLAIMANTS] = [30, 10];

export const isBlend = ({ method = 'frequency-severity' }: Credibility): boolean =>
  method === 'frequency-severity';

/** Whether the method lacks a constant that the data can give. */
export function isOpen(given: Credibility): boolean {
  if (isBlend(given)) return !given.frequency && !given.severity;
  if (given.method === 'buhlmann-straub') return given.k === undefined;
  return given.method === 'square-root' && given.fullCredibility === undefined;
}

export function chooseConstants(given: Credibility, evidence: Evidence): Choice {
  if (!isBlend(given)) return estimateSingleWeight(given, evidence);
  const { title, accounts, renewals } = evidence;
  const textbook = textbookBlend(accounts);
  const columns = [{ label: 'Constants', format: 'text' as const }, ...CONSTANT_COLUMNS];
  if (
    renewals.length < LEAST_RENEWALS ||
    renewals.filter(({ cappedCost }) => cappedCost > 0).length < LEAST_CLAIMANTS
  ) {
    const credibility = { ...given, ...textbook };
    return {
      credibility,
      exhibit: { title, columns, rows: [['Textbook estimates', ...constantCells(credibility)]] },
      warning:
        `the constants are textbook estimates, which can follow experience too closely. To back-test them takes ` +
        `\`policies.account\`, \`policies.period\` and ${LEAST_RENEWALS} renewals, ${LEAST_CLAIMANTS} of them with claims.`,
    };
  }
  const { decay, elasticity } = given;
  const { chosen, lowest } = searchConstants(renewals, {
    ...(decay !== undefined && { decay }),
    ...(elasticity !== undefined && { elasticity }),
  });
  const row = (label: string, constants: BlendConstants) => [
    label,
    ...constantCells(constants),
    blendDeviance(renewals, constants),
  ];
  return {
    credibility: { ...given, ...chosen },
    exhibit: {
      title,
      columns: [...columns, { label: 'Loss deviance', format: 'factor' }],
      rows: [
        row('Chosen', chosen),
        row('Lowest on the grid', lowest),
        row('Textbook estimates', textbook),
        row('Book alone', {}),
      ],
      notes: [
        `From ${formatCell(renewals.length, 'integer')} renewals, each priced from the periods before it. A dash is no weight.`,
        'The choice averages the best constants of many resamples of the accounts.',
      ],
    },
    ...(isOpen(chosen) && {
      warning: 'blending did not beat the book on the fitted periods, so experience gets no weight.',
    }),
  };
}

function estimateSingleWeight(given: Credibility, { title, accounts }: Evidence): Choice {
  const exhibit = (label: string, value: number | null, note: string): Exhibit => ({
    title,
    columns: [
      { label: 'Constant', format: 'text' },
      { label: 'Expected claims', format: 'number' },
    ],
    rows: [[label, value]],
    notes: [note],
  });
  if (given.method === 'square-root') {
    const fullCredibility = fullCredibilityStandard(accounts);
    const note = 'At this size, capped cost is within 5% of its mean nine times in ten.';
    return {
      credibility: { ...given, fullCredibility },
      exhibit: exhibit('Full credibility', fullCredibility, note),
    };
  }
  const k = buhlmannStraubK(accounts);
  return {
    credibility: { ...given, k },
    exhibit: exhibit('Bühlmann-Straub k', k ?? null, 'The variance within accounts over that between them.'),
    ...(k === undefined && {
      warning: 'the data shows no difference between accounts beyond chance, so experience gets no weight.',
    }),
  };
}
