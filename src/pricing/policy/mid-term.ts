// Changes and cancellations during the term: by exact days, on the book that priced the policy.
import { allocate, shareOf, toMajor, toMoney, type Money } from '../../actuarial/money.js';
import { hasTariff } from '../../book/compile/book.js';
import { perPolicyCost } from '../../book/premium/loadings.js';
import { dayNumber } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { hasTarget } from '../cover/options.js';
import { withRescaledExpiringPremium } from '../cover/renewal-cap.js';
import { hasDates } from '../exposure/item-terms.js';
import { priceWithoutWorksheet } from '../price.js';
import type { Movement } from '../schema/movement.js';
import type { Referral } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';
import { minimumEarned, shortRateShare } from './cancellation-terms.js';
import { afterMove, chargedForTerm, chargedFullTerm, ourPart } from './charged.js';
import {
  chargeOf,
  isSame,
  poolAltered,
  poolOf,
  priceTerm,
  type Charge,
  type Period,
} from './combined-exposure.js';
import { settledRisk } from './mid-term-risk.js';
import { amountsDue, loadedCharge, movementFee, withCommission, withoutFee } from './movement-amounts.js';
import { movementCharges } from './movement-charges.js';
import type { AgreedTerms, PolicyInForce, PricedTerms } from './terms-in-force.js';

/** A movement, and why its amount needs an approval. */
export type PricedMovement = Movement & { referrals?: Referral[] };

type Timing = Pick<Movement, 'effective' | 'days' | 'termDays'>;

function timingOf({ risk: { inception }, expiry, movements }: PolicyInForce, effective: string): Timing {
  const earliest = movements.at(-1)?.effective ?? inception;
  if (effective < earliest || effective > expiry) {
    const from = earliest === inception ? 'inception' : 'the last change';
    throw new InputError({
      path: 'effective',
      message: `${effective} is outside the remaining term of the policy. Give a date from ${earliest} (${from}) to ${expiry}.`,
    });
  }
  const through = (start: string) => dayNumber(expiry) - dayNumber(start) + 1;
  return { effective, days: through(effective), termDays: through(inception) };
}

const unexpired = (amount: Money, { days, termDays }: Timing) => allocate(amount, [days, termDays - days])[0];

/** The risks that the policy has had up to a movement, each for its days. */
function periodsBefore(policy: PolicyInForce, { days, termDays }: Timing): Period[] {
  const { compiled, earlier = [], movements } = policy;
  const daysLeft = [termDays, ...movements.map((each) => each.days), days];
  if (earlier.length !== movements.length)
    throw new RangeError('Each change needs the terms that it replaced.');
  return [...earlier, policy].map(({ risk, premium }, at) => ({
    risk: settledRisk({ compiled, risk, premium }),
    days: daysLeft[at] - daysLeft[at + 1],
  }));
}

/** The full-term charge for the terms in force, on this engine. */
function repricedInForce({ compiled }: PolicyInForce, risk: Risk): Charge {
  try {
    return chargeOf(priceWithoutWorksheet(compiled, risk).premium, compiled.digits);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `This release cannot price the policy's current terms, so it cannot price a change to them. ${error.message}`,
    );
  }
}

/** The policy fee, a broker's flat fee and a buy-out of past losses are not earned by the day, and are kept. */
function neverRefunded(policy: PolicyInForce, risk: Risk): Charge {
  const { compiled } = policy;
  // A tariff's premium is not made of the cost model's expenses.
  const cost = hasTariff(compiled) ? 0 : perPolicyCost(compiled.pricing, risk.business);
  const kept = loadedCharge(cost, risk, compiled);
  if (risk.buyOut) {
    const [whole, cover] = [
      risk,
      withRescaledExpiringPremium(compiled, risk, { ...risk, buyOut: undefined }),
    ].map((each) => repricedInForce(policy, each));
    kept.quoted += whole.quoted - cover.quoted;
    kept.commission += whole.commission - cover.commission;
  }
  const inForce = withCommission(chargedFullTerm(policy).amount, risk, compiled);
  return kept.quoted < inForce.quoted ? kept : inForce;
}

/** An amount as charged on each side of a movement, and the same two as this engine prices them. */
interface Sides {
  before: Money;
  after: Money;
  repriced?: { before: Money; after: Money };
}

/** What a movement does to the premium for the cover. */
interface Measure {
  fullTerm: Sides;
  combined?: Sides;
  charge: Charge;
  referrals?: Referral[];
  /** The book's terms for a cancellation by the insured apply. */
  isByInsured?: boolean;
}

const byTheDay = (before: Charge, after: Charge, timing: Timing): Charge => ({
  quoted: unexpired(after.quoted - before.quoted, timing),
  commission: unexpired(after.commission - before.commission, timing),
});

/** Whether pro rata is not enough: premium is not earned evenly, or an earlier whole-term movement was repriced by a later release. */
const needsWholeTerm = ({ compiled, movements }: PolicyInForce, ...risks: Risk[]) =>
  (risks.some(poolOf) && !hasTariff(compiled)) ||
  risks.some(({ items }) => items.some(hasDates)) ||
  new Set(risks.map(({ claimsMade }) => claimsMade?.extendedReportingMonths ?? 0)).size > 1 ||
  movements.some(({ combined }) => combined?.repriced);

