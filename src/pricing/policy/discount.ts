// How much of a premium an underwriter's own choices have given away, net of commission.
import type { CompiledBook } from '../../book/compile/book.js';
import { dayNumber } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { sumOf } from '../../core/sum-of.js';
import { priceWithoutWorksheet } from '../price.js';
import { bookPremium, type Premium } from '../schema/quote.js';
import type { Experience, Risk } from '../schema/risk.js';
import {
  judgedValues,
  withNeutralFactors,
  JUDGEMENTS,
  withJudgedFactorsOf,
  withJudgementsOf,
  withoutJudgement,
} from './judgements.js';
import { settledRisk } from './mid-term-risk.js';
import { knownTo, withPastOverrides } from './renewal.js';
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

function onFacts({ compiled, risk, premium }: PricedTerms): Benchmark {
  const plain = withoutAdjustments(risk);
  return withoutSavings(compiled, plain, plain === risk ? net(premium) : undefined);
}

const because = (cause: string, { net, causes }: Benchmark): Benchmark => ({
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
    because('a loading on the policy that is reduced or removed', withoutSavings(compiled, each)),
  );
}

function against({ compiled, premium }: PricedTerms, benchmarks: Benchmark[]): Discount {
  const highest = benchmarks.reduce((a, b) => (b.net > a.net ? b : a));
  const share = roundestShare(highest.net - net(premium), highest.net, compiled.digits);
  return share > 0 ? { share, causes: [...new Set(highest.causes)] } : NONE;
}

function onComingRates({ compiled: present, risk }: PricedTerms, coming?: ComingBook): Benchmark[] {
  if (coming?.compiled.book.currency !== present.book.currency) return [];
  const { compiled, effective } = coming;
  try {
    const benchmark = withoutSavings(compiled, knownTo(compiled, withoutAdjustments(risk)));
    return [because(`an inception just before the rates of ${effective}`, benchmark)];
  } catch (error) {
    // The new version may ask for facts that this one does not.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** With no policy here to take it from, an expiring premium is only the underwriter's word. */
function onNoCap({ compiled, risk: { expiringPremium, ...risk } }: PricedTerms): Benchmark[] {
  if (expiringPremium === undefined) return [];
  return [because('the expiring premium that was given', withoutSavings(compiled, withoutAdjustments(risk)))];
}

export const discountOnNewBusiness = (terms: PricedTerms, coming?: ComingBook): Discount =>
  against(terms, [onFacts(terms), ...onNoCap(terms), ...onComingRates(terms, coming)]);

/** A year's experience may roll off once nine months have been added. */
const DAYS_LOST_FOR_EACH_GAINED = 4 / 3;

/** Claims are withdrawn and payments recovered, but seldom more than this share of them. */
const MOST_WITHDRAWN = 0.2;

/** The number of claims and their payments, in the periods that touch some days. */
function reportedWithin({ periods, claims }: Experience, from: string, to: string): number[] {
  const figures: { claimCount?: number; paid?: number }[] = claims
    ? claims.filter(({ date }) => from <= date && date <= to).map(({ paid }) => ({ claimCount: 1, paid }))
    : periods
        .filter(({ start, end }) => start <= to && from <= end)
        .map(({ claimCount, paid, byPeril = {} }) => ({
          claimCount: claimCount ?? sumOf(Object.values(byPeril), (each) => each.claimCount ?? 0),
          paid: paid ?? sumOf(Object.values(byPeril), (each) => each.paid ?? 0),
        }));
  return [sumOf(figures, ({ claimCount = 0 }) => claimCount), sumOf(figures, ({ paid = 0 }) => paid)];
}

/** Whether a record brings another up to date: it is later, and lacks none of its claims or days but the oldest. */
function supersedes(record: Experience | undefined, known: Experience): boolean {
  if (!record || record.asAt <= known.asAt) return false;
  const daysWithin = ({ periods }: Experience, from: number, to: number) =>
    sumOf(periods, ({ start, end }) =>
      Math.max(0, Math.min(dayNumber(end), to) - Math.max(dayNumber(start), from) + 1),
    );
  const first = Math.min(...record.periods.map(({ start }) => dayNumber(start)));
  const [then, now] = [known.asAt, record.asAt].map(dayNumber);
  const [lost, gained] = [
    daysWithin(known, -Infinity, Math.min(first - 1, then)),
    daysWithin(record, then + 1, now),
  ];
  const kept = known.periods
    .filter(({ start }) => dayNumber(start) >= first)
    .map(({ start }) => start)
    .sort();
  const [before, after] = [known, record].map((each) =>
    reportedWithin(each, kept.at(0) ?? '9999', known.asAt),
  );
  return (
    before.every((figure, at) => after[at] >= (1 - MOST_WITHDRAWN) * figure - 1) &&
    lost <= gained * DAYS_LOST_FOR_EACH_GAINED &&
    daysWithin(record, first, then) >= daysWithin(known, first, then)
  );
}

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
    onFacts(terms),
    ...onComingRates(terms, coming),
    ...onEarlierViews(compiled, risk, [view]),
  ];
  const { experience } = expiring;
  if (experience && !supersedes(risk.experience, experience)) {
    const onRecord = withPastOverrides(policy.risk, { ...risk, experience });
    for (const each of [withoutAdjustments(onRecord), withJudgementsOf(expiring, onRecord)]) {
      const benchmark = withoutSavings(compiled, knownTo(compiled, each));
      benchmarks.push(because('claims experience that the expiring policy had', benchmark));
    }
  }
  return against(terms, benchmarks);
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
    const shown = against(terms, [onFacts(terms)]);
    const isAgreed = (each: AgreedTerms) => {
      const { share } = against({ ...each, compiled }, [onFacts({ ...each, compiled })]);
      return shown.share <= share + Math.max(0.01, MOST_GROWTH * share);
    };
    return shown.share === 0 || history.toReversed().some(isAgreed) ? NONE : shown;
  }
  const views = history.map(carriedForward);
  return against(terms, [onFacts(terms), ...onEarlierViews(compiled, risk, views)]);
}
