import type { PerilCost } from './peril-cost.js';
import type { Worksheet } from './worksheet.js';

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

/** The formula for all of a peril's claims, as they now stand. */
export const totalFormula = ({ peril: { id }, catastrophe }: PerilCost, sheet: Worksheet): string =>
  ['attritional', 'large', ...(catastrophe > 0 ? ['catastrophe'] : [])]
    .map((figure) => sheet.latest(`${id}.${figure}`))
    .join(' + ');
