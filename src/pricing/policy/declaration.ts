// Settles a deposit on what is declared, and a retrospective plan on the claims that there were.
import { toMajor, toMoney, type Money } from '../../actuarial/money.js';
import type { CompiledBook } from '../../book/compile/book.js';
import { dayNumber } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { formatCell } from '../../core/format.js';
import { ratioOr } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import { coverAmount, perilNamed } from '../exposure/basis.js';
import { price } from '../price.js';
import type { Declaration, Movement } from '../schema/movement.js';
import type { Quote, Referral } from '../schema/quote.js';
import type { RetrospectivePlan, Risk } from '../schema/risk.js';
import { chargedForTerm, ourPart } from './charged.js';
import { onTheirDays } from './combined-exposure.js';
import { estimateOf } from './deposit.js';
import { settledRisk } from './mid-term-risk.js';
import { amountsDue, withCommission, withoutFee, type PricedMovement } from './mid-term.js';
import { movementCharges } from './movement-charges.js';
import { cancellationOf, inForceAfter, type Timeline } from './timeline.js';

type Step = { label: string; amount: Money };

/** Each set of terms that ran, with its share of the whole term. */
function periodsOf(timeline: Timeline, termDays: number) {
  const changes = timeline.steps.filter(({ kind }) => kind === 'change');
  const daysLeft = [
    termDays,
    ...changes.map(({ movement }) => movement.days),
    cancellationOf(timeline)?.movement.days ?? 0,
  ];
  const terms = [timeline.bound, ...changes].map(({ risk, premium }, at) => ({
    risk,
    premium,
    days: daysLeft[at] - daysLeft[at + 1],
  }));
  return onTheirDays(terms).map((period) => ({ ...period, weight: period.days / termDays }));
}

function depositSteps(timeline: Timeline, declared: number, deposit: Money, termDays: number): Step[] {
  const { compiled } = timeline;
  const { digits, pricing } = compiled;
  const periods = periodsOf(timeline, termDays);
  const measures = new Set(periods.map(({ premium }) => premium.adjustable?.on));
  if (measures.size !== 1 || measures.has(undefined)) {
    throw new InputError({
      path: 'amount',
      message:
        'The premium was not adjustable on one measure for all the days on cover. Leave this out, and use a mid-term change.',
    });
  }
  const parts = periods.map(({ risk, premium, weight }) => ({
    ...premium.adjustable!,
    weight,
    estimate: estimateOf(compiled, risk, risk.adjustable!).estimate,
  }));
  const estimate = sumOf(parts, (part) => part.weight * part.estimate) / sumOf(parts, ({ weight }) => weight);
  // The difference is spread evenly over the days on cover.
  const adjustment = toMoney(
    (declared - estimate) * sumOf(parts, ({ weight, rate }) => weight * rate),
    digits,
  );
  const least = Math.max(
    toMoney(
      sumOf(parts, ({ weight, minimum }) => weight * minimum),
      digits,
    ),
    ourPart(pricing.minimumPremium ?? 0, periods.at(-1)!.risk, compiled),
  );
  const [shown, estimated] = [declared, estimate].map((figure) =>
    formatCell(figure, figure < 1000 ? 'number' : 'integer'),
  );
  return [
    { label: `${shown} declared, against ${estimated}`, amount: adjustment },
    {
      label: 'Held back for the minimum',
      amount: Math.max(0, Math.min(least, deposit) - deposit - adjustment),
    },
  ].filter(({ amount }, at) => at === 0 || amount !== 0);
}

const lineOf = ({ worksheet }: Quote, id: string) => worksheet.find((line) => line.id === id)?.value;

