// A peril's expected claims on the book: for the term, trended, and split at the risk's attritional limit.
import { curveLoad } from '../../actuarial/large-claims/tables.js';
import type { CompiledPeril } from '../../book/compile/book.js';
import type { Grade, LoadTable } from '../../book/schema/assumptions.js';
import type { Peril } from '../../book/schema/rate-book.js';
import { formatCell } from '../../core/format.js';
import { interpolate } from '../../statistics/interpolate.js';
import type { Risk } from '../schema/risk.js';
import type { Worksheet } from '../worksheet.js';
import type { CoveredPeril, Trends } from './basis.js';

export interface PerilCost {
  peril: CompiledPeril;
  trends: Trends;
  /** The attritional limit, in the money of the cost date. */
  attritionalLimit: number;
  /** The cost under that limit, over the cost under the book's cap. */
  limitFactor: number;
  /** B: large over attritional. */
  load: number;
  claimCount: number;
  attritional: number;
  large: number;
  /** The part of claims above the maximum. */
  catastrophe: number;
}

export const totalOf = ({ attritional, large, catastrophe }: PerilCost): number =>
  attritional + large + catastrophe;

/** What a peril's loads follow from. */
export type LoadBasis = Pick<CompiledPeril, 'curve' | 'largestClaim'> & {
  definition: Pick<Peril, 'cap' | 'large'>;
};

/** Where the large-claim load stops. */
export const maximumOf = ({ definition, largestClaim: top }: LoadBasis): number =>
  Math.min(definition.large?.maximum ?? Infinity, top);

export type Grades = Pick<Risk, 'exposurePotential' | 'runAway'>;

export function bookCost(
  { peril, trends }: CoveredPeril,
  year: { claimCount: number; cost: number },
  term: number,
  { exposurePotential = 'medium', runAway = 'medium' }: Grades,
  sheet?: Worksheet,
): PerilCost {
  const limit = attritionalLimitOf(peril, year.claimCount, exposurePotential);
  const limitFactor = limitFactorOf(peril, limit);
  const load = largeLoad(peril, limit, limitFactor, runAway);
  const capped = year.cost * term * trends.frequency * trends.severity;
  const cost = {
    peril,
    trends,
    attritionalLimit: limit,
    limitFactor,
    load,
    claimCount: year.claimCount * term * trends.frequency,
    attritional: capped * limitFactor,
    large: capped * limitFactor * load,
    catastrophe: capped * catastropheLoad(peril),
  };
  if (sheet) showBookCost(sheet, cost, exposurePotential, runAway);
  return cost;
}

function attritionalLimitOf(peril: CompiledPeril, yearlyClaims: number, potential: Grade): number {
  const { cap = Infinity, large } = peril.definition;
  if (!large?.limitTable) return cap;
  const sizes = large.limitTable.map((row) => row.expectedClaims);
  const limits = large.limitTable.map((row) => row[potential]);
  return Math.min(interpolate(sizes, limits, yearlyClaims), maximumOf(peril));
}

export function limitFactorOf({ definition, curve, largestClaim: top }: LoadBasis, limit: number): number {
  const { cap = Infinity, large } = definition;
  if (limit === cap) return 1;
  if (curve) return curve.limitedMean(limit) / curve.limitedMean(Math.min(cap, top));
  return (
    (1 + tableLoad(large!.loadTable!, cap, 'medium')) / (1 + tableLoad(large!.loadTable!, limit, 'medium'))
  );
}

export function largeLoad(peril: LoadBasis, limit: number, limitFactor: number, runAway: Grade): number {
  const { large } = peril.definition;
  if (large?.basis === 'curve') return curveLoad(peril.curve!, limit, maximumOf(peril));
  if (large?.basis === 'table') return tableLoad(large.loadTable!, limit, runAway);
  const load = large?.load ?? 0;
  return limitFactor === 1 ? load : Math.max(0, (1 + load) / limitFactor - 1);
}

