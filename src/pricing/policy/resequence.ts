// A movement that is dated before bound ones. Those are reversed, it is priced on the policy as it stood on
// its date, and they are applied again on top of it. Their fees are neither returned nor charged twice.
import { toMajor, toMoney } from '../../actuarial/money.js';
import { InputError } from '../../core/errors.js';
import { counted } from '../../core/format.js';
import { groupBy } from '../../core/group-by.js';
import { listed } from '../../core/label.js';
import { sumOf } from '../../core/sum-of.js';
import { withRescaledExpiringPremium } from '../cover/renewal-cap.js';
import { price, priceWithoutWorksheet } from '../price.js';
import type { LaterMovement, Movement } from '../schema/movement.js';
import type { ChargeDue, Quote, Referral } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';
import type { Charge } from './combined-exposure.js';
import { mergeChange } from './merge-change.js';
import { settledRisk } from './mid-term-risk.js';
import { priceCancellation, priceChange, type PricedMovement } from './mid-term.js';
import { amountsDue, movementFee } from './movement-amounts.js';
import { movementCharges } from './movement-charges.js';
import { cancellationReferrals, changeReferrals } from './movement-checks.js';
import { unitsOf, type PricedTerms } from './terms-in-force.js';
import { cancellationOf, inForceAfter, stepsUpTo, type Step, type Timeline } from './timeline.js';

export interface Resequenced {
  movement: PricedMovement;
  /** The terms that each later change now leaves. */
  reapplied: { risk: Risk; quote: Quote }[];
  warnings: string[];
}

type Amounts = Charge & { charges?: ChargeDue[] };

/** The first amounts less the second, charge by charge. */
function netOf(digits: number, added: Amounts[], taken: Amounts[] = []): Amounts {
  const signed = [
    ...added.map((each) => ({ ...each, sign: 1 })),
    ...taken.map((each) => ({ ...each, sign: -1 })),
  ];
  const total = (key: keyof Charge) => sumOf(signed, (each) => each.sign * each[key]);
  const all = signed.flatMap(({ charges = [], sign }) =>
    charges.map((each) => ({ ...each, amount: sign * toMoney(each.amount, digits) })),
  );
  const charges = [...groupBy(all, ({ id }) => id).values()]
    .map((own) => ({
      ...own[0],
      amount: toMajor(
        sumOf(own, ({ amount }) => amount),
        digits,
      ),
    }))
    .filter(({ amount }) => amount !== 0);
  return {
    quoted: total('quoted'),
    commission: total('commission'),
    ...(signed.some((each) => each.charges) && { charges }),
  };
}

const amountsOf = (
  digits: number,
  { premium, commission, charges }: Pick<Movement, 'premium' | 'commission' | 'charges'>,
): Amounts => ({
  quoted: toMoney(premium, digits),
  commission: toMoney(commission, digits),
  charges,
});

/** What it costs to make a movement that changes nothing: its fee, and the charges on that or on the making. */
function transactionCost(
  { compiled }: Timeline,
  kind: Step['kind'],
  risk: Risk,
  { before, after, termDays }: Movement,
): Amounts {
  const fee = movementFee(compiled, kind === 'change' ? 'endorsement' : kind, risk);
  const fullTerm = kind === 'change' ? after : before;
  const nothing = {
    before: fullTerm,
    after: fullTerm,
    days: 0,
    termDays,
    premium: toMajor(fee.quoted, compiled.digits),
  };
  return { ...fee, charges: movementCharges(compiled, risk, kind === 'change' ? risk : undefined, nothing) };
}

/** What a step charged for cover: without the cost of making it, or what it did to later steps. */
function coverCharge(
  timeline: Timeline,
  { kind, risk, movement, isReapplied }: Pick<Step, 'kind' | 'risk' | 'movement' | 'isReapplied'>,
): Amounts {
  const { digits } = timeline.compiled;
  if (isReapplied) return amountsOf(digits, movement);
  const making = {
    ...transactionCost(timeline, kind, risk, movement),
    quoted: toMoney(movement.movementCost, digits),
  };
  const later = (movement.later ?? []).map((each) => amountsOf(digits, each));
  return netOf(digits, [amountsOf(digits, movement)], [making, ...later]);
}

/**
 * `fresh` is the step on its new footing and `again` on its old one, both on this engine. Only their
 * difference moves what was charged, so applying a step again bills no change of engine.
 */
