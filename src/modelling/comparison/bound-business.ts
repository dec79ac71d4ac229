// What a new book would do to the policies in force, each priced on its own terms and dates.
import { pricedFactors, type CompiledBook } from '../../book/compile/book.js';
import { InputError } from '../../core/errors.js';
import { counted } from '../../core/format.js';
import { sumOf } from '../../core/sum-of.js';
import { knownTo } from '../../pricing/policy/renewal.js';
import { priceWithoutWorksheet } from '../../pricing/price.js';
import type { Risk } from '../../pricing/schema/risk.js';
import { boundSegments, mainValues, type ClassifiedPolicy } from './bound-segments.js';
import { checkCurrency } from './compare.js';
import { bandsOfChange, impactOf, moversOf, movesBeyond } from './impact.js';
import type { ComparisonResult, Impact, UnpricedPolicy } from './result.js';

export interface PolicyRisk {
  reference: string;
  currency: string;
  risk: Risk;
}

type Shared = 'currency' | 'bands' | 'dislocation' | 'segments' | 'movers' | 'unpricedCount' | 'unpriced';

/** Premiums are as quoted: our share, before tax, with each policy's discount and after the minimum. */
export interface BoundImpact extends Impact, Pick<ComparisonResult, Shared> {
  /** How many policies pay more, and less. */
  rises: number;
  falls: number;
  /** With taxes and fees. */
  payable: Impact;
  /** Of `change`, if these policies are a random sample. */
  standardError: number | null;
  warnings: string[];
}

const MOST_UNPRICED = 50;

/** The quote, or why there is none. A cap at renewal would hide the move, so it is left off. */
function quoteOn(compiled: CompiledBook, { currency, risk }: PolicyRisk) {
  if (currency !== compiled.book.currency) return `The policy is in ${currency}.`;
  try {
    return priceWithoutWorksheet(
      compiled,
      knownTo(compiled, { ...risk, expiringPremium: undefined, outcomes: undefined }),
    );
  } catch (error) {
    if (error instanceof InputError) return error.faults[0].message;
    throw error;
  }
}

/** That of a ratio of two totals. */
function standardErrorOf(policies: ClassifiedPolicy[], { oldPremium, change }: Impact): number | null {
  const count = policies.length;
  if (count < 2 || change === null) return null;
  const squares = sumOf(policies, (each) => (each.newPremium - (1 + change) * each.oldPremium) ** 2);
  return Math.sqrt((squares * count) / (count - 1)) / oldPremium;
}

/** `moves` are the sizes of move to give the share of policies beyond. */
export function compareOnPolicies(
  books: Record<'old' | 'new', CompiledBook>,
  given: PolicyRisk[],
  moves: number[],
): BoundImpact {
  checkCurrency(books.old.book, books.new.book);
  const factors = pricedFactors(books.new);
  const policies: ClassifiedPolicy[] = [];
  const payables: ClassifiedPolicy[] = [];
  const unpriced: UnpricedPolicy[] = [];
  const referred: string[] = [];
  for (const [firstRow, each] of given.entries()) {
    const { reference, risk } = each;
    const policy = risk.account ? `${reference}, ${risk.account}` : reference;
    const [old, now] = [quoteOn(books.old, each), quoteOn(books.new, each)];
    if (typeof now === 'string')
      unpriced.push({ policy, book: typeof old === 'string' ? 'both' : 'new', reason: now });
    else if (typeof old === 'string') unpriced.push({ policy, book: 'old', reason: old });
    else {
      const known = {
        policy,
        firstRow,
        broker: risk.broker,
        values: mainValues(books.new, factors, knownTo(books.new, risk)),
      };
      policies.push({ ...known, oldPremium: old.premium.quoted, newPremium: now.premium.quoted });
      payables.push({ ...known, oldPremium: old.premium.payable, newPremium: now.premium.payable });
      if (old.referrals.length === 0 && now.referrals.length > 0)
        referred.push(`${policy}; ${now.referrals[0].reason}`);
    }
  }
  const impact = impactOf(policies);
  const some = (count: number) => counted(count, 'policy', 'policies');
  const warnings = [
    unpriced.length > 0 &&
      `This leaves out ${some(unpriced.length)} that a version cannot price. The first is ${unpriced[0].policy}; ${unpriced[0].reason}`,
    referred.length > 0 &&
      `The new version would refer ${some(referred.length)} that the old does not. The first is ${referred[0]}`,
    books.new.pricing.renewalCap &&
      policies.length > 0 &&
      'The change is shown before the renewal cap is applied.',
  ].filter((warning) => typeof warning === 'string');
  return {
    ...impact,
    currency: books.new.book.currency,
    rises: policies.filter(({ oldPremium, newPremium }) => newPremium > oldPremium).length,
    falls: policies.filter(({ oldPremium, newPremium }) => newPremium < oldPremium).length,
    payable: impactOf(payables),
    standardError: standardErrorOf(policies, impact),
    bands: bandsOfChange(policies),
    dislocation: (policies.length > 0 ? moves : []).map((beyond) => ({
      beyond,
      share: policies.filter((policy) => movesBeyond(policy, beyond)).length / policies.length,
    })),
    segments: boundSegments(factors, policies),
    movers: moversOf(policies),
    unpricedCount: unpriced.length,
    unpriced: unpriced.slice(0, MOST_UNPRICED),
    warnings,
  };
}
