import type { BlendConstants } from '../../actuarial/credibility/blend.js';
import { frequencySpread } from '../../actuarial/credibility/frequency-spread.js';
import {
  blendDeviance,
  offBalance,
  orTextbook,
  withCostAsClaims,
  type Renewal,
} from '../../actuarial/credibility/renewals.js';
import { fixedConstants, roundedK, searchConstants } from '../../actuarial/credibility/search.js';
import { countDeviance, lossDeviance } from '../../actuarial/deviance.js';
import type { Credibility } from '../../book/schema/assumptions.js';
import { formatCell } from '../../core/format.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { CONSTANT_COLUMNS, constantCells } from './exhibit.js';
import { buhlmannStraubK, fullCredibilityStandard, textbookBlend, type AccountRecord } from './textbook.js';

export interface Evidence {
  title: string;
  accounts: AccountRecord[];
  /** Empty where there are no accounts or no periods. */
  renewals: Renewal[];
  /** What the data have, if not both: every claim costs the same, or none is counted. */
  only?: 'counts' | 'amounts';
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
  const { renewals, only } = evidence;
  const claimants = renewals.filter(({ cappedCost }) => cappedCost > 0).length;
  const canTune = renewals.length >= LEAST_RENEWALS && claimants >= LEAST_CLAIMANTS;
  if (!isBlend(given))
    return (canTune && only === 'amounts' ? tuneSingleWeight : estimateSingleWeight)(given, evidence);
  return (canTune ? tuneBlend : estimateBlend)(given, evidence);
}

const COLUMNS: Exhibit['columns'] = [{ label: 'Constants', format: 'text' }, ...CONSTANT_COLUMNS];
const NOTABLE_OFF_BALANCE = 0.03;
const NO_GAIN =
  'blending did not predict the fitted periods better than the book alone by more than chance would explain, so experience gets no weight.';

const renewalsNote = ({ length }: Renewal[]) =>
  `From ${formatCell(length, 'integer')} renewals, each priced from the periods before it. A dash means no weight.`;

function tuneBlend(given: Credibility, { title, accounts, renewals, only }: Evidence): Choice {
  const isCounts = only === 'counts';
  const fixed = { ...(isCounts && { elasticity: 0 }), ...fixedConstants(given) };
  const { chosen: best, lowest } = searchConstants(renewals, fixed, isCounts ? countDeviance : lossDeviance);
  const textbook = textbookBlend(accounts);
  const chosen = isCounts ? orTextbook(renewals, best, { frequency: textbook.frequency, ...fixed }) : best;
  const row = (label: string, constants: BlendConstants) => [
    label,
    ...constantCells(constants),
    offBalance(renewals, constants),
    blendDeviance(renewals, constants),
  ];
  const exhibit: Exhibit = {
    title,
    columns: [
      ...COLUMNS,
      { label: 'Off-balance', format: 'percent' },
      { label: 'Loss deviance', format: 'factor' },
    ],
    rows: [
      row('Chosen', chosen),
      row('Lowest deviance tried', lowest),
      row('Textbook estimates', textbook),
      row('Book alone', {}),
    ],
    notes: [
      renewalsNote(renewals),
      "The chosen constants are the average of the best ones over many resamples of the accounts. Off-balance is how far blending moves the total cost from the book's.",
    ],
  };
  const off = offBalance(renewals, chosen);
  const warning = isOpen(chosen)
    ? NO_GAIN
    : Math.abs(off) > NOTABLE_OFF_BALANCE
      ? `blending put past renewals' total cost ${formatCell(Math.abs(off), 'percent')} ${off < 0 ? 'below' : 'above'} the book's. Allow for that in the overall rate level.`
      : undefined;
  return { credibility: { ...given, ...chosen }, exhibit, warning };
}

/** Bühlmann-Straub's weight on cost is the blend's on counts, with the cost counted as claims. */
function tuneSingleWeight(given: Credibility, { title, accounts, renewals: onCost }: Evidence): Choice {
  const renewals = withCostAsClaims(onCost);
  const { frequency, decay } = searchConstants(renewals, { ...fixedConstants(given), elasticity: 0 }).chosen;
  const row = (label: string, k?: number, ageing = 1) => [
    label,
    k ?? null,
    ageing,
    blendDeviance(renewals, { ...(k && { frequency: { k } }), decay: ageing }),
  ];
  return {
    credibility: { ...given, k: frequency?.k, ...(decay && { decay }) },
    exhibit: {
      title,
      columns: [
        { label: 'Constants', format: 'text' },
        { label: 'Bühlmann-Straub k', format: 'number' },
        { label: 'Decay', format: 'number' },
        { label: 'Loss deviance', format: 'factor' },
      ],
      rows: [
        row('Chosen', frequency?.k, decay),
        row('Textbook estimate', buhlmannStraubK(accounts)),
        row('Book alone'),
      ],
      notes: [renewalsNote(renewals)],
    },
    ...(!frequency && { warning: NO_GAIN }),
  };
}

/**
 * Much of the spread between accounts in one period, such as a storm's, does not last into the next.
 * Textbook constants take all of it as lasting, and on real data they price worse than the book.
 */
const CAUTION = 4;

function estimateBlend(given: Credibility, { title, accounts }: Evidence): Choice {
  const { k, isClear } = frequencySpread(accounts.map(({ periods }) => periods));
  const credibility = isClear ? { ...given, frequency: { k: roundedK(CAUTION * k!) } } : given;
  const rows = [
    ['Chosen', ...constantCells(credibility)],
    ['Textbook estimates', ...constantCells(textbookBlend(accounts))],
  ];
  const outcome = isClear
    ? `so frequency takes ${CAUTION} times the textbook k, and claim size gets no weight`
    : 'and claim counts differ no more than chance, so experience gets no weight';
  return {
    credibility,
    exhibit: { title, columns: COLUMNS, rows, notes: ['A dash means no weight.'] },
    warning:
      `the constants cannot be back-tested, ${outcome}. A back-test needs \`policies.account\`, ` +
      `\`policies.period\` and ${LEAST_RENEWALS} renewals, ${LEAST_CLAIMANTS} of them with claims.`,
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
    exhibit: exhibit(
      'Bühlmann-Straub k',
      k ?? null,
      'k is the variance within accounts divided by the variance between them.',
    ),
    ...(k === undefined && {
      warning: 'the data shows no difference between accounts beyond chance, so experience gets no weight.',
    }),
  };
}