function asCharged(
  timeline: Timeline,
  step: Step,
  [fresh, again]: Pick<Step, 'risk' | 'movement'>[],
): Movement {
  const { digits } = timeline.compiled;
  const shifted = (amount: number, key: 'after' | 'proRata' | 'shortRate' | 'minimumRetained') =>
    toMajor(
      toMoney(amount, digits) +
        toMoney(step.movement[key] ?? 0, digits) -
        toMoney(again.movement[key] ?? 0, digits),
      digits,
    );
  const withAfter = <Sides extends { after: number; repriced?: { after: number } }>(
    sides: Sides,
    key: 'after' | 'proRata',
  ): Sides => ({
    ...sides,
    after: shifted(sides.after, key),
    ...(sides.repriced && { repriced: withAfter(sides.repriced, key) }),
  });
  const [charged, onNew, onOld] = [step, fresh, again].map((each) =>
    coverCharge(timeline, { ...each, kind: step.kind }),
  );
  const shortRate = shifted(fresh.movement.shortRate ?? 0, 'shortRate');
  const { referrals, ...movement } = fresh.movement as PricedMovement;
  return {
    ...withAfter(movement, 'after'),
    ...(step.movement.cancelledBy && { cancelledBy: step.movement.cancelledBy }),
    ...(movement.combined && { combined: withAfter(movement.combined, 'proRata') }),
    proRata: shifted(movement.proRata, 'proRata'),
    shortRate: shortRate || undefined,
    minimumRetained: shifted(movement.minimumRetained, 'minimumRetained'),
    movementCost: 0,
    ...amountsDue(inForceAfter(timeline, []), netOf(digits, [charged, onNew], [onOld])),
  };
}

interface Reapplied {
  step: Step;
  quote?: Quote;
  referrals: Referral[];
}

/** Those that it had were settled when it was bound. */
const newAmong = (referrals: Referral[], known: Referral[]) =>
  referrals.filter(({ reason }) => !known.some((each) => each.reason === reason));

function reapply(timeline: Timeline, prior: Step[], step: Step): Reapplied {
  const { compiled } = timeline;
  const { effective } = step.movement;
  const [now, then] = [prior, step.prior].map((steps) => inForceAfter(timeline, steps));
  if (step.kind === 'cancellation') {
    const [fresh, again] = [now, then].map((policy) => ({
      risk: policy.risk,
      movement: priceCancellation(policy, effective, step.movement.cancelledBy),
    }));
    return {
      step: {
        ...step,
        risk: now.risk,
        premium: now.premium,
        isReapplied: true,
        prior,
        movement: asCharged(timeline, step, [fresh, again]),
      },
      referrals: newAmong(fresh.movement.referrals ?? [], again.movement.referrals ?? []),
    };
  }
  const wanted = settledRisk({ ...step, compiled });
  // The cap at renewal follows from the other terms, so it is worked out afresh and not merged.
  const inForce = settledRisk(now);
  const [base, later] = [settledRisk(then), wanted].map((each) => ({ ...each, expiringPremium: undefined }));
  const { risk: merged, clashes } = mergeChange(base, later, inForce);
  const risk = withRescaledExpiringPremium(compiled, inForce, merged);
  const [quote, before] = [price(compiled, risk), priceWithoutWorksheet(compiled, wanted)];
  const fresh = { risk, movement: priceChange(now, { compiled, risk, premium: quote.premium }, effective) };
  const again = {
    risk: wanted,
    movement: priceChange(then, { compiled, risk: wanted, premium: before.premium }, effective),
  };
  const referrals = newAmong(
    [...quote.referrals, ...(fresh.movement.referrals ?? [])],
    [...before.referrals, ...(again.movement.referrals ?? [])],
  );
  if (clashes.length > 0) {
    const reason = `${step.reference}, from ${effective}, also changes ${listed(clashes)}. Check the combined terms from that date.`;
    referrals.push({ kind: 'cover', reason });
  }
  const movement = asCharged(timeline, step, [fresh, again]);
  return {
    step: { ...step, risk, premium: quote.premium, prior, movement, isReapplied: true },
    quote,
    referrals,
  };
}

