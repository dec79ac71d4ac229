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
