import { sumOf } from '../../core/sum-of.js';
import type { RiskInput } from '../../pricing/schema/risk.js';
import type { Terms } from '../../pricing/schema/terms.js';

export interface Work {
  /** The items, claims and periods that it holds in memory. */
  rows: number;
  /** It may take more than a few milliseconds. */
  isHeavy: boolean;
}

/** The most rows that are priced on the request thread. Each option prices them again, and has costs of its own. */
const LIGHT_ROWS = 1000;
const ROWS_FOR_TERMS = 100;
/** A few rows can hold a great deal of text. */
const CHARACTERS_FOR_A_ROW = 100;

/** Any file is read on another thread: a small one may unzip to a great deal. */
export const FILE_WORK: Work = { rows: 0, isHeavy: true };

/** A whole book is checked or compared. */
export const BOOK_WORK: Work = { rows: 0, isHeavy: true };

/** These need the distribution of a year's claims, and not just their mean. */
const needsDistribution = ({ retention, aggregateLimit, retrospective, buyOut }: Terms) =>
  (retention?.aggregate ?? aggregateLimit ?? retrospective ?? buyOut) !== undefined;

function rowsOf(risk: RiskInput): number {
  const { items, experience } = risk;
  const periods = experience?.periods ?? [];
  const lists = [items, experience?.items, experience?.claims, experience?.largeClaims, periods];
  const rows = sumOf([...lists, ...periods.map((period) => period.items)], (list) => list?.length ?? 0);
  return rows > LIGHT_ROWS
    ? rows
    : Math.max(rows, Math.floor(JSON.stringify(risk).length / CHARACTERS_FOR_A_ROW));
}

const isSlow = (risk: RiskInput) =>
  risk.outcomes === true ||
  (risk.schedule ?? risk.experience?.lossRun) !== undefined ||
  [risk, ...(risk.options ?? [])].some(needsDistribution);

export function workOf(risks: RiskInput[]): Work {
  const sized = risks.map((risk) => ({ rows: rowsOf(risk), pricings: 1 + (risk.options?.length ?? 0) }));
  const cost = sumOf(sized, ({ rows, pricings }) => (rows + ROWS_FOR_TERMS) * pricings);
  return { rows: sumOf(sized, ({ rows }) => rows), isHeavy: cost > LIGHT_ROWS || risks.some(isSlow) };
}
