// A book's further taxes and fees: on a quote, and on a change or cancellation.
import { Exact } from '../../actuarial/exact.js';
import { plus, type Figure } from '../../actuarial/formula.js';
import { toMajor, toMoney } from '../../actuarial/money.js';
import type { CompiledBook } from '../../book/compile/book.js';
import { greatest, least } from '../../book/expression/functions.js';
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

export interface ChargedMovement {
  before: PolicyScopes;
  /** None for a cancellation. */
  after: PolicyScopes | undefined;
  /** The full-term premium before it. */
  quoted: number;
  /** The additional or return premium, and the share of the term that it is for. */
  premium: number;
  unexpired: Exact;
}

/**
 * A charge that follows the premium is worked out for the full term on each side, and the difference is taken
 * pro rata. The premium and the earlier charges enter it as they really moved, grossed up to the full term. So a tax
 * is exactly its rate of the movement, whatever a minimum, a short rate or a fee that is kept did to that.
 */
export function chargesOnMovement(
  { steps, digits }: CompiledBook,
  { before, after, quoted, premium, unexpired }: ChargedMovement,
): ChargeDue[] {
  const {
    charges,
    quoted: { slot: ofPremium },
  } = steps!;
  const now = after ?? before;
  const moved = new Map([[ofPremium, Exact.of(premium)]]);
  const was = new Map([[ofPremium, Exact.of(quoted)]]);
  const given = (scopes: PolicyScopes, charge: CompiledCharge, valueOf: (slot: number) => Exact) => {
    for (const slot of moved.keys()) scopes.policy.values[slot] = valueOf(slot);
    return amountOf(scopes, charge);
  };
  const fullTerm = (slot: number) => moved.get(slot)!.over(unexpired);

  return charges.flatMap((charge) => {
    const { rate, onChange = rate === undefined ? 'flat' : 'proRata' } = charge.definition;
    const isOnPolicy = isMadeOn(charge, now.fact('business') as Transaction);
    const old = isOnPolicy ? given(before, charge, (slot) => was.get(slot)!) : Exact.ZERO;
    let amount = Exact.ZERO;
    if (isMadeOn(charge, after ? 'change' : 'cancellation'))
      amount = given(now, charge, (slot) => moved.get(slot)!);
    else if (isOnPolicy && after) {
      const rise = given(now, charge, (slot) => was.get(slot)!.plus(fullTerm(slot))).minus(old);
      amount = onChange === 'flat' ? greatest(rise, Exact.ZERO) : rise.times(unexpired);
    } else if (isOnPolicy && onChange === 'proRata') {
      const returned = given(now, charge, (slot) => fullTerm(slot).negated()).times(unexpired);
      // A charge that has a minimum keeps it.
      const kept = charge.step.min ? asExact(charge.step.min(now.policy)) : Exact.ZERO;
      amount = least(returned, greatest(Exact.ZERO, old.minus(kept))).negated();
    }
    amount = inMoney(charge, amount, digits);
    was.set(charge.step.slot, inMoney(charge, old, digits));
    moved.set(charge.step.slot, amount);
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
