import { sumOf } from '../../core/sum-of.js';
import type { RiskInput, Terms } from '../../pricing/schema/risk.js';

export interface Work {
  /** The items, claims and periods that it holds in memory. */
  rows: number;
  /** It may take more than a few milliseconds. */
  isHeavy: boolean;
}

/** Rows, counted once for each option, that are priced on the request thread. */
const LIGHT_ROWS = 500;

/** Any file is read on another thread: a small one may unzip to a great deal. */
export const FILE_WORK: Work = { rows: 0, isHeavy: true };

/** These need the distribution of a year's claims, and not just their mean. */
const needsDistribution = ({ retention, retrospective, buyOut }: Terms) =>
  retention?.aggregate !== undefined || retrospective !== undefined || buyOut !== undefined;

function rowsOf({ items, experience }: RiskInput): number {
  const periods = experience?.periods ?? [];
  const lists = [items, experience?.items, experience?.claims, experience?.largeClaims, periods];
  return sumOf([...lists, ...periods.map((period) => period.items)], (list) => list?.length ?? 0);
}

export const workOf = (risks: RiskInput[]): Work => ({
  rows: sumOf(risks, rowsOf),
  isHeavy:
    sumOf(risks, (risk) => rowsOf(risk) * (1 + (risk.options?.length ?? 0))) > LIGHT_ROWS ||
    risks.some(
      (risk) =>
        risk.schedule ?? risk.experience?.lossRun ?? [risk, ...(risk.options ?? [])].some(needsDistribution),
    ),
});
