// What each key of a risk is about. A key that is missing here does not compile.
import type { Risk } from './risk.js';

interface RiskKey {
  /** The part of a quote's form that holds it. */
  section: 'risk' | 'experience' | 'cover' | 'negotiate';
  /** The cause that its change is put down to at renewal. Without one, it is no step of its own. */
  renewal?: 'exposure' | 'cover' | 'experience' | 'book';
}

const COVER = { section: 'cover', renewal: 'cover' } as const;
const EXPERIENCE = { section: 'experience', renewal: 'experience' } as const;

export const RISK_KEYS: Record<keyof Risk, RiskKey> = {
  book: { section: 'risk' },
  account: { section: 'risk' },
  broker: { section: 'risk' },
  business: { section: 'risk', renewal: 'book' },
  inception: { section: 'risk', renewal: 'book' },
  expiry: { section: 'risk' },
  openQuestions: { section: 'risk' },
  items: { section: 'risk', renewal: 'exposure' },
  factors: { section: 'risk', renewal: 'exposure' },
  experience: EXPERIENCE,
  exposurePotential: EXPERIENCE,
  runAway: EXPERIENCE,
  perils: COVER,
  overrides: COVER,
  excess: COVER,
  limit: COVER,
  excessShare: COVER,
  indemnityMonths: COVER,
  waitingDays: COVER,
  aggregateLimit: COVER,
  claimsMade: COVER,
  share: COVER,
  facultative: COVER,
  adjustable: COVER,
  outcomes: { section: 'negotiate' },
  retention: COVER,
  retrospective: COVER,
  buyOut: COVER,
  commission: COVER,
  brokerFee: COVER,
  instalments: COVER,
  riskAdjustments: { section: 'negotiate', renewal: 'experience' },
  commercialAdjustments: { section: 'negotiate' },
  expiringPremium: { section: 'negotiate' },
  options: { section: 'negotiate' },
};

/** What an underwriter chooses, and could choose otherwise. It counts against their authority to discount. */
export interface Judgement {
  judgement: string;
  /** A stated load or discount. These are set against one another; any other counts only where it saves. */
  isAdjustment?: true;
}

type Shaped<T> = T extends (infer Entry)[]
  ? Shaped<Entry>
  : T extends object
    ? string extends keyof T
      ? never
      : T
    : never;
type KeysOf<T> = T extends unknown ? keyof T : never;
type ValueOf<T, Key> = T extends unknown ? (Key extends keyof T ? T[Key] : never) : never;

/** A fact describes the risk or the cover, and is priced as it is given. A group is classified key by key. */
type Natures<T> = {
  [Key in KeysOf<T>]:
    Judgement | ([Shaped<ValueOf<T, Key>>] extends [never] ? 'fact' : Natures<Shaped<ValueOf<T, Key>>>);
};

const CLAIM_TERMS = {
  excess: 'fact',
  excessShare: 'fact',
  limit: 'fact',
  indemnityMonths: 'fact',
  waitingDays: 'fact',
} as const;

const ITEM = {
  id: 'fact',
  exposure: 'fact',
  factors: 'fact',
  from: 'fact',
  to: 'fact',
  details: 'fact',
  ...CLAIM_TERMS,
} as const;

const CLAIM = {
  date: 'fact',
  paid: 'fact',
  outstanding: 'fact',
  peril: 'fact',
  description: 'fact',
  catastrophe: { judgement: 'claims marked as catastrophe' },
  exclude: { judgement: 'claims left out' },
} as const;

const TERMS = {
  ...CLAIM_TERMS,
  aggregateLimit: 'fact',
  claimsMade: { retroactiveDate: 'fact', extendedReportingMonths: 'fact' },
  share: 'fact',
  facultative: { judgement: 'facultative reinsurance' },
  adjustable: { on: 'fact', minimum: 'fact' },
  retention: {
    perClaim: 'fact',
    aggregate: 'fact',
    indexation: { rate: 'fact', years: { judgement: 'the years of indexation' } },
    margin: { judgement: "the retention's margin" },
    creditRisk: { judgement: 'the charge for credit risk' },
    handlesRetained: 'fact',
  },
  retrospective: {
    plan: 'fact',
    lossRatio: 'fact',
    rebate: 'fact',
    share: 'fact',
    allowance: 'fact',
    minimum: 'fact',
    maximum: 'fact',
    conversion: 'fact',
  },
  buyOut: {
    asAt: 'fact',
    periods: { start: 'fact', end: 'fact', paid: 'fact', outstanding: 'fact', aggregate: 'fact' },
    margin: { judgement: "the buy-out's margin" },
  },
  // These two have a limit of their own, as has the length of the term.
  commission: 'fact',
  brokerFee: 'fact',
  instalments: { month: 'fact', share: 'fact' },
} as const;

/** Every key of a risk, at any depth, as a fact or a judgement. */
export const RISK_NATURES: Natures<Risk> = {
  book: 'fact',
  account: 'fact',
  broker: 'fact',
  business: 'fact',
  // The service sets it on a policy's own renewal and changes. Given on new business, it counts as a discount.
  expiringPremium: 'fact',
  outcomes: 'fact',
  openQuestions: 'fact',
  inception: 'fact',
  expiry: 'fact',
  items: ITEM,
  factors: 'fact',
  overrides: 'fact',
  perils: 'fact',
  ...TERMS,
  options: { name: 'fact', factors: 'fact', ...TERMS },
  experience: {
    asAt: 'fact',
    periods: {
      start: 'fact',
      end: 'fact',
      exposure: 'fact',
      units: 'fact',
      items: ITEM,
      asAt: 'fact',
      excess: 'fact',
      overrides: 'fact',
      claimCount: 'fact',
      paid: 'fact',
      outstanding: 'fact',
      byPeril: 'fact',
      caseAdequacy: { judgement: "the adequacy of a period's case estimates" },
    },
    items: ITEM,
    claims: CLAIM,
    largeClaims: CLAIM,
    largeClaimThreshold: 'fact',
    catastropheDates: { judgement: 'catastrophe dates' },
    caseAdequacy: { judgement: 'the adequacy of case estimates' },
  },
  exposurePotential: { judgement: 'the grade of exposure potential' },
  runAway: { judgement: 'the grade of run-away exposure' },
  riskAdjustments: { judgement: 'risk adjustments', isAdjustment: true },
  commercialAdjustments: { judgement: 'commercial adjustments', isAdjustment: true },
};
