// A book's further taxes and fees: on a quote, and on a change or cancellation.
import { Exact } from '../../actuarial/exact.js';
import { plus, type Figure } from '../../actuarial/formula.js';
import { toMajor, toMoney } from '../../actuarial/money.js';
import type { CompiledBook } from '../../book/compile/book.js';
import { greatest } from '../../book/expression/functions.js';
import { asExact } from '../../book/expression/values.js';
import type { Transaction } from '../../book/schema/charges.js';
import type { CompiledCharge } from '../../book/tariff/compile.js';
import { rounded } from '../../book/tariff/steps.js';
import { InputError } from '../../core/errors.js';
import { listed } from '../../core/label.js';
import { sumOf } from '../../core/sum-of.js';
import type { ChargeDue } from '../schema/quote.js';
import type { Worksheet } from '../worksheet.js';
import { noteOn } from './lines.js';
import { runStep, workOut, type Worked } from './run.js';
import type { PolicyScopes } from './scopes.js';

const isMadeOn = ({ definition: { on = ['new', 'renewal'] } }: CompiledCharge, transaction: Transaction) =>
  on.includes(transaction);

/** A charge before rounding, with the quoted premium and the charges before it as they now stand in `scopes`. */
function amountOf(
  scopes: PolicyScopes,
  { definition, parts, step }: CompiledCharge,
  worked: Worked[] = [],
): Exact {
  const { rate, label = definition.id } = definition;
  for (const part of parts) runStep(scopes, part, worked);
  const amount = workOut(scopes, step, scopes.policy, worked);
  if (!worked.at(-1)!.applies || parts.length === 0) return amount;
  const [inception, share] = [
    scopes.fact('inception') as string,
    (scopes.policy.values[parts[1].slot] as Exact).toNumber(),
  ];
  if (Array.isArray(rate) && inception < rate[0].from) {
    throw new InputError({
      path: 'inception',
      message: `The book has no rate of ${label} for ${inception}: its first is from ${rate[0].from}. Add an earlier one to the book.`,
    });
  }
  if (Math.abs(share) > 1)
    throw new InputError(`The rate of ${label} comes to ${share}. In the book, write 5% as 0.05.`);
  return amount;
}

const inMoney = ({ step }: CompiledCharge, amount: Exact, digits: number) =>
  rounded(step, amount).round(digits);

const due = ({ definition: { id, kind }, step }: CompiledCharge, amount: Exact): ChargeDue[] =>
  amount.sign === 0 ? [] : [{ id, label: step.label, kind, amount: amount.toNumber() }];

export function chargesOnQuote(
  { steps, digits }: CompiledBook,
  scopes: PolicyScopes,
  quoted: number,
  sheet?: Worksheet,
): { charges: ChargeDue[]; total: Figure } {
  const { values } = scopes.policy;
  values[steps!.quoted.slot] = Exact.of(quoted);
  let total: Figure = 0;
  const charges = steps!.charges.flatMap((charge) => {
    values[charge.step.slot] = Exact.ZERO;
    if (!isMadeOn(charge, scopes.fact('business') as Transaction)) return [];
    const worked: Worked[] | undefined = sheet && [];
    const amount = inMoney(charge, amountOf(scopes, charge, worked), digits);
    values[charge.step.slot] = amount;
    const figure = worked?.at(-1)!.applies ? writeCharge(charge, worked, amount, sheet!) : amount.toNumber();
    total = plus(total, figure);
    return due(charge, amount);
  });
  return { charges, total };
}

function writeCharge(
  { definition: { id }, step }: CompiledCharge,
  worked: Worked[],
  result: Exact,
  sheet: Worksheet,
): Figure {
  const [base, rate] = worked.slice(0, -1);
  if (rate) {
    sheet.money(`charge_${id}_base`, base.step.label, base.result.toNumber(), undefined, noteOn(base));
    sheet.percent(
      `charge_${id}_rate`,
      rate.step.label,
      rate.result.toNumber(),
      undefined,
      listed([...rate.rows], 6, '; ') || undefined,
    );
  }
  const own = { ...worked.at(-1)!, result };
  return sheet.line(
    'money',
    `charge_${id}`,
    step.label,
    result.toNumber(),
    noteOn(own).replace(`${id}_base * ${id}_rate`, 'The base times the rate') || undefined,
  );
}

/** A policy's terms on one side of a movement, and their premium for the full term. */
export interface Side {
  scopes: PolicyScopes;
  quoted: number;
}

