// A movement that is dated before bound ones. Those are reversed, it is priced on the policy as it stood on
// its date, and they are applied again on top of it. Their fees are neither returned nor charged twice.
import { toMajor, toMoney } from '../../actuarial/money.js';
import { InputError } from '../../core/errors.js';
import { counted } from '../../core/format.js';
import { listed } from '../../core/label.js';
import { sumOf } from '../../core/sum-of.js';
import { price, priceWithoutWorksheet } from '../price.js';
import type { LaterMovement, Movement } from '../schema/movement.js';
import type { Quote, Referral } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';
import type { Charge } from './combined-exposure.js';
import { mergeChange } from './merge-change.js';
import { settledRisk } from './mid-term-risk.js';
import { amountsDue, movementFee, priceCancellation, priceChange, type PricedMovement } from './mid-term.js';
import { unitsOf, type PricedTerms } from './terms-in-force.js';
import { cancellationOf, inForceAfter, stepsUpTo, type Step, type Timeline } from './timeline.js';

export interface Resequenced {
  movement: PricedMovement;
  /** The terms that each later change now leaves. */
  reapplied: { risk: Risk; quote: Quote }[];
  warnings: string[];
}

/** What a step charged for cover: without its fee, or what it did to later steps. */
function coverCharge(
  { compiled }: Timeline,
  { kind, risk, movement }: Pick<Step, 'kind' | 'risk' | 'movement'>,
): Charge {
  const minor = (amount: number) => toMoney(amount, compiled.digits);
  const { later = [], movementCost } = movement;
  const fee =
    movementCost === 0 ? 0 : movementFee(compiled, kind === 'change' ? 'endorsement' : kind, risk).commission;
  return {
    quoted: minor(movement.premium) - minor(movementCost) - sumOf(later, ({ premium }) => minor(premium)),
    commission: minor(movement.commission) - fee - sumOf(later, ({ commission }) => minor(commission)),
  };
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
  const shifted = (amount: number, key: 'after' | 'proRata' | 'minimumRetained') =>
    toMajor(
      toMoney(amount, digits) + toMoney(step.movement[key], digits) - toMoney(again.movement[key], digits),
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
  const total = (key: keyof Charge) => charged[key] + onNew[key] - onOld[key];
  const { referrals, ...movement } = fresh.movement as PricedMovement;
  return {
    ...withAfter(movement, 'after'),
    ...(movement.combined && { combined: withAfter(movement.combined, 'proRata') }),
    proRata: shifted(movement.proRata, 'proRata'),
    minimumRetained: shifted(movement.minimumRetained, 'minimumRetained'),
    movementCost: 0,
    ...amountsDue(inForceAfter(timeline, []), { quoted: total('quoted'), commission: total('commission') }),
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
      movement: priceCancellation(policy, effective),
    }));
    return {
      step: {
        ...step,
        risk: now.risk,
        premium: now.premium,
        prior,
        movement: asCharged(timeline, step, [fresh, again]),
      },
      referrals: newAmong(fresh.movement.referrals ?? [], again.movement.referrals ?? []),
    };
  }
  const wanted = settledRisk({ ...step, compiled });
  const { risk, clashes } = mergeChange(settledRisk(then), wanted, settledRisk(now));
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
    const reason = `${step.reference}, from ${effective}, also changes ${listed(clashes)}. Check the terms that the two leave from that date.`;
    referrals.push({ kind: 'cover', reason });
  }
  const movement = asCharged(timeline, step, [fresh, again]);
  return { step: { ...step, risk, premium: quote.premium, prior, movement }, quote, referrals };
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
    const { quote, reference, kind } = step;
    return {
      ...{ quote, reference, kind, effective: step.movement.effective },
      reversed: toMajor(0 - was.quoted, digits),
      ...(reapplied && { reapplied: reapplied.movement }),
      premium: toMajor(is.quoted - was.quoted, digits),
      commission: toMajor(is.commission - was.commission, digits),
    };
  });
  const total = (key: 'premium' | 'commission') =>
    sumOf([own, ...later], (each) => toMoney(each[key], digits));
  const due = amountsDue(inForceAfter(timeline, []), {
    quoted: total('premium'),
    commission: total('commission'),
  });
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
  const movement = priceChange(inForceAfter(timeline, prior), changed, effective);
  const { risk, premium } = changed;
  const own: Step = { quote: '', reference: '', kind: 'change', movement, risk, premium, prior };
  return withLaterSteps(timeline, movement, [...prior, own], later, later);
}

/** What was bound for later dates never takes effect. */
export function priceCancellationOn(timeline: Timeline, effective: string): Resequenced {
  const prior = stepsUpTo(timeline, effective);
  const movement = priceCancellation(inForceAfter(timeline, prior), effective);
  return withLaterSteps(timeline, movement, prior, timeline.steps.slice(prior.length), []);
}

/** Cover goes on with no gap, so exactly what the cancellation returned is charged back. */
export function priceReinstatement(timeline: Timeline): Resequenced {
  const cancellation = cancellationOf(timeline)!;
  const policy = inForceAfter(timeline);
  const { effective, days, termDays, before, after } = cancellation.movement;
  const major = (amount: number) => toMajor(amount, policy.compiled.digits);
  const returned = coverCharge(timeline, cancellation);
  const fee = movementFee(policy.compiled, 'endorsement', policy.risk);
  const movement: Movement = {
    ...{ effective, days, termDays, before: after, after: before },
    reinstates: cancellation.reference,
    proRata: major(0 - returned.quoted),
    minimumRetained: 0,
    movementCost: major(fee.quoted),
    ...amountsDue(policy, {
      quoted: fee.quoted - returned.quoted,
      commission: fee.commission - returned.commission,
    }),
  };
  return withLaterSteps(timeline, movement, cancellation.prior, [], timeline.suspended);
}