/** The term on its combined exposure, on this engine, if it ran on as it stands. */
function unchangedTerm(policy: PolicyInForce, timing: Timing) {
  const past = periodsBefore(policy, timing);
  const { risk } = past.at(-1)!;
  const endingWith = (rest: Omit<Period, 'days'>) =>
    priceTerm(policy.compiled, [...past, { ...rest, days: timing.days }]);
  return {
    first: past[0].risk,
    risk,
    endingWith,
    before: endingWith({ risk }),
    charged: chargedForTerm(policy),
  };
}

type Term = ReturnType<typeof unchangedTerm>;

/** A cancellation returns the same share of what was charged as it takes off the price on this engine. */
function cancelledTerm({ risk, endingWith, before, charged }: Term, kept: Charge) {
  const after = endingWith({ risk, kept });
  const refundable = before.quoted - kept.quoted;
  const share = refundable > 0 ? Math.min(1, Math.max(0, (before.quoted - after.quoted) / refundable)) : 0;
  return { after, left: charged.amount - toMoney(share * Math.max(0, charged.amount - kept.quoted), 0) };
}

/** No change returns the premium for the days that have run, at the level at which the policy was bound. */
function earned(policy: PolicyInForce, { first, endingWith }: Term, risk: Risk): Money {
  const kept = neverRefunded(policy, risk);
  const bound = toMoney(policy.bound, policy.compiled.digits) - kept.quoted;
  const today = repricedInForce(policy, first).quoted - kept.quoted;
  const level = today > bound ? Math.max(0, bound / today) : 1;
  return kept.quoted + toMoney(level * (endingWith({ risk, kept }).quoted - kept.quoted), 0);
}

function onCombinedExposure(
  { compiled }: PolicyInForce,
  { before, charged }: Term,
  after: Term['before'],
  amount: Money,
  terms: Risk,
): Omit<Measure, 'fullTerm'> {
  const quoted = amount - charged.amount;
  // Commission follows the part of the measure that is charged.
  const unmeasured = quoted - (after.quoted - before.quoted);
  const onUnmeasured = withCommission(Math.abs(unmeasured), withoutFee(terms), compiled).commission;
  return {
    combined: {
      before: charged.amount,
      after: amount,
      repriced: { before: before.quoted, after: after.quoted },
    },
    charge: {
      quoted,
      commission: after.commission - before.commission + Math.sign(unmeasured) * onUnmeasured,
    },
    // Doubt about the price of the term does not matter to a movement that leaves it alone.
    referrals: after.quoted === before.quoted ? [] : after.referrals,
  };
}

/** What the short-rate rule keeps of the refund. It never returns more than pro rata. */
function keptAtShortRate(
  policy: PolicyInForce,
  { days, termDays }: Timing,
  { fullTerm, combined, charge }: Measure,
): Money {
  const share = shortRateShare(policy, termDays - days);
  if (share === undefined) return 0;
  const refundable = combined
    ? toMoney((-charge.quoted * termDays) / days, 0)
    : fullTerm.before - fullTerm.after;
  return Math.max(0, -charge.quoted - (refundable - shareOf(refundable, share)));
}

function movement(
  policy: PolicyInForce,
  kind: 'endorsement' | 'cancellation',
  timing: Timing,
  terms: Risk,
  measure: Measure,
): PricedMovement {
  const { fullTerm, combined, charge, referrals, isByInsured } = measure;
  const { pricing, digits } = policy.compiled;
  const major = (amount: Money) => toMajor(amount, digits);
  const shown = ({ before, after, repriced = { before, after } }: Sides) => ({
    before: major(before),
    after: major(after),
    ...((repriced.before !== before || repriced.after !== after) && {
      repriced: { before: major(repriced.before), after: major(repriced.after) },
    }),
  });

  const proRata = charge.quoted;
  const shortRate = isByInsured ? keptAtShortRate(policy, timing, measure) : 0;
  const least = Math.max(
    ourPart(pricing.minimumPremium ?? 0, terms, policy.compiled),
    isByInsured ? minimumEarned(policy) : 0,
  );
  const shortfall = least - chargedForTerm(policy).amount - proRata - shortRate;
  const minimumRetained = Math.max(0, Math.min(shortfall, -proRata - shortRate));
  // What is held back keeps its share of the commission.
  const heldBack = shortRate + minimumRetained;
  const [commission] =
    heldBack > 0 ? allocate(charge.commission, [-proRata - heldBack, heldBack]) : [charge.commission];

  const fee = movementFee(policy.compiled, kind, terms);
  const premium = proRata + heldBack + fee.quoted;
  const charges = movementCharges(
    policy.compiled,
    settledRisk(policy),
    kind === 'endorsement' ? terms : undefined,
    {
      ...timing,
      before: major(fullTerm.before),
      after: major(fullTerm.after),
      premium: major(premium),
    },
  );
  return {
    ...timing,
    ...shown(fullTerm),
    ...(combined && { combined: shown(combined) }),
    proRata: major(proRata),
    ...(shortRate > 0 && { shortRate: major(shortRate) }),
    minimumRetained: major(minimumRetained),
    movementCost: major(fee.quoted),
    ...amountsDue(policy, { quoted: premium, commission: commission + fee.commission, charges }),
    ...(referrals && referrals.length > 0 && { referrals }),
  };
}

