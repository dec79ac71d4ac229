// How much of a premium an underwriter's own choices have given away, net of commission.
import type { CompiledBook } from '../../book/compile/book.js';
import { InputError } from '../../core/errors.js';
import { priceWithoutWorksheet } from '../price.js';
import type { Experience } from '../schema/experience.js';
import { bookPremium, type Premium } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';
import {
  judgedValues,
  JUDGEMENTS,
  withJudgedFactorsOf,
  withJudgementsOf,
  withNeutralFactors,
  withoutJudgement,
} from './judgements.js';
import { settledRisk } from './mid-term-risk.js';
import { knownTo, withPastOverrides } from './renewal.js';
import { supersedes } from './supersedes.js';
import { carriedForward, type AgreedTerms, type PolicyInForce, type PricedTerms } from './terms-in-force.js';

export interface Discount {
  share: number;
  /** What it comes from, besides stated adjustments. */
  causes: string[];
}

/** A version of the book that takes effect soon after the inception. */
export interface ComingBook {
  compiled: CompiledBook;
  effective: string;
}

/** A premium that could have been charged, and the choices that kept it from being. */
interface Benchmark {
  net: number;
  causes: string[];
}

const NONE: Discount = { share: 0, causes: [] };

const net = ({ quoted, commissionDue }: Premium) => quoted - commissionDue;
const netOf = (compiled: CompiledBook, risk: Risk) => net(priceWithoutWorksheet(compiled, risk).premium);
const pennies = (digits: number) => 2 / 10 ** digits;

/** The roundest share that explains an amount, so that 10% is not 10.0001% for the rounding of pennies. */
export function roundestShare(part: number, whole: number, digits: number): number {
  if (whole <= 0) return 0;
  const share = part / whole;
  const rounded = [2, 3, 4].map((places) => Number(share.toFixed(places)));
  return Math.max(0, rounded.find((each) => Math.abs(each - share) <= pennies(digits) / whole) ?? share);
}

/** The risk's premium once each judgement that saves it money, other than an adjustment, is taken out. */
function withoutSavings(compiled: CompiledBook, risk: Risk, start = netOf(compiled, risk)): Benchmark {
  const made = JUDGEMENTS.filter((each) => !each.isAdjustment && withoutJudgement(risk, each) !== risk);
  const best = { risk, net: start, causes: [] as string[] };
  for (const each of made) {
    const plainer = withoutJudgement(best.risk, each);
    try {
      const premium = netOf(compiled, plainer);
      if (premium > best.net) best.causes.push(each.judgement);
      // A claim that is left out in two ways comes back only once both are gone, so a tie goes too.
      if (premium >= best.net) Object.assign(best, { risk: plainer, net: premium });
    } catch (error) {
      // Where the book has no figure of its own, the underwriter had to give one.
      if (!(error instanceof InputError && error.faults[0].path === each.path.join('.'))) throw error;
    }
  }
  const neutral = withNeutralFactors(compiled.book, best.risk);
  const onNeutral = neutral ? netOf(compiled, neutral) : 0;
  return onNeutral > best.net
    ? { net: onNeutral, causes: [...best.causes, 'credits that the book leaves to judgement'] }
    : best;
}

const withoutAdjustments = (risk: Risk) =>
  JUDGEMENTS.filter(({ isAdjustment }) => isAdjustment).reduce(withoutJudgement, risk);

function withoutJudgements({ compiled, risk, premium }: PricedTerms): Benchmark {
  const plain = withoutAdjustments(risk);
  return withoutSavings(compiled, plain, plain === risk ? net(premium) : undefined);
}

const withCause = (cause: string, { net, causes }: Benchmark): Benchmark => ({
  net,
  causes: [cause, ...causes],
});

/** The premium had each of the policy's earlier views of the risk been kept. A load that is dropped counts. */
function onEarlierViews(compiled: CompiledBook, risk: Risk, views: Risk[]): Benchmark[] {
  const keyOf = (each: Risk) =>
    judgedValues(compiled.book, each) +
    JSON.stringify({ ...each, items: [], experience: { ...each.experience, items: [], claims: [] } });
  const others = views
    .map((view) => withJudgementsOf(view, withJudgedFactorsOf(compiled.book, view, risk)))
    .filter((each) => each !== risk);
  return [...new Map(others.map((each) => [keyOf(each), each])).values()].map((each) =>
    withCause('a loading on the policy that is reduced or removed', withoutSavings(compiled, each)),
  );
}

function discountAgainst({ compiled, premium }: PricedTerms, benchmarks: Benchmark[]): Discount {
  const highest = benchmarks.reduce((a, b) => (b.net > a.net ? b : a));
  const share = roundestShare(highest.net - net(premium), highest.net, compiled.digits);
  return share > 0 ? { share, causes: [...new Set(highest.causes)] } : NONE;
}

