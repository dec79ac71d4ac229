import { valueOf } from '../../actuarial/formula.js';
import type { CompiledBook } from '../../book/compile/book.js';
import { NOTHING_INSURED } from '../cover/insured.js';
import { basisOf } from '../exposure/basis.js';
import { Notes } from '../notes.js';
import { loadedCost, policyCost } from './calculate.js';
import { InsuredPolicy } from './policy-facts.js';

/** Large enough that rounding to the minor unit is lost in it. */
const SAMPLE = 1e9;

/** The technical premium that a year's policy pays for one more unit of claims cost, and for one more claim. */
export function premiumPerUnit(
  compiled: CompiledBook,
  inception: string,
): { perCost: number; perClaim: number } {
  const basis = { ...basisOf(compiled, { inception }), rates: [] };

  const costOf = (claims: number, claimCount: number) => {
    const policy = new InsuredPolicy(basis, NOTHING_INSURED, {}, new Notes());
    [policy.claims, policy.claimCount] = [claims, claimCount];
    return valueOf(policyCost(policy));
  };
  const grossUp = loadedCost(SAMPLE, {}, compiled).technical / SAMPLE;
  const fixed = costOf(0, 0);
  return {
    perCost: (grossUp * (costOf(SAMPLE, 0) - fixed)) / SAMPLE,
    perClaim: (grossUp * (costOf(0, SAMPLE) - fixed)) / SAMPLE,
  };
}
