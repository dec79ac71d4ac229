// The risk that a mid-term change prices: what was given, with what cannot change put back.
import { isDeepStrictEqual } from 'node:util';
import { InputError, type Fault } from '../../core/errors.js';
import { afterTarget } from '../cover/options.js';
import { withRescaledExpiringPremium } from '../cover/renewal-cap.js';
import { settledExperience, withShared } from '../experience/settled.js';
import { basisOf } from '../exposure/basis.js';
import type { Risk, RiskInput } from '../schema/risk.js';
import { carriedForward, targetOf, type PolicyInForce, type PricedTerms } from './terms-in-force.js';

/** Refuses a risk that is not this policy's, and fills in what says which policy it is. */
export function samePolicy({ compiled, risk, expiry }: PolicyInForce, input: RiskInput): RiskInput {
  const fixed = { book: compiled.book.name, inception: risk.inception, expiry };
  const faults: Fault[] = (['book', 'inception', 'expiry'] as const)
    .filter((key) => (input[key] ?? fixed[key]) !== fixed[key])
    .map((key) => ({
      path: key,
      message: `A mid-term change keeps the policy's ${key}, ${fixed[key]}, but found ${input[key]}. Leave it out, or cancel the policy and start a new quote.`,
    }));
  if (faults.length > 0) throw new InputError(faults);
  return { ...input, ...fixed, expiry: risk.expiry };
}

/** Apart from its items, which settling spells out. */
const figuresOf = (past: Risk['experience' | 'buyOut']) =>
  past && {
    ...past,
    items: undefined,
    periods: past.periods.map((period) => ({ ...period, items: undefined })),
  };

/** A shared factor that the policy was bound without goes on the items, or it would reach the past too. */
function withNewFactorsOnItems(given: Risk, bound: Risk): Risk {
  const shared = Object.entries(given.factors ?? {});
  const isNew = ([name]: (typeof shared)[number]) => !Object.hasOwn(bound.factors ?? {}, name);
  if (!bound.experience || !shared.some(isNew)) return given;
  const added = Object.fromEntries(shared.filter(isNew));
  return {
    ...given,
    factors: Object.fromEntries(shared.filter((entry) => !isNew(entry))),
    items: given.items.map((item) => withShared(item, added)),
  };
}

/** Terms that were in force, in the form that a change gives them, so that the two can be compared. */
export const settledRisk = (terms: PricedTerms): Risk => ({
  ...carriedForward(terms),
  experience: settledExperience(basisOf(terms.compiled, terms.risk), terms.risk),
});

/** What was settled at inception stays, or a change of one vehicle would rate the whole policy afresh. */
export function changedRisk(policy: PolicyInForce, given: Risk): { risk: Risk; warnings: string[] } {
  const { buyOut, business, commercialAdjustments } = policy.risk;
  const experience = settledExperience(basisOf(policy.compiled, policy.risk), policy.risk);
  const warnings = (['experience', 'buyOut'] as const)
    .filter(
      (key) =>
        given[key] !== undefined && !isDeepStrictEqual(figuresOf(given[key]), figuresOf(policy.risk[key])),
    )
    .map(
      (key) => `A mid-term change keeps the ${key} that the policy was bound on. The one given is not used.`,
    );
  const { options, ...risk } = { ...withNewFactorsOnItems(given, policy.risk), experience, buyOut, business };
  if (options?.length) warnings.push('A mid-term change has no options. Those given are not used.');
  if (isDeepStrictEqual(given.commercialAdjustments, commercialAdjustments)) {
    risk.commercialAdjustments = carriedForward(policy).commercialAdjustments;
  } else if (targetOf(given) !== undefined) {
    const agreed = [...(policy.earlier ?? []), policy].findLast(
      (terms) => targetOf(terms.risk) === targetOf(given),
    );
    const [share] = (agreed && carriedForward(agreed).commercialAdjustments) ?? [];

    if (share) {
      risk.commercialAdjustments = [share, ...afterTarget(given.commercialAdjustments!)];
      warnings.push(
        `The target of ${targetOf(given)} was agreed for earlier terms, and is applied as the same percentage adjustment. To keep the premium at that figure, give the adjustment as an amount instead.`,
      );
    }
  }
  return { risk: withRescaledExpiringPremium(policy.compiled, settledRisk(policy), risk), warnings };
}
