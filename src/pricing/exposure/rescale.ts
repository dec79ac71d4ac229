import { plus, type Figure } from '../../actuarial/formula.js';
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

/** The sum over perils of each part of their claims, as it now stands. */
export function totalParts(costs: PerilCost[], sheet?: Worksheet): Record<CostPart, Figure> {
  const totals: Record<CostPart, Figure> = { claimCount: 0, attritional: 0, large: 0, catastrophe: 0 };
  const part = (id: string, figure: string, value: number) =>
    sheet ? sheet.figure(`${id}.${figure}`, value) : value;
  for (const { peril, claimCount, attritional, large, catastrophe } of costs) {
    totals.claimCount = plus(totals.claimCount, part(peril.id, 'count', claimCount));
    totals.attritional = plus(totals.attritional, part(peril.id, 'attritional', attritional));
    totals.large = plus(totals.large, part(peril.id, 'large', large));
    // A peril with no claims above the maximum has no line for them.
    if (catastrophe > 0)
      totals.catastrophe = plus(totals.catastrophe, part(peril.id, 'catastrophe', catastrophe));
  }
  return totals;
}

/** All the perils' claims, as they now stand. */
export function totalClaims(costs: PerilCost[], sheet?: Worksheet): Figure {
  const { attritional, large, catastrophe } = totalParts(costs, sheet);
  return plus(plus(attritional, large), catastrophe);
}