/** The cost above the maximum, over the cost under the cap. */
export function catastropheLoad({ definition: { cap, large }, curve, largestClaim: top }: LoadBasis): number {
  if (large?.catastropheLoad !== undefined) return large.catastropheLoad;
  if (!curve || cap === undefined || large?.maximum === undefined || large.maximum >= top) return 0;
  return (curve.limitedMean(top) - curve.limitedMean(large.maximum)) / curve.limitedMean(cap);
}

/** A table says nothing of limits beyond its ends, where its nearest load is used. */
export function beyondLoadTable({ peril, attritionalLimit: limit }: PerilCost): string | undefined {
  const { basis, loadTable = [] } = peril.definition.large ?? {};
  if (basis !== 'table' || (limit >= loadTable[0].limit && limit <= loadTable.at(-1)!.limit))
    return undefined;
  return `The attritional limit${peril.suffix}, ${formatCell(limit, 'number')}, is outside the book's table of large-claim loads, so the nearest load is used.`;
}

const LOAD_SOURCES = {
  empirical: "The portfolio's own cost above the limit.",
  curve: 'From the severity curve.',
};

function showBookCost(sheet: Worksheet, cost: PerilCost, potential: Grade, runAway: Grade): void {
  const { id, suffix, definition } = cost.peril;
  const { trend, large } = definition;
  let count = `${id}.claims * term`;
  let capped = `${id}.cost * term`;
  for (const kind of ['frequency', 'severity'] as const) {
    if (trend?.[kind] === undefined) continue;
    const note = 'From the cost date to the mean accident date.';
    sheet.factor(`${id}.${kind}Trend`, `Trend in ${kind}${suffix}`, cost.trends[kind], undefined, note);
    if (kind === 'frequency') count += ` * ${id}.frequencyTrend`;
    capped += ` * ${id}.${kind}Trend`;
  }
  if (cost.attritionalLimit < Infinity) {
    const note = large?.limitTable
      ? `For a risk of this size and ${potential} exposure potential.`
      : undefined;
    sheet.money(
      `${id}.limit`,
      `Attritional limit${suffix}`,
      cost.attritionalLimit * cost.trends.severity,
      undefined,
      note,
    );
  }
  let attritional = capped;
  if (cost.limitFactor !== 1) {
    sheet.factor(
      `${id}.limitFactor`,
      `Cost under that limit, over cost under the cap${suffix}`,
      cost.limitFactor,
    );
    attritional += ` * ${id}.limitFactor`;
  }
  const basis = large?.basis ?? 'empirical';
  const source =
    basis === 'table' ? `From the table, for ${runAway} run-away exposure.` : LOAD_SOURCES[basis];
  sheet.number(`${id}.count`, `Expected claims${suffix}`, cost.claimCount, count);
  sheet.money(`${id}.attritional`, `Attritional claims${suffix}`, cost.attritional, attritional);
  sheet.percent(
    `${id}.load`,
    `Large-claim load${suffix}`,
    cost.load,
    undefined,
    cost.load > 0 ? source : undefined,
  );
  sheet.money(`${id}.large`, `Large claims${suffix}`, cost.large, `${id}.attritional * ${id}.load`);
  if (cost.catastrophe === 0) return;
  sheet.percent(
    `${id}.catastropheLoad`,
    `Load for cost above the maximum${suffix}`,
    catastropheLoad(cost.peril),
  );
  sheet.money(
    `${id}.catastrophe`,
    `Claims above the maximum${suffix}`,
    cost.catastrophe,
    `${capped} * ${id}.catastropheLoad`,
  );
}

/** Loads fall about evenly with the logarithm of the limit. */
const tableLoad = (table: LoadTable, limit: number, grade: Grade): number =>
  interpolate(
    table.map((row) => Math.log(row.limit)),
    table.map((row) => row[grade]),
    Math.log(limit),
  );
