// From a risk's claims on the book's cover to the insurer's claims on the policy's.
import { InsurerClaims } from '../../actuarial/insurer-claims.js';
import { InputError } from '../../core/errors.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import { checkClaimTerms } from '../exposure/item-terms.js';
import type { PerilCost } from '../exposure/peril-cost.js';
import type { Notes } from '../notes.js';
import type { Terms } from '../schema/terms.js';
import type { Worksheet } from '../worksheet.js';
import { applyAggregateLimit } from './aggregate-limit.js';
import { compoundParts } from './aggregate.js';
import { applyClaimsMade } from './claims-made.js';
import { applyCover, type Covered } from './cover.js';
import { coveredCharges } from './events.js';
import { applyRetention, type Retained } from './retention.js';
import { checkCurveSuitsItems, checkLatentRate, checkTablesSuitTotals } from './warnings.js';

export interface Insured {
  /** On the book's cover… */
  before: PerilCost[];
  /** …after excess and limit, and on the claims-made basis… */
  covers: Covered[];
  /** …and after any retention and aggregate limit. */
  costs: PerilCost[];
  retention: Retained | undefined;
  /** The yearly charge of each of the basis's rates on exposure. */
  charges: number[];
  isClaimsMade: boolean;
  /** The years by which claims-made cover brings payments forward. */
  paidEarlier: number;
  distribution: InsurerClaims | undefined;
}

export const NOTHING_INSURED: Insured = {
  before: [],
  covers: [],
  costs: [],
  retention: undefined,
  charges: [],
  isClaimsMade: false,
  paidEarlier: 0,
  distribution: undefined,
};

/** The distribution of the insurer's claims before any aggregate limit. `path` is the key that needs it. */
export function distributionOf(
  { basis }: Pick<CostedRisk, 'basis'>,
  insured: Insured,
  path: string,
  notes: Notes,
): InsurerClaims {
  const { covers, retention } = insured;
  checkTablesSuitTotals(covers, notes);
  return (
    insured.distribution ??
    new InsurerClaims(
      compoundParts(basis.compiled, covers, path, retention?.amounts.perClaim),
      retention?.amounts,
    )
  );
}

export function insuredOn(risk: CostedRisk, terms: Terms, notes: Notes, sheet?: Worksheet): Insured {
  const { compiled } = risk.basis;
  if (terms.retention && terms.retrospective) {
    const message =
      'A policy cannot have both a retrospective plan and a retention, since each makes the insured pay for its own claims. Remove one.';
    throw new InputError({ path: 'retrospective', message });
  }
  if ((terms.indemnityMonths ?? terms.waitingDays) !== undefined) checkClaimTerms(risk.basis, terms, {});
  sheet?.begin('cover');
  const onTerms = risk.costs.map((cost) => applyCover(compiled, cost, terms, notes, sheet));
  if (risk.totals.curveMismatches) checkCurveSuitsItems(risk, terms, onTerms, notes);
  const made = terms.claimsMade && applyClaimsMade(risk, onTerms, terms.claimsMade, notes, sheet);
  const covers = made?.covers ?? onTerms;
  checkLatentRate(risk, covers, terms, notes);
  const charges = coveredCharges(risk, terms, notes, sheet);
  if ((terms.retention?.aggregate ?? terms.retrospective) !== undefined) checkTablesSuitTotals(covers, notes);
  const retention = terms.retention && applyRetention(compiled, covers, terms.retention, notes, sheet);
  const costs = retention?.costs ?? covers.map(({ cost }) => cost);
  const insured: Insured = {
    before: risk.costs,
    covers,
    costs,
    retention,
    charges,
    isClaimsMade: made !== undefined,
    paidEarlier: made?.paidEarlier ?? 0,
    distribution: undefined,
  };
  if (terms.aggregateLimit === undefined) return insured;
  insured.distribution = distributionOf(risk, insured, 'aggregateLimit', notes);
  insured.costs = applyAggregateLimit(risk, costs, insured.distribution, terms, notes, sheet);
  return insured;
}
