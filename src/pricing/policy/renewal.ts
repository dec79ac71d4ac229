// From the expiring premium to the renewal's, by changing one thing at a time and pricing again.
import { minorDigits, toMajor, toMoney } from '../../actuarial/money.js';
import type { CompiledBook } from '../../book/compile/book.js';
import type { FactorValues } from '../../book/schema/examples.js';
import { dayNumber, isoDate, yearEnd } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { formatCell } from '../../core/format.js';
import { labelKey } from '../../core/label.js';
import { ratioOr } from '../../core/ratio-of.js';
import { withoutNames } from '../../core/records.js';
import type { AgedExperience } from '../experience/periods.js';
import { basisOf } from '../exposure/basis.js';
import { itemsBetween, shareOnCover } from '../exposure/item-terms.js';
import { priceWithoutWorksheet } from '../price.js';
import type { Item } from '../schema/item.js';
import { bookPremium, premiumBeforeAdjustment, type Premium } from '../schema/quote.js';
import type { RenewalSplit } from '../schema/renewal-split.js';
import { RISK_KEYS } from '../schema/risk-keys.js';
import type { Risk } from '../schema/risk.js';
import { carriedForward, type PolicyInForce, type PricedTerms } from './terms-in-force.js';

type Cause = Exclude<RenewalSplit['steps'][number]['cause'], 'rate'>;

const LABELS = {
  exposure: 'Exposure and mix',
  cover: 'Cover and commission',
  experience: 'Experience and risk adjustments',
  book: 'Book rates and trend',
  rate: 'Pure rate',
};

/** The keys of a risk that a cause takes from the renewal. */
const keysOf = (cause: Cause) =>
  (Object.keys(RISK_KEYS) as (keyof Risk)[]).filter((key) => RISK_KEYS[key].renewal === cause);

// The second order is for a renewal that only the new book can price, as when it has a new level.
const ORDERS: Cause[][] = [
  ['exposure', 'cover', 'experience', 'book'],
  ['book', 'exposure', 'cover', 'experience'],
];

/** The terms at expiry, for the year after. A buy-out was of past losses, and is not bought twice. */
export function renewalDraft(expiring: PricedTerms, expiry: string): Risk {
  const { expiry: _, buyOut, expiringPremium, ...risk } = carriedForward(expiring);
  // What had come off cover by expiry is not renewed.
  const kept = risk.items.filter((item) => shareOnCover(item, dayNumber(expiry), dayNumber(expiry)) > 0);
  const items = (kept.length > 0 ? kept : risk.items).map(({ from, to, ...item }) => ({
    ...item,
    ...(to !== undefined && to > expiry && { to }),
  }));
  // Cover that goes on needs no extension for reporting.
  if (risk.claimsMade) risk.claimsMade = withoutNames(risk.claimsMade, { extendedReportingMonths: 0 });
  return { ...risk, items, inception: isoDate(dayNumber(expiry) + 1), business: 'renewal' };
}

/** The expiring policy's overrides were in force in the periods that it ran. */
export function withPastOverrides({ inception, overrides }: Risk, renewal: Risk): Risk {
  const { experience } = renewal;
  if (!experience || !overrides) return renewal;
  const periods = experience.periods.map((period) =>
    period.start < inception || period.items ? period : { overrides, ...period },
  );
  return { ...renewal, experience: { ...experience, periods } };
}

/** The expiry of a term as long as that of `like`. */
function expiryFrom(inception: string, like: Risk): string | undefined {
  if (like.expiry === undefined) return undefined;
  const [start, end] = [dayNumber(like.inception), dayNumber(like.expiry)];
  return end === yearEnd(start) ? undefined : isoDate(dayNumber(inception) + end - start);
}

/** Each book is shown only the factors that it has. */
export function knownTo({ book }: CompiledBook, risk: Risk): Risk {
  const known = new Set(Object.keys(book.factors).map(labelKey));
  const keep = (factors: FactorValues = {}) =>
    Object.fromEntries(Object.entries(factors).filter(([name]) => known.has(labelKey(name))));
  const keepOf = (item: Item) => ({ ...item, factors: keep(item.factors) });
  const experience = risk.experience && { ...risk.experience, items: risk.experience.items?.map(keepOf) };
  return { ...risk, factors: keep(risk.factors), items: risk.items.map(keepOf), experience };
}

/** The premium before negotiation. The minimum counts, or a small policy that grew would show a cut in rate. */
const benchmark = ({ book }: CompiledBook, premium: Premium) =>
  Math.max(bookPremium(premium), (book.pricing?.minimumPremium ?? 0) * (premium.whole?.share ?? 1));

