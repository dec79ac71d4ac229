import { minorDigits } from '../../actuarial/money.js';
import type { CompiledBook } from '../../book/compile/book.js';
import { withOption } from '../../pricing/cover/options.js';
import { priceWithoutWorksheet } from '../../pricing/price.js';
import type { Premium, Quote } from '../../pricing/schema/quote.js';
import type { Claim, Risk } from '../../pricing/schema/risk.js';
import type { RequiredAuthority } from '../../store/records/quote.js';

/** The risk without what an underwriter may choose in its favour; undefined if there is none of that. */
function withoutJudgement(risk: Risk): Risk | undefined {
  const { riskAdjustments = [], commercialAdjustments = [], experience, options, ...facts } = risk;
  const { claims, largeClaims, caseAdequacy = 1 } = experience ?? {};
  const excludes = [claims, largeClaims].some((list) => list?.some(({ exclude }) => exclude !== undefined));
  if (riskAdjustments.length + commercialAdjustments.length === 0 && !excludes && caseAdequacy >= 1)
    return undefined;
  const counted = (list?: Claim[]) => list?.map(({ exclude, ...claim }) => claim);
  const restored = {
    claims: counted(claims),
    largeClaims: counted(largeClaims),
    caseAdequacy: Math.max(1, caseAdequacy),
  };
  return { ...facts, experience: experience && { ...experience, ...restored } };
}

const net = ({ quoted, commissionDue }: Premium) => quoted - commissionDue;

/** The roundest share that explains the premium, so that 10% off is not 10.0001% for the rounding of pennies. */
function discountOn(full: Premium, given: Premium, digits: number): number {
  if (net(full) <= 0) return 0;
  const share = 1 - net(given) / net(full);
  const rounding = 2 / 10 ** digits / net(full);
  const rounded = [2, 3, 4].map((places) => Number(share.toFixed(places)));
  return Math.max(0, rounded.find((each) => Math.abs(each - share) <= rounding) ?? share);
}

/** The broker may take any option, so the quote asks for as much authority as the boldest of them. */
export function requiredAuthorityOf(compiled: CompiledBook, risk: Risk, quote: Quote): RequiredAuthority {
  const digits = minorDigits(quote.currency);
  const offers = [
    { terms: risk, premium: quote.premium },
    ...(risk.options ?? []).map((option, at) => ({
      terms: withOption(compiled, risk, option),
      premium: quote.options![at].premium,
    })),
  ];
  const discounts = offers.map(({ terms, premium }) => {
    const plain = withoutJudgement(terms);
    return plain ? discountOn(priceWithoutWorksheet(compiled, plain).premium, premium, digits) : 0;
  });
  return {
    discount: Math.max(...discounts),
    premium: Math.max(...offers.map(({ premium }) => premium.quoted)),
    exposure: quote.exposure,
  };
}
