// What a retrospective plan returns or adds, on the claims that there were.
import { toMajor, type Money } from '../../../actuarial/money.js';
import type { CompiledBook } from '../../../book/compile/book.js';
import { InputError } from '../../../core/errors.js';
import { formatCell } from '../../../core/format.js';
import { ratioOr } from '../../../core/ratio-of.js';
import { sumOf } from '../../../core/sum-of.js';
import { costRisk } from '../../cost-risk.js';
import { applyCover } from '../../cover/cover.js';
import { basisOf, perilNamed } from '../../exposure/basis.js';
import { termsFor } from '../../exposure/item-terms.js';
import { excessOf, termsOfPart } from '../../exposure/size-mix.js';
import { Notes } from '../../notes.js';
import { price } from '../../price.js';
import type { Declaration } from '../../schema/movement.js';
import type { Quote } from '../../schema/quote.js';
import type { Risk } from '../../schema/risk.js';
import type { RetrospectivePlan } from '../../schema/terms.js';
import { ourPart } from '../charged.js';
import { settledRisk } from '../mid-term-risk.js';
import { withCommission } from '../movement-amounts.js';
import { runsOf } from '../runs.js';
import { inForceAfter, type Timeline } from '../timeline.js';

type Claims = NonNullable<Declaration['claims']>;

export type SettlementStep = { label: string; amount: Money };

const lineOf = ({ worksheet }: Quote, id: string) => worksheet.find((line) => line.id === id)?.value;

/** For each peril and class of item, its excess and the most of a claim that is attritional after that. */
function limitsOf(compiled: CompiledBook, risk: Risk) {
  return costRisk(basisOf(compiled, risk), risk).costs.flatMap((cost) => {
    const { peril, attritionalLimit, trends } = cost;
    const policy = termsFor(compiled, peril, risk);
    return applyCover(compiled, cost, risk, new Notes()).slices.map(({ part, from }) => ({
      peril,
      excess: excessOf(peril, part, termsOfPart(part, policy)),
      room: (attritionalLimit - from) * trends.severity,
    }));
  });
}

function attritionalClaims(compiled: CompiledBook, risk: Risk, claims: Claims): number {
  const limits = limitsOf(compiled, risk);
  return sumOf([...claims.entries()], ([at, { amount, peril: name, excess }]) => {
    const refuse = (key: string, message: string) =>
      new InputError({ path: `claims[${at}].${key}`, message });
    const peril = name === undefined ? undefined : perilNamed(compiled, name, `claims[${at}].peril`);
    const possible = limits.filter((each) => (peril ?? each.peril) === each.peril);
    if (possible.length === 0)
      throw refuse('peril', `The policy does not cover ${name}. Leave this claim out.`);
    const counted = possible.map((each) =>
      Math.min(amount, Math.max(0, each.room + each.excess - (excess ?? each.excess))),
    );
    const unlike = counted.findIndex((each) => Math.abs(each - counted[0]) >= 0.005);
    if (unlike < 0) return counted[0];
    const key = possible.every((each) => each.peril === possible[0].peril) ? 'excess' : 'peril';
    throw refuse(
      key,
      `How much of a claim of ${amount} counts depends on ${key === 'peril' ? 'its peril' : 'the excess that applied to it'}. Give that.`,
    );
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

/** Whether it has had days on cover, all under a plan. The last that was stated holds for the term. */
export function hadOnePlan(timeline: Timeline): boolean {
  const runs = runsOf(timeline);
  return runs.length > 0 && runs.every(({ risk }) => risk.retrospective);
}

export function planStep(timeline: Timeline, claims: Claims, premium: Money): SettlementStep {
  const policy = inForceAfter(timeline);
  const { compiled } = policy;
  const risk = settledRisk(policy);
  if (!risk.retrospective || !hadOnePlan(timeline)) {
    throw new InputError({
      path: 'claims',
      message: risk.retrospective
        ? 'The policy has not had this plan for all its days on cover, so it cannot be settled here. Use a mid-term change.'
        : 'The policy has no retrospective plan, so its claims do not affect the premium. Leave them out.',
    });
  }
  const quote = price(compiled, risk);
  const counted = attritionalClaims(compiled, risk, claims);
  const net =
    toMajor(premium - withCommission(premium, risk, compiled).commission, compiled.digits) /
    (risk.share ?? 1);
  const size = ratioOr(toMajor(premium, compiled.digits), policy.premium.quoted);
  const amount = ourPart(planAdjustment(risk.retrospective, quote, counted, net, size), risk, compiled);
  return {
    label: `Retrospective adjustment, on attritional claims of ${formatCell(counted, 'money')}`,
    amount,
  };
}
