import { Formula } from '../../actuarial/formula.js';
import { sumOf } from '../../core/sum-of.js';
import type { Worksheet } from '../worksheet.js';
import type { PerilCost } from './peril-cost.js';

const PARTS = [
  { key: 'claimCount', figure: 'count', label: 'Expected claims', format: 'number' },
  { key: 'attritional', figure: 'attritional', label: 'Attritional claims', format: 'money' },
  { key: 'large', figure: 'large', label: 'Large claims', format: 'money' },
  { key: 'catastrophe', figure: 'catastrophe', label: 'Claims above the maximum', format: 'money' },
] as const;

export type CostPart = (typeof PARTS)[number]['key'];

/** A multiplier, and its formula on the worksheet. */
export type Multiplier = [value: number, formula: string];

/** A peril's claims after a step that multiplies some parts of them. */
export function rescale(
  cost: PerilCost,
  step: string,
  multipliers: Partial<Record<CostPart, Multiplier>>,
  sheet?: Worksheet,
): PerilCost {
  const { id, suffix } = cost.peril;
  const next = { ...cost };
  for (const { key, figure, label, format } of PARTS) {
    const multiplier = multipliers[key];
    if (!multiplier || cost[key] === 0) continue;
    next[key] *= multiplier[0];
    const name = `${id}.${figure}`;
    sheet?.[format](
      name,
      `${label}, ${step}${suffix}`,
      next[key],
      `${sheet.latest(name)} * ${multiplier[1]}`,
    );
  }
  return next;
}

/** The sum over perils of one part of their claims, as it now stands. */
export function totalPart(costs: PerilCost[], key: CostPart, sheet?: Worksheet): Formula {
  if (!sheet) return Formula.of(sumOf(costs, (cost) => cost[key]));
  const { figure } = PARTS.find((part) => part.key === key)!;
  // A peril with no claims above the maximum has no line for them.
  const stated = costs.filter((cost) => key !== 'catastrophe' || cost.catastrophe > 0);
  return Formula.sum(
    stated.map((cost) => Formula.named(sheet.latest(`${cost.peril.id}.${figure}`), cost[key])),
  );
}

/** All the perils' claims, as they now stand. */
export const totalClaims = (costs: PerilCost[], sheet?: Worksheet): Formula =>
  totalPart(costs, 'attritional', sheet)
    .plus(totalPart(costs, 'large', sheet))
    .plus(totalPart(costs, 'catastrophe', sheet));