function onComingRates({ compiled: present, risk }: PricedTerms, coming?: ComingBook): Benchmark[] {
  if (coming?.compiled.book.currency !== present.book.currency) return [];
  const { compiled, effective } = coming;
  try {
    const benchmark = withoutSavings(compiled, knownTo(compiled, withoutAdjustments(risk)));
    return [withCause(`an inception just before the rates of ${effective}`, benchmark)];
  } catch (error) {
    // The new version may ask for facts that this one does not.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** With no policy here to take it from, an expiring premium is only the underwriter's word. */
function withoutRenewalCap({ compiled, risk: { expiringPremium, ...risk } }: PricedTerms): Benchmark[] {
  if (expiringPremium === undefined) return [];
  return [
    withCause('the expiring premium that was given', withoutSavings(compiled, withoutAdjustments(risk))),
  ];
}

export const discountOnNewBusiness = (terms: PricedTerms, coming?: ComingBook): Discount =>
  discountAgainst(terms, [
    withoutJudgements(terms),
    ...withoutRenewalCap(terms),
    ...onComingRates(terms, coming),
  ]);

/** A discount is agreed afresh each year, so all of it counts. So does what the policy knew and the renewal forgets. */
export function discountOnRenewal(policy: PolicyInForce, terms: PricedTerms, coming?: ComingBook): Discount {
  const { compiled, risk } = terms;
  const expiring = carriedForward(policy);
  // A case adequacy that has moved to the periods that it was for has not been dropped.
  const { caseAdequacy, ...record } = expiring.experience ?? {};
  const hasMoved =
    caseAdequacy !== undefined &&
    risk.experience?.periods.some((period) => period.caseAdequacy === caseAdequacy);
  const view = hasMoved ? { ...expiring, experience: record as Experience } : expiring;
  const benchmarks = [
    withoutJudgements(terms),
    ...onComingRates(terms, coming),
    ...onEarlierViews(compiled, risk, [view]),
  ];
  const { experience } = expiring;
  if (experience && !supersedes(risk.experience, experience)) {
    const onRecord = withPastOverrides(policy.risk, { ...risk, experience });
    for (const each of [withoutAdjustments(onRecord), withJudgementsOf(expiring, onRecord)]) {
      const benchmark = withoutSavings(compiled, knownTo(compiled, each));
      benchmarks.push(withCause('claims experience that the expiring policy had', benchmark));
    }
  }
  return discountAgainst(terms, benchmarks);
}

/** A discount on claims alone is a larger share of a larger policy, as its fee counts for less. */
const MOST_GROWTH = 0.15;

/** An amount off was agreed for a risk of that size, and shrinks with it. */
function scaledTo(risk: Risk, ratio: number): Risk {
  const adjustments = risk.commercialAdjustments;
  if (!(ratio < 1) || !adjustments?.some(({ amount = 0 }) => amount < 0)) return risk;
  const commercialAdjustments = adjustments.map((each) =>
    each.amount !== undefined && each.amount < 0 ? { ...each, amount: each.amount * ratio } : each,
  );
  return { ...risk, commercialAdjustments };
}

/**
 * A change that adds nothing to the agreed discount needs no authority. One that adds to it needs
 * authority for the whole discount, or several small changes could add up to any amount.
 */
export function discountOnChange(policy: PolicyInForce, terms: PricedTerms): Discount {
  const { compiled, risk, premium } = terms;
  const inForce = settledRisk(policy);
  const hasAmount = inForce.commercialAdjustments?.some(({ amount }) => amount !== undefined);
  const size = hasAmount
    ? bookPremium(premium) / bookPremium(priceWithoutWorksheet(compiled, inForce).premium)
    : 1;
  const agreed = withJudgementsOf(scaledTo(inForce, size), risk);
  const isAsJudged = judgedValues(compiled.book, risk) === judgedValues(compiled.book, inForce);
  const history = [...(policy.earlier ?? []), policy];
  if (isAsJudged && (agreed === risk || net(premium) >= netOf(compiled, agreed) - pennies(compiled.digits))) {
    // A minimum premium or a flat load may have hidden the discount from whoever agreed the terms.
    const shown = discountAgainst(terms, [withoutJudgements(terms)]);
    const isAgreed = (each: AgreedTerms) => {
      const { share } = discountAgainst({ ...each, compiled }, [withoutJudgements({ ...each, compiled })]);
      return shown.share <= share + Math.max(0.01, MOST_GROWTH * share);
    };
    return shown.share === 0 || history.toReversed().some(isAgreed) ? NONE : shown;
  }
  const views = history.map(carriedForward);
  return discountAgainst(terms, [withoutJudgements(terms), ...onEarlierViews(compiled, risk, views)]);
}
