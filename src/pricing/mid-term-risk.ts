// The risk that a mid-term change prices: what was given, with what cannot change put back.
import { isDeepStrictEqual } from 'node:util';
import { InputError, type Fault } from '../errors.js';
import type { PolicyInForce } from './mid-term.js';
import type { FactorValues, Risk, RiskInput } from './risk.js';
import { carriedForward } from './terms-in-force.js';

/** Refuses a risk that is not this policy's, and fills in what says which policy it is. */
export function samePolicy({ compiled, risk, expiry }: PolicyInForce, input: RiskInput): RiskInput {
  const fixed = { book: compiled.book.name, inception: risk.inception, expiry };
  const faults: Fault[] = (['book', 'inception', 'expiry'] as const)
    .filter((key) => (input[key] ?? fixed[key]) !== fixed[key])
    .map((key) => ({
      path: key,
      message: `A mid-term change keeps the policy's ${key}, ${fixed[key]}, but found ${input[key]}. Leave it out, or cancel and quote afresh.`,
    }));
  if (faults.length > 0) throw new InputError(faults);
  return { ...input, ...fixed, expiry: risk.expiry };
}

/** The past does not change with the schedule: it stays rated on the items that were bound. */
function settledExperience({ experience, items, factors }: Risk): Risk['experience'] {
  if (!experience || experience.items) return experience;
  return {
    ...experience,
    items: items.map(({ exposure, factors: own }) => ({ exposure, factors: withShared(own, factors) })),
  };
}

const isSame = (given: object, bound?: object) =>
  isDeepStrictEqual({ ...given, items: undefined }, { ...bound, items: undefined });

/** A blank does not hide a shared value. */
const withShared = (own: FactorValues = {}, shared: FactorValues = {}): FactorValues => ({
  ...shared,
  ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== null && value !== '')),
});

/** What was settled at inception stays, or a change of one vehicle would rate the whole policy afresh. */
export function changedRisk(policy: PolicyInForce, given: Risk): { risk: Risk; warnings: string[] } {
  const { buyOut, business, commercialAdjustments } = policy.risk;
  const experience = settledExperience(policy.risk);
  const warnings = (['experience', 'buyOut'] as const)
    .filter((key) => given[key] !== undefined && !isSame(given[key], policy.risk[key]))
    .map(
      (key) => `A mid-term change keeps the ${key} that the policy was bound on. The one given is not used.`,
    );
  const { options, ...risk } = { ...given, experience, buyOut, business };
  if (options?.length) warnings.push('A mid-term change has no options. Those given are not used.');
  if (isDeepStrictEqual(given.commercialAdjustments, commercialAdjustments)) {
    risk.commercialAdjustments = carriedForward(policy).commercialAdjustments;
  }
  return { risk, warnings };
}