/** Each claim counts as far as its peril's attritional limit, which is measured from the book's excess. */
function attritionalClaims(
  compiled: CompiledBook,
  risk: Risk,
  quote: Quote,
  claims: NonNullable<Declaration['claims']>,
): number {
  const limits = new Map(
    compiled.perils
      .filter(({ name }) => Object.hasOwn(quote.perils, name))
      .map((peril) => {
        const { excess = 0, excessFactor } = peril.definition.cover ?? {};
        const raised =
          excessFactor === undefined ? (coverAmount(compiled, peril, risk, 'excess') ?? 0) - excess : 0;
        return [peril, Math.max(0, (lineOf(quote, `${peril.id}.limit`) ?? Infinity) - raised)] as const;
      }),
  );
  const [lowest, highest] = [Math.min(...limits.values()), Math.max(...limits.values())];
  return sumOf([...claims.entries()], ([at, { amount, peril }]) => {
    const path = `claims[${at}].peril`;
    const limit =
      peril === undefined
        ? amount <= lowest || lowest === highest
          ? lowest
          : undefined
        : limits.get(perilNamed(compiled, peril, path));
    if (limit !== undefined) return Math.min(amount, limit);
    throw new InputError({
      path,
      message:
        peril === undefined
          ? `How much of a claim of ${amount} counts depends on its peril. Give that.`
          : `The policy does not cover ${peril}. Leave this claim out.`,
    });
  });
}

/** At 100%. `net` is the net premium as it was charged, and `size` how the exposure came out against the quote's. */
function planAdjustment(
  plan: RetrospectivePlan,
  quote: Quote,
  claims: number,
  net: number,
  size: number,
): number {
  const fund = size * lineOf(quote, 'fund')!;
  if (plan.plan === 'rebate')
    return claims <= plan.lossRatio * net ? -Math.max(0, Math.min(plan.rebate * net, net - fund)) : 0;
  if (plan.plan === 'profit-share')
    return -plan.share * Math.max(0, net * (1 - plan.allowance) - fund - claims);
  const [basic, least, most] = ['planBasic', 'planMinimum', 'planMaximum'].map(
    (id) => (lineOf(quote, id)! * net) / lineOf(quote, 'net')!,
  );
  return Math.min(most, Math.max(least, basic + (plan.conversion ?? 1) * claims)) - net;
}

function planStep(timeline: Timeline, claims: NonNullable<Declaration['claims']>, premium: Money): Step {
  const policy = inForceAfter(timeline);
  const { compiled } = policy;
  const risk = settledRisk(policy);
  if (!risk.retrospective)
    throw new InputError({
      path: 'claims',
      message: 'The policy has no retrospective plan, so its claims settle nothing. Leave them out.',
    });
  const quote = price(compiled, risk);
  const counted = attritionalClaims(compiled, risk, quote, claims);
  const net =
    toMajor(premium - withCommission(premium, risk, compiled).commission, compiled.digits) /
    (risk.share ?? 1);
  const size = ratioOr(toMajor(premium, compiled.digits), policy.premium.quoted);
  const amount = ourPart(planAdjustment(risk.retrospective, quote, counted, net, size), risk, compiled);
  return { label: `The plan, on attritional claims of ${formatCell(counted, 'money')}`, amount };
}

/** A later declaration replaces an earlier one, and keeps whichever figure it does not give again. */
export function priceDeclaration(timeline: Timeline, given: Declaration, effective: string): PricedMovement {
  const policy = inForceAfter(timeline);
  const { compiled, expiry, risk } = policy;
  const { digits } = compiled;
  if (effective < risk.inception)
    throw new InputError({
      path: 'effective',
      message: `${effective} is before the policy starts, on ${risk.inception}. Give the date of the figures.`,
    });
  const earlier = timeline.declarations ?? [];
  const declared = { ...earlier.at(-1)?.declared, ...(JSON.parse(JSON.stringify(given)) as Declaration) };
  if ((declared.amount ?? declared.claims) === undefined)
    throw new InputError('Give the `amount` that is declared, or the `claims` under a retrospective plan.');
  const cancellation = cancellationOf(timeline)?.movement;
  const termDays = dayNumber(expiry) - dayNumber(risk.inception) + 1;
  const deposit = chargedForTerm({
    ...policy,
    movements: [...policy.movements, ...(cancellation ? [cancellation] : [])],
  }).amount;
  const totalOf = (steps: Step[]) => deposit + sumOf(steps, ({ amount }) => amount);
  const ofDeposit =
    declared.amount === undefined ? [] : depositSteps(timeline, declared.amount, deposit, termDays);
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
  const referrals: Referral[] =
    after < before && effective < (cancellation?.effective ?? expiry)
      ? [
          {
            kind: 'cover',
            reason: 'This returns premium before the cover has ended, on figures that may yet rise.',
          },
        ]
      : [];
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
