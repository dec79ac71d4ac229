import { formatCell } from '../../core/format.js';
import { ratioOr } from '../../core/ratio-of.js';
import type { Risk } from '../schema/risk.js';
import type { Worksheet } from '../worksheet.js';
import type { CoveredPeril } from './basis.js';
import { attritionalLimitOf, catastropheLoad, largeLoad, limitFactorOf, maximumOf } from './loads.js';
import type { PerilCost } from './peril-cost.js';
import { showBookCost } from './peril-lines.js';
import { costOf, passingOf, sizeMixOf } from './size-mix.js';
import type { SizeClass } from './totals.js';

export type Grades = Pick<Risk, 'exposurePotential' | 'runAway'>;

export function bookCost(
  { peril, trends }: CoveredPeril,
  year: { claimCount: number; cost: number; classes: Map<string, SizeClass> | undefined },
  term: number,
  { exposurePotential = 'medium', runAway = 'medium' }: Grades,
  sheet?: Worksheet,
): PerilCost {
  const limit = attritionalLimitOf(peril, year.claimCount, exposurePotential);
  const sizes = sizeMixOf(peril, year.classes, trends.severity);
  let limitFactor, load, aboveMaximum;
  if (peril.sizes) {
    const maximum = maximumOf(peril);
    const attritional = costOf(sizes.standard, -Infinity, limit);
    limitFactor = ratioOr(attritional, year.cost);
    load = ratioOr(costOf(sizes.standard, limit, maximum), attritional, 0);
    aboveMaximum = ratioOr(costOf(sizes.standard, maximum), year.cost, 0);
  } else {
    limitFactor = limitFactorOf(peril, limit);
    load = largeLoad(peril, limit, limitFactor, runAway);
    aboveMaximum = catastropheLoad(peril);
  }
  const passing = peril.sizes && year.classes ? passingOf(sizes.standard) : 1;
  const capped = year.cost * term * trends.frequency * trends.severity;
  const cost = {
    peril,
    trends,
    attritionalLimit: limit,
    limitFactor,
    load,
    sizes,
    claimCount: year.claimCount * term * trends.frequency * passing,
    attritional: capped * limitFactor,
    large: capped * limitFactor * load,
    catastrophe: capped * aboveMaximum,
  };
  if (sheet) showBookCost(sheet, cost, { passing, aboveMaximum, exposurePotential, runAway });
  return cost;
}

/** A table says nothing of limits beyond its ends, where its nearest load is used. */
export function beyondLoadTable({ peril, attritionalLimit: limit }: PerilCost): string | undefined {
  const { basis, loadTable = [] } = peril.definition.large ?? {};
  if (basis !== 'table' || (limit >= loadTable[0].limit && limit <= loadTable.at(-1)!.limit))
    return undefined;
  return `The attritional limit${peril.suffix}, ${formatCell(limit, 'number')}, is outside the book's table of large-claim loads, so the nearest load is used.`;
}