/** Reverses `reversed`, applies `again` on top of `prior`, and adds the difference to the movement. */
function withLaterSteps(
  timeline: Timeline,
  own: PricedMovement,
  prior: Step[],
  reversed: Step[],
  again: Step[],
): Resequenced {
  if (reversed.length + again.length === 0) return { movement: own, reapplied: [], warnings: [] };
  const { digits } = timeline.compiled;
  const results = new Map<Step, Reapplied>();
  for (const step of again) {
    try {
      results.set(
        step,
        reapply(timeline, [...prior, ...[...results.values()].map((each) => each.step)], step),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        `${step.reference}, from ${step.movement.effective}, cannot be applied again on these terms. ${error.message}`,
      );
    }
  }
  const nothing = { quoted: 0, commission: 0 };
  const later = [...new Set([...reversed, ...again])].map((step): LaterMovement => {
    const reapplied = results.get(step)?.step;
    const was = reversed.includes(step) ? coverCharge(timeline, step) : nothing;
    const is = reapplied ? coverCharge(timeline, reapplied) : nothing;
    const { quoted, commission, charges } = netOf(digits, [is], [was]);
    const { quote, reference, kind } = step;
    return {
      ...{ quote, reference, kind, effective: step.movement.effective },
      reversed: toMajor(0 - was.quoted, digits),
      ...(reapplied && { reapplied: reapplied.movement }),
      premium: toMajor(quoted, digits),
      commission: toMajor(commission, digits),
      ...(charges && { charges }),
    };
  });
  const total = netOf(
    digits,
    [own, ...later].map((each) => amountsOf(digits, each)),
  );
  const due = amountsDue(inForceAfter(timeline, []), total);
  const changes = [...results].flatMap(([was, { step, quote }]) =>
    quote ? [{ was, risk: step.risk, quote }] : [],
  );
  return {
    movement: {
      ...own,
      later,
      ...due,
      referrals: [own, ...results.values()].flatMap(({ referrals = [] }) => referrals),
    },
    reapplied: changes.map(({ risk, quote }) => ({ risk, quote })),
    warnings: changes.map(({ was, quote }) => {
      const [now, then] = [quote.exposure, unitsOf(was.risk.items)].map((units) => counted(units, 'unit'));
      const outcome = now === then ? `still leaves ${now}` : `now leaves ${now}, and not ${then},`;
      return `${was.reference} is applied again from ${was.movement.effective}. It ${outcome} on cover.`;
    }),
  };
}

/** `changed` are the terms from `effective` until the next change that is already bound. */
export function priceChangeOn(timeline: Timeline, changed: PricedTerms, effective: string): Resequenced {
  const prior = stepsUpTo(timeline, effective);
  const later = timeline.steps.slice(prior.length);
  const policy = inForceAfter(timeline, prior);
  const movement = priceChange(policy, changed, effective);
  movement.referrals = [...(movement.referrals ?? []), ...changeReferrals(policy, changed, movement)];
  const { risk, premium } = changed;
  const own: Step = { quote: '', reference: '', kind: 'change', movement, risk, premium, prior };
  return withLaterSteps(timeline, movement, [...prior, own], later, later);
}

/** What was bound for later dates never takes effect. */
export function priceCancellationOn(
  timeline: Timeline,
  effective: string,
  by?: Movement['cancelledBy'],
): Resequenced {
  const prior = stepsUpTo(timeline, effective);
  const policy = inForceAfter(timeline, prior);
  const movement = {
    ...priceCancellation(policy, effective, by),
    ...(by === 'insurer' && { cancelledBy: by }),
  };
  movement.referrals = [...(movement.referrals ?? []), ...cancellationReferrals(policy)];
  if (by === 'insurer' && priceCancellation(policy, effective).premium > movement.premium) {
    const reason = "A cancellation by the insurer gives up the book's short rate or minimum earned premium.";
    movement.referrals.push({ kind: 'cover', reason });
  }
  return withLaterSteps(timeline, movement, prior, timeline.steps.slice(prior.length), []);
}

/** Cover goes on with no gap, so exactly what the cancellation returned is charged back. */
export function priceReinstatement(timeline: Timeline): Resequenced {
  const cancellation = cancellationOf(timeline)!;
  const policy = inForceAfter(timeline);
  const { effective, days, termDays, before, after } = cancellation.movement;
  const major = (amount: number) => toMajor(amount, policy.compiled.digits);
  const returned = coverCharge(timeline, cancellation);
  const fee = transactionCost(timeline, 'change', settledRisk(policy), {
    ...cancellation.movement,
    after: before,
  });
  const movement: Movement = {
    ...{ effective, days, termDays, before: after, after: before },
    reinstates: cancellation.reference,
    proRata: major(0 - returned.quoted),
    minimumRetained: 0,
    movementCost: major(fee.quoted),
    ...amountsDue(policy, netOf(policy.compiled.digits, [fee], [returned])),
  };
  return withLaterSteps(timeline, movement, cancellation.prior, [], timeline.suspended);
}

/** The movement with one more that it applies again. */
export function withLater(
  timeline: Timeline,
  movement: PricedMovement,
  later: LaterMovement,
): PricedMovement {
  const { digits } = timeline.compiled;
  const total = netOf(digits, [amountsOf(digits, movement), amountsOf(digits, later)]);
  return {
    ...movement,
    later: [...(movement.later ?? []), later],
    ...amountsDue(inForceAfter(timeline, []), total),
  };
}