/** The benchmark with the causes in `taken` moved to the renewal's; undefined if that cannot be priced. */
function benchmarkAfter(
  taken: Cause[],
  expiring: PricedTerms,
  renewal: Omit<PricedTerms, 'premium'>,
): number | undefined {
  const { compiled } = taken.includes('book') ? renewal : expiring;
  const moved = taken.flatMap((cause) => keysOf(cause).map((key) => [key, renewal.risk[key]] as const));
  const risk: Risk = { ...expiring.risk, ...Object.fromEntries(moved) };
  risk.expiry = expiryFrom(risk.inception, (taken.includes('exposure') ? renewal : expiring).risk);
  // Items' dates are of the term that they were given for.
  const dated = (taken.includes('exposure') ? renewal : expiring).risk;
  const { start, end } = basisOf(compiled, { inception: dated.inception, expiry: dated.expiry });
  risk.items = itemsBetween(risk.items, start, end);
  risk.commercialAdjustments = risk.options = undefined;
  // A record grows older with the experience step, and not with the step that moves the inception.
  const agedTo = (taken.includes('experience') ? renewal : expiring).risk.inception;
  risk.experience &&= { ...risk.experience, agedTo } as AgedExperience;
  try {
    return benchmark(compiled, priceWithoutWorksheet(compiled, knownTo(compiled, risk)).premium);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function bestPath(expiring: PricedTerms, renewal: PricedTerms) {
  const last = benchmark(renewal.compiled, renewal.premium);
  const walk = (order: Cause[]) =>
    order.map((cause, at) => ({
      cause,
      level: at === order.length - 1 ? last : benchmarkAfter(order.slice(0, at + 1), expiring, renewal),
    }));
  const gaps = (path: ReturnType<typeof walk>) => path.filter(({ level }) => level === undefined).length;
  const usual = walk(ORDERS[0]);
  if (gaps(usual) === 0) return usual;
  const other = walk(ORDERS[1]);
  return gaps(other) < gaps(usual) ? other : usual;
}

/** The expiring terms' benchmark on this engine, which prices every step; undefined if it cannot price them. */
function benchmarkToday({ compiled, risk }: PricedTerms): number | undefined {
  try {
    const { premium } = priceWithoutWorksheet(compiled, { ...risk, commercialAdjustments: undefined });
    return benchmark(compiled, premium);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * A renewal with the premium that its book's cap is measured from: the expiring one before commercial adjustments,
 * moved by the changes in exposure and cover. There is none where the old book cannot price those.
 */
export function withExpiringPremium(expiring: PricedTerms, renewal: Omit<PricedTerms, 'premium'>): Risk {
  const { expiringPremium, ...risk } = renewal.risk;
  const { pricing, digits } = renewal.compiled;
  if (!pricing.renewalCap) return risk;
  const [was, now] = [benchmarkToday(expiring), benchmarkAfter(['exposure', 'cover'], expiring, renewal)];
  if (!was || !now) return risk;
  const charged = Math.max(
    premiumBeforeAdjustment(expiring.premium),
    (expiring.compiled.pricing.minimumPremium ?? 0) * (expiring.risk.share ?? 1),
  );
  return {
    ...risk,
    expiringPremium: toMajor(toMoney((charged * now) / was / (risk.share ?? 1), digits), digits),
  };
}

/**
 * Every step is at the expiring premium's adequacy, so what is left over is the change in rate. A move in
 * the engine is a change of basis, as a new book is, and goes in that step. `offered` is the renewal's
 * premium where another release set it.
 */
export function splitRenewal(
  expiring: PricedTerms & Partial<Pick<PolicyInForce, 'movements'>>,
  renewal: PricedTerms,
  offered = renewal.premium,
): RenewalSplit {
  const { currency } = renewal.compiled.book;
  if (currency !== expiring.compiled.book.currency) {
    throw new InputError(
      `The policy is in ${expiring.compiled.book.currency} and the book is now in ${currency}. Quote it as new business.`,
    );
  }
  const digits = minorDigits(currency);
  const start = benchmark(expiring.compiled, expiring.premium);
  const adequacy = ratioOr(expiring.premium.quoted, start);
  const path = bestPath(expiring, renewal);
  const notes =
    path[0].cause === 'book' ? ['The old book cannot price the renewal, so the book step comes first.'] : [];
  const steps: RenewalSplit['steps'] = [];
  const atAdequacy = (level: number) => toMoney(level * adequacy, digits);
  const charged = expiring.movements?.at(-1)?.after ?? expiring.premium.quoted;
  const today = benchmarkToday(expiring);
  if (today === undefined)
    notes.push(
      'This release cannot price the expiring terms, so the effect of any change in the pricing engine is included in the first step.',
    );
  let asIf =
    today === undefined || today === start ? toMoney(expiring.premium.quoted, digits) : atAdequacy(today);
  const [asOffered, asPriced] = [offered, renewal.premium].map((premium) =>
    atAdequacy(benchmark(renewal.compiled, premium)),
  );
  const engine = asIf - toMoney(charged, digits) + asOffered - asPriced;
  for (const { cause, level } of path) {
    if (level === undefined)
      notes.push(`${LABELS[cause]} cannot be priced separately, and is included in the next step.`);
    const next = level === undefined ? asIf : atAdequacy(level);
    const amount = next - asIf + (cause === 'book' ? engine : 0);
    steps.push({ cause, label: LABELS[cause], amount: toMajor(amount, digits) });
    asIf = next;
  }
  if (engine !== 0) {
    notes.push(
      `${LABELS.book} includes ${formatCell(toMajor(engine, digits), 'money')} from a change in the pricing engine.`,
    );
  }
  asIf += asOffered - asPriced;
  const rate = toMoney(offered.quoted, digits) - asIf;
  steps.push({ cause: 'rate', label: LABELS.rate, amount: toMajor(rate, digits) });

  const asAt = renewal.risk.experience?.asAt;
  if (asAt !== undefined && asAt === expiring.risk.experience?.asAt) {
    notes.push(`The claims experience is still as at ${asAt}. Bring it up to date before offering.`);
  }
  return {
    expiring: charged,
    renewal: offered.quoted,
    steps,
    ...(engine !== 0 && { engine: toMajor(engine, digits) }),
    rateChange: asIf > 0 ? rate / asIf : null,
    notes,
  };
}
