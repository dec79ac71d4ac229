// From expected claims to the cost of the policy.
import type { RateKind } from '../book/assumptions.js';
import { sumOf } from '../statistics/sum-of.js';
import type { Basis } from './basis.js';
import { buyOutCost } from './buy-out.js';
import type { Covered } from './cover.js';
import { discountFactor } from './discount.js';
import { perPolicyCost } from './loadings.js';
import type { Notes } from './notes.js';
import { perRiskCost } from './per-risk-reinsurance.js';
import type { PerilCost } from './peril-cost.js';
import { netOfCost } from './premium.js';
import type { ExpectedClaims } from './quote.js';
import type { Retained } from './retention.js';
import type { PolicyTerms } from './risk.js';
import type { Worksheet } from './worksheet.js';

export interface Insured {
  /** On the book's cover… */
  before: PerilCost[];
  /** …after excess and limit… */
  covers: Covered[];
  /** …and after any retention. */
  costs: PerilCost[];
  retention: Retained | undefined;
  /** The yearly charge of each of the basis's rates on exposure. */
  charges: number[];
}

/** The amounts from `claims` to `reinsurance` add up to `total`. */
export interface PolicyCost {
  expected: ExpectedClaims;
  claims: number;
  claimsHandling: number;
  discounting: number;
  /** For a retention and a buy-out. */
  charges: number;
  perPolicy: number;
  reinsurance: number;
  total: number;
}

export function policyCost(
  basis: Basis,
  insured: Insured,
  terms: PolicyTerms,
  notes: Notes,
  sheet?: Worksheet,
): PolicyCost {
  const { pricing } = basis.compiled;
  const { before, covers, retention } = insured;
  const expected = expectedClaims(basis, insured, sheet);
  const claims = expected.attritional + expected.large + expected.catastrophe + expected.latent;
  sheet?.money('claims', 'Expected claims cost', claims, 'attritional + large + catastrophe + latent');

  const retained = retention?.retained ?? 0;
  const handlesRetained = retention !== undefined && terms.retention?.handlesRetained !== false;
  const { claimsHandling: handling = 0 } = pricing;
  const handlingOn = (amount: number) => {
    if (typeof handling === 'number') return handling * amount;
    // Of a charge for each claim, an insurer that leaves retained claims to others bears its share.
    return handling.perClaim * expected.claimCount * (retained > 0 ? amount / (claims + retained) : 1);
  };
  const claimsHandling = handlingOn(handlesRetained ? claims + retained : claims);
  if (sheet) showHandling(sheet, handling, claimsHandling, retained > 0, handlesRetained);
  const discount = discountFactor(pricing, basis.term, terms.instalments, notes);
  sheet?.factor('discount', 'Discount for investment return', discount);
  const perPolicy = perPolicyCost(pricing, terms.business);
  sheet?.money('perPolicy', 'Cost for each policy', perPolicy);

  const ceded = charged(basis, insured, 'reinsurance');
  const asIfPremium = () => {
    const groundUp = (claims + retained + handlingOn(claims + retained)) * discount + perPolicy + ceded;
    return netOfCost(groundUp, terms, pricing);
  };
  const treaty = pricing.perRiskReinsurance;
  const reinsurance =
    ceded +
    (treaty ? perRiskCost(treaty, { covers, perClaim: retention?.perClaim ?? 0, asIfPremium }, sheet) : 0);
  sheet?.money(
    'reinsurance',
    'Reinsurance, less recoveries',
    reinsurance,
    added([...rateTerms(basis, 'reinsurance'), ...(treaty ? ['perRisk'] : [])]),
  );

  const handlingShare = typeof handling === 'number' ? handling : 0;
  const buyOut = terms.buyOut ? buyOutCost(terms.buyOut, before, notes, sheet) * (1 + handlingShare) : 0;
  const charges = buyOut + (retention ? retention.margin + retention.creditRisk : 0);
  const discounted = (claims + claimsHandling) * discount;
  const total = discounted + charges + perPolicy + reinsurance;
  sheet?.money(
    'cost',
    'Cost of the policy',
    total,
    '(claims + claimsHandling) * discount + perPolicy + reinsurance' +
      (retention ? ' + margin + creditRisk' : '') +
      (terms.buyOut ? ` + buyOut * (1 + ${handlingShare})` : ''),
  );
  const discounting = discounted - (claims + claimsHandling);
  return { expected, claims, claimsHandling, discounting, charges, perPolicy, reinsurance, total };
}

/** The term's charge from the rates on exposure of one kind. */
function charged({ rates, term }: Basis, { charges }: Insured, kind: RateKind): number {
  let sum = 0;
  for (let at = 0; at < rates.length; at++) if (rates[at].kind === kind) sum += charges[at] * term;
  return sum;
}

const rateTerms = ({ rates }: Basis, kind: RateKind): string[] =>
  rates.flatMap((rate, at) => (rate.kind === kind ? `rate${at + 1} * term` : []));

const added = (terms: string[]): string | undefined => (terms.length > 0 ? terms.join(' + ') : undefined);

function expectedClaims(basis: Basis, insured: Insured, sheet?: Worksheet): ExpectedClaims {
  const { costs } = insured;
  const expected = {
    claimCount: sumOf(costs, (cost) => cost.claimCount),
    attritional: sumOf(costs, (cost) => cost.attritional),
    large: sumOf(costs, (cost) => cost.large),
    catastrophe: sumOf(costs, (cost) => cost.catastrophe) + charged(basis, insured, 'catastrophe'),
    latent: charged(basis, insured, 'latent'),
  };
  if (!sheet) return expected;
  const ids = (figure: string, of = costs) => of.map(({ peril }) => sheet.latest(`${peril.id}.${figure}`));
  const aboveMaximum = ids(
    'catastrophe',
    costs.filter(({ catastrophe }) => catastrophe > 0),
  );
  sheet.number('claimCount', 'Expected number of claims', expected.claimCount, added(ids('count')));
  sheet.money('attritional', 'Attritional', expected.attritional, added(ids('attritional')));
  sheet.money('large', 'Large', expected.large, added(ids('large')));
  sheet.money(
    'catastrophe',
    'Catastrophe',
    expected.catastrophe,
    added([...aboveMaximum, ...rateTerms(basis, 'catastrophe')]),
  );
  sheet.money('latent', 'Latent', expected.latent, added(rateTerms(basis, 'latent')));
  return expected;
}

function showHandling(
  sheet: Worksheet,
  handling: number | { perClaim: number },
  amount: number,
  hasRetained: boolean,
  handlesRetained: boolean,
): void {
  let formula;
  if (typeof handling === 'number') {
    sheet.percent('handlingRate', 'Claims handling, as a share of claims', handling);
    formula = `${handlesRetained ? '(claims + retained)' : 'claims'} * handlingRate`;
  } else {
    sheet.money('handlingRate', 'Claims handling, for each claim', handling.perClaim);
    formula = `claimCount * handlingRate${hasRetained && !handlesRetained ? ' * claims / (claims + retained)' : ''}`;
  }
  sheet.money('claimsHandling', 'Claims handling', amount, formula);
}