/** The policy as it was when it last had these terms, if it has had them and then others. Names do not count. */
function whenLastOn(policy: PolicyInForce, changed: PricedTerms): PolicyInForce | undefined {
  const { compiled, earlier = [], movements } = policy;
  const pricedOn = (terms: AgreedTerms) => ({
    ...settledRisk({ ...terms, compiled }),
    account: '',
    broker: '',
    book: '',
    expiringPremium: undefined,
  });
  const wanted = pricedOn(changed);
  const isWanted = (terms: AgreedTerms) =>
    terms.risk.items.length === wanted.items.length && isSame(pricedOn(terms), wanted);
  const at = earlier.findLastIndex(isWanted);
  return at < 0 || isWanted(policy) ? undefined : { ...policy, movements: movements.slice(0, at) };
}

/** The policy fee is on both sides, so their difference does not charge it again. */
export function priceChange(policy: PolicyInForce, changed: PricedTerms, effective: string): PricedMovement {
  const { compiled } = policy;
  const timing = timingOf(policy, effective);
  const risk = settledRisk(policy);
  const charged = chargedFullTerm(policy);
  const repriced = {
    before: repricedInForce(policy, risk).quoted,
    after: toMoney(changed.premium.quoted, compiled.digits),
  };
  // A target is an agreed amount, which no engine moves, so it is set against what was charged.
  const isAgreed = hasTarget(changed.risk);
  const least = () =>
    Math.max(
      neverRefunded(policy, risk).quoted,
      ourPart(compiled.pricing.minimumPremium ?? 0, changed.risk, compiled),
    );
  const measured = isAgreed
    ? repriced.after
    : afterMove(charged, repriced.after - repriced.before, () => Math.min(repriced.after, least()));
  // Terms that come back are charged what they were, on whichever release the changes between were priced.
  const undone = isAgreed ? undefined : whenLastOn(policy, changed);
  const after = undone ? chargedFullTerm(undone).amount : measured;
  const fullTerm = { before: charged.amount, after, ...(!isAgreed && after === measured && { repriced }) };

  if (!needsWholeTerm(policy, risk, changed.risk)) {
    const charge = byTheDay(
      withCommission(charged.amount, risk, compiled),
      withCommission(after, changed.risk, compiled),
      timing,
    );
    return movement(policy, 'endorsement', timing, changed.risk, { fullTerm, charge });
  }

  const term = unchangedTerm(policy, timing);
  const next = settledRisk(changed);
  const changedTerm = term.endingWith({ risk: next });
  const engineMove = isAgreed ? unexpired(repriced.before - charged.amount, timing) : 0;
  const difference = changedTerm.quoted - term.before.quoted + engineMove;
  const moved = afterMove(term.charged, difference, () =>
    Math.min(changedTerm.quoted, earned(policy, term, next)),
  );
  const neverRan = undone && policy.movements[undone.movements.length].effective === effective;
  const amount = neverRan ? chargedForTerm(undone).amount : moved;
  const measure = onCombinedExposure(policy, term, changedTerm, amount, changed.risk);
  if (isAgreed || amount !== moved) delete measure.combined!.repriced;
  const reason = timing.days < timing.termDays ? poolAltered(risk, changed.risk) : undefined;
  if (reason) measure.referrals = [{ kind: 'cover', reason }, ...(measure.referrals ?? [])];
  return movement(policy, 'endorsement', timing, changed.risk, { fullTerm, ...measure });
}

/** The refund comes out of what was charged. An aggregate or plan stays whole, over the exposure that has run. */
export function priceCancellation(
  policy: PolicyInForce,
  effective: string,
  by: Movement['cancelledBy'] = 'insured',
): PricedMovement {
  const isByInsured = by === 'insured';
  const timing = timingOf(policy, effective);
  const risk = settledRisk(policy);
  const before = withCommission(chargedFullTerm(policy).amount, risk, policy.compiled);
  const kept = neverRefunded(policy, risk);
  const fullTerm = { before: before.quoted, after: kept.quoted };
  if (!needsWholeTerm(policy, risk)) {
    return movement(policy, 'cancellation', timing, risk, {
      fullTerm,
      charge: byTheDay(before, kept, timing),
      isByInsured,
    });
  }
  const term = unchangedTerm(policy, timing);
  const { after, left } = cancelledTerm(term, kept);
  const measure = onCombinedExposure(policy, term, after, left, risk);
  return movement(policy, 'cancellation', timing, risk, { fullTerm, ...measure, isByInsured });
}