export interface ChargedMovement {
  before: Side;
  /** None for a cancellation. */
  after: Side | undefined;
  /** The additional or return premium, and the share of the term that it is for. */
  premium: number;
  unexpired: Exact;
}

/** Runs `work` with the premium and the earlier charges temporarily set to other amounts. */
function withTemporaryValues<Result>(
  { policy: { values } }: PolicyScopes,
  amounts: Iterable<[slot: number, amount: Exact]>,
  work: () => Result,
): Result {
  const kept = values.slice();
  for (const [slot, amount] of amounts) values[slot] = amount;
  const result = work();
  Object.assign(values, kept);
  return result;
}

/** A charge's rate of what its base gains from `extras`. One that stands at a minimum or maximum gains nothing. */
function onExtras(
  scopes: PolicyScopes,
  charge: CompiledCharge,
  amount: Exact,
  extras: Map<number, Exact>,
): Exact {
  const [base, rate] = charge.parts;
  const { policy } = scopes;
  if (!rate || amount.sign === 0) return Exact.ZERO;
  const [whole, share] = [base, rate].map(({ slot }) => policy.values[slot] as Exact);
  if (whole.times(share).compare(amount) !== 0) return Exact.ZERO;
  const raised = [...extras].map(([slot, extra]): [number, Exact] => [
    slot,
    (policy.values[slot] as Exact).plus(extra),
  ]);
  return withTemporaryValues(scopes, raised, () => asExact(base.value!(policy)))
    .minus(whole)
    .times(share);
}

/**
 * A charge that follows the premium is worked out for the full term on each side, and the difference is taken pro
 * rata. Whatever else the movement charges, such as a fee or a short rate, then bears the charge's rate. So a tax is
 * exactly its rate of the movement.
 */
export function chargesOnMovement(
  { steps, digits }: CompiledBook,
  { before, after, premium, unexpired }: ChargedMovement,
): ChargeDue[] {
  const now = (after ?? before).scopes;
  // By slot: how far the premium and each charge have moved, and how much of that is beyond pro rata.
  const [moved, extras] = [new Map<number, Exact>(), new Map<number, Exact>()];
  function settle(slot: number, old: Exact, next: Exact, amount: Exact): void {
    before.scopes.policy.values[slot] = old;
    if (after) after.scopes.policy.values[slot] = next;
    moved.set(slot, amount);
    extras.set(slot, amount.minus(next.minus(old).times(unexpired)));
  }
  settle(steps!.quoted.slot, Exact.of(before.quoted), Exact.of(after?.quoted ?? 0), Exact.of(premium));

  return steps!.charges.flatMap((charge) => {
    const {
      kind,
      rate,
      onChange = kind === 'fee' && rate === undefined ? 'flat' : 'proRata',
    } = charge.definition;
    const isOnPolicy = isMadeOn(charge, now.fact('business') as Transaction);
    const [old, next] = [before, after].map((side) =>
      side && isOnPolicy ? amountOf(side.scopes, charge) : Exact.ZERO,
    );
    let amount: Exact;
    if (isMadeOn(charge, after ? 'change' : 'cancellation'))
      amount = withTemporaryValues(now, moved, () => amountOf(now, charge));
    else if (onChange === 'flat') amount = greatest(next.minus(old), Exact.ZERO);
    else {
      amount = next
        .minus(old)
        .times(unexpired)
        .plus(onExtras(now, charge, after ? next : old, extras));
      // A cancellation leaves a charge its minimum.
      const kept =
        !after && charge.step.min && old.sign > 0 ? asExact(charge.step.min(now.policy)) : undefined;
      if (kept) amount = greatest(amount, kept.minus(old));
    }
    amount = inMoney(charge, amount, digits);
    settle(charge.step.slot, inMoney(charge, old, digits), inMoney(charge, next, digits), amount);
    return due(charge, amount);
  });
}

/** The totals that a premium or a movement shows, where the book has charges. `tax` is the book's own. */
export function withCharges(
  tax: number,
  charges: ChargeDue[],
  digits: number,
): { tax: number; fees: number; charges: ChargeDue[] } {
  const totalOf = (kind: ChargeDue['kind'], more: number) =>
    toMajor(
      toMoney(more, digits) +
        sumOf(charges, (each) => (each.kind === kind ? toMoney(each.amount, digits) : 0)),
      digits,
    );
  return { tax: totalOf('tax', tax), fees: totalOf('fee', 0), charges };
}
