// Costs are carried unrounded. Each breakdown is rounded once, by largest remainder, to its own total.
import {
  FUNCTIONS,
  overheadOf,
  type Allocation,
  type ClassCost,
  type ExpenseFunction,
} from '../../../actuarial/expenses/allocation.js';
import { totalsBy } from '../../../actuarial/expenses/amounts.js';
import { minorDigits, roundToTotal, toMajor, toMoney } from '../../../actuarial/money.js';
import { groupBy } from '../../../core/group-by.js';
import { ratioOf } from '../../../core/ratio-of.js';
import { sumOf } from '../../../core/sum-of.js';
import { errorAt } from '../../error-at.js';
import { Names } from '../names.js';
import type { Company } from './company.js';
import type { AllocationSpec } from './spec.js';

export interface ClassExpenses {
  total: number;
  direct: number;
  indirect: number;
  /** The overhead that shifts moved onto the class; it is part of `indirect`. */
  shifted: number;
  functions: Record<ExpenseFunction, number>;
  /** The overhead outside the claims function. */
  policyOverhead: number;
  /** By the ledger's department. */
  departments: Record<string, number>;
  premium: number | null;
  policies: number | null;
  /** What it would bear if all went by premium. */
  byPremium: number | null;
}

export interface AllocationResult {
  currency: string | null;
  /** The ledger's: the classes' totals and `elsewhere` sum to it. */
  total: number;
  allocated: number;
  classes: Record<string, ClassExpenses>;
  elsewhere: Record<string, number>;
  functions: Record<ExpenseFunction, number>;
  types: Record<string, number>;
  branches: Record<string, { own: number; headOffice: number; total: number; ratio: number | null }>;
}

const UNSTATED = '(not stated)';

export function allocationResult(
  spec: AllocationSpec,
  company: Company,
  { costs: unshifted, elsewhere }: Allocation,
  costs: ClassCost[],
): AllocationResult {
  const digits = minorDigits(spec.currency ?? '');
  const round = (amount: number) => toMajor(toMoney(amount, digits), digits);
  function exactly<Key>(parts: Iterable<readonly [Key, number]>, whole: number): [Key, number][] {
    const list = [...parts];
    const minor = roundToTotal(
      list.map(([, part]) => part * 10 ** digits),
      toMoney(whole, digits),
    );
    return list.map(([key], at) => [key, toMajor(minor[at], digits)]);
  }
  const amount = (cost: { amount: number }) => cost.amount;
  const breakdown = (own: ClassCost[], key: (cost: ClassCost) => string | undefined, whole: number) =>
    Object.fromEntries(
      exactly(
        totalsBy(own, (cost) => key(cost) ?? UNSTATED, amount),
        whole,
      ),
    );
  const byFunction = (amountOf: (purpose: ExpenseFunction) => number) =>
    Object.fromEntries(FUNCTIONS.map((purpose) => [purpose, amountOf(purpose)])) as Record<
      ExpenseFunction,
      number
    >;

  const total = round(sumOf(company.ledger, amount));
  const [[, allocated], ...outside] = exactly(
    [['', sumOf(costs, amount)], ...totalsBy(elsewhere, (cost) => cost.name, amount)],
    total,
  );
  const byClass = groupBy(costs, (cost) => cost.class);
  const totals = exactly(
    company.classes.map((facts) => [facts, sumOf(byClass.get(facts.name) ?? [], amount)] as const),
    allocated,
  );
  const shifts = new Map(
    exactly(
      company.classes.map(
        ({ name }) => [name, overheadOf(costs, name) - overheadOf(unshifted, name)] as const,
      ),
      0,
    ),
  );
  const allPremium = sumOf(company.classes, (facts) => facts.premium ?? NaN);
  const classes = totals.map(([{ name, premium, policies }, whole]): [string, ClassExpenses] => {
    const own = byClass.get(name) ?? [];
    const { direct = 0, indirect = 0 } = breakdown(
      own,
      (cost) => (cost.indirect ? 'indirect' : 'direct'),
      whole,
    );
    const functions = breakdown(own, (cost) => cost.function, whole);
    const expenses = {
      total: whole,
      direct,
      indirect,
      shifted: shifts.get(name)!,
      functions: byFunction((purpose) => functions[purpose] ?? 0),
      policyOverhead: round(
        overheadOf(
          own.filter((cost) => cost.function !== 'claims'),
          name,
        ),
      ),
      departments: breakdown(own, (cost) => cost.department, whole),
      premium: premium ?? null,
      policies: policies ?? null,
      byPremium: allPremium > 0 ? round((allocated * premium!) / allPremium) : null,
    };
    return [name, expenses];
  });

  function branches(): AllocationResult['branches'] {
    const booked = Object.entries(breakdown(costs, (cost) => cost.branch, allocated));
    if (!spec.branches) {
      const named = booked.some(([name]) => name !== UNSTATED) ? booked : [];
      return Object.fromEntries(
        named.map(([name, own]) => [name, { own, headOffice: 0, total: own, ratio: null }]),
      );
    }
    const names = new Names(
      'branch in the ledger named',
      'branches',
      booked.map(([name]) => name),
    );
    const centres = Object.entries(spec.branches).map(([key, { premium }]) => {
      const name = names.get(key, errorAt(`branches.${key}`));
      return { name, premium, own: new Map(booked).get(name)! };
    });
    const premium = sumOf(centres, (centre) => centre.premium);
    if (premium === 0)
      throw errorAt('branches')(
        'No branch has any premium, so the head office cost cannot be shared. Give each branch its `premium`.',
      );
    const rest = round(allocated - sumOf(centres, (centre) => centre.own));
    const shared = exactly(
      centres.map((centre) => [centre, (rest * centre.premium) / premium] as const),
      rest,
    );
    return Object.fromEntries(
      shared.map(([{ name, own, premium }, headOffice]) => [
        name,
        { own, headOffice, total: round(own + headOffice), ratio: ratioOf(own + headOffice, premium) },
      ]),
    );
  }

  return {
    currency: spec.currency ?? null,
    total,
    allocated,
    classes: Object.fromEntries(classes),
    elsewhere: Object.fromEntries(outside),
    functions: byFunction((purpose) => round(sumOf(classes, ([, own]) => own.functions[purpose]))),
    types: company.types.all.length > 0 ? breakdown(costs, (cost) => cost.type, allocated) : {},
    branches: branches(),
  };
}
