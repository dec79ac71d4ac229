// Settles a deposit on what is declared, and a retrospective plan on the claims that there were.
import { toMajor, toMoney, type Money } from '../../../actuarial/money.js';
import { InputError } from '../../../core/errors.js';
import { sumOf } from '../../../core/sum-of.js';
import type { Declaration, Movement } from '../../schema/movement.js';
import type { Referral } from '../../schema/quote.js';
import { chargedForTerm } from '../charged.js';
import { settledRisk } from '../mid-term-risk.js';
import type { PricedMovement } from '../mid-term.js';
import { amountsDue, withCommission, withoutFee } from '../movement-amounts.js';
import { movementCharges } from '../movement-charges.js';
import { withLater, type Resequenced } from '../resequence.js';
import { dayCount, termOf } from '../runs.js';
import type { AgreedTerms } from '../terms-in-force.js';
import {
  afterMovement,
  cancellationOf,
  inForceAfter,
  type BoundMovement,
  type Timeline,
} from '../timeline.js';
import { depositSteps, isAdjustable } from './deposit-settlement.js';
import { hadOnePlan, planStep, type SettlementStep } from './plan-settlement.js';

const termDaysOf = (timeline: Timeline) => dayCount(termOf(timeline));

/** What is still to charge or return, if the policy is settled on these figures. */
function settle(timeline: Timeline, declared: Declaration, effective: string): PricedMovement {
  const policy = inForceAfter(timeline);
  const { compiled, risk } = policy;
  const { digits } = compiled;
  const earlier = timeline.declarations ?? [];
  const cancellation = cancellationOf(timeline)?.movement;
  const termDays = termDaysOf(timeline);
  const deposit = chargedForTerm({
    ...policy,
    movements: [...policy.movements, ...(cancellation ? [cancellation] : [])],
  }).amount;
  const totalOf = (steps: SettlementStep[]) => deposit + sumOf(steps, ({ amount }) => amount);
  const { steps: ofDeposit, referrals } =
    declared.amount === undefined
      ? { steps: [], referrals: [] }
      : depositSteps(timeline, declared.amount, deposit, termDays);
  const ofPlan = declared.claims ? [planStep(timeline, declared.claims, totalOf(ofDeposit))] : [];
  const [before, after] = [
    deposit + sumOf(earlier, ({ premium }) => toMoney(premium, digits)),
    totalOf([...ofDeposit, ...ofPlan]),
  ];
  // A plan returns or adds net premium, so commission follows the deposit's adjustment alone.
  const commission =
    withCommission(totalOf(ofDeposit) - deposit, withoutFee(risk), compiled).commission -
    sumOf(earlier, (each) => toMoney(each.commission, digits));
  const major = (amount: Money) => toMajor(amount, digits);
  const unmoved = {
    days: 0,
    termDays,
    before: policy.premium.quoted,
    after: policy.premium.quoted,
    premium: major(after - before),
  };
  const charges = movementCharges(compiled, settledRisk(policy), settledRisk(policy), unmoved);
  const movement: Movement = {
    effective,
    days: 0,
    termDays,
    before: major(before),
    after: major(after),
    declared,
    settlement: [{ label: 'Premium on the terms agreed', amount: deposit }, ...ofDeposit, ...ofPlan].map(
      ({ label, amount }) => ({ label, amount: major(amount) }),
    ),
    proRata: major(after - before),
    minimumRetained: 0,
    movementCost: 0,
    ...amountsDue(policy, { quoted: after - before, commission, charges }),
  };
  return { ...movement, referrals };
}

/** A later declaration replaces an earlier one, and keeps whichever figure it does not give again. */
export function priceDeclaration(timeline: Timeline, given: Declaration, effective: string): PricedMovement {
  const { inception } = timeline.bound.risk;
  if (effective < inception) {
    throw new InputError({
      path: 'effective',
      message: `${effective} is before the policy starts, on ${inception}. Give the date of the figures.`,
    });
  }
  const declared = {
    ...timeline.declarations?.at(-1)?.declared,
    ...(JSON.parse(JSON.stringify(given)) as Declaration),
  };
  if ((declared.amount ?? declared.claims) === undefined)
    throw new InputError('Give the `amount` that is declared, or the `claims` under a retrospective plan.');
  const { referrals = [], ...movement } = settle(timeline, declared, effective);
  const isEarly =
    movement.premium < 0 && effective < (cancellationOf(timeline)?.movement.effective ?? timeline.expiry);
  const early: Referral = {
    kind: 'cover',
    reason: 'This returns premium before the cover has ended, on figures that may still rise.',
  };
  return { ...movement, referrals: isEarly ? [early, ...referrals] : referrals };
}

/** A movement alters what was estimated, so an existing declaration is settled again within it. */
export function withDeclarationSettled(
  timeline: Timeline,
  kind: BoundMovement['kind'],
  terms: AgreedTerms,
  priced: Resequenced,
): Resequenced {
  const last = timeline.declarations?.findLast(
    ({ declared }) => (declared?.amount ?? declared?.claims) !== undefined,
  );
  if (!last) return priced;
  const reapplied = priced.reapplied.map(({ risk, quote }) => ({ risk, premium: quote.premium }));
  const moved = afterMovement(timeline, {
    ...terms,
    quote: '',
    reference: '',
    kind,
    movement: priced.movement,
    reapplied,
  });

  const declared = {
    ...(last.declared!.amount !== undefined &&
      isAdjustable(moved, termDaysOf(moved)) && { amount: last.declared!.amount }),
    ...(last.declared!.claims && hadOnePlan(moved) && { claims: last.declared!.claims }),
  };
  const { referrals, ...again } = settle(moved, declared, last.effective);
  const { premium, commission, charges } = again;
  const { quote, reference, effective } = last;
  const later = {
    quote,
    reference,
    kind: 'declaration' as const,
    effective,
    reversed: 0,
    reapplied: again,
    premium,
    commission,
  };
  return {
    ...priced,
    movement: withLater(timeline, { ...priced.movement }, { ...later, ...(charges && { charges }) }),
    warnings: [
      ...priced.warnings,
      `The figures declared in ${reference} still apply, and are settled again on these terms. If they have changed, declare again.`,
    ],
  };
}
