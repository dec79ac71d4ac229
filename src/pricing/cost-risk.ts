import { sumOf } from '../core/sum-of.js';
import { adjustForRisk } from './cover/risk-adjustments.js';
import { rateExperience } from './experience/rate.js';
import type { Basis } from './exposure/basis.js';
import { onBook, type CostedRisk } from './exposure/costed-risk.js';
import { ItemLines } from './exposure/item-lines.js';
import { checkExcessFactors, rateItems, scheduleOf } from './exposure/items.js';
import { totalOf } from './exposure/peril-cost.js';
import type { Risk } from './schema/risk.js';
import type { Worksheet } from './worksheet.js';

export function costRisk(basis: Basis, risk: Risk, sheet?: Worksheet): CostedRisk {
  const hasCosts = basis.perils.length > 0;
  const lines = !hasCosts ? undefined : sheet && new ItemLines(basis, sheet);
  const totals = rateItems(
    basis,
    { ...scheduleOf(basis, risk), isItemised: sheet !== undefined },
    lines?.visit,
  );
  lines?.write(totals);
  if (totals.exposure === 0) totals.notes.warn('No item has any exposure.');
  for (const question of risk.openQuestions ?? [])
    totals.notes.refer('cover', `A question about the broker's files is still open. ${question}`);
  checkExcessFactors(basis, risk, totals.notes);
  if (
    (risk.runAway ?? 'medium') !== 'medium' &&
    basis.perils.every(({ peril }) => peril.definition.large?.basis !== 'table')
  ) {
    totals.notes.warn(
      'The book has no table of loads by run-away exposure, so `runAway` does not affect the price.',
    );
  }
  const costed = onBook(basis, totals, risk, sheet);
  costed.risk = risk;
  if (!hasCosts) return costed;
  if (risk.experience) {
    sheet?.begin('experience');
    Object.assign(costed, rateExperience(costed, risk, risk.experience, sheet));
    costed.stages.blended = sumOf(costed.costs, totalOf);
  }
  if (risk.riskAdjustments) {
    sheet?.begin('cover');
    costed.costs = adjustForRisk(basis, costed.costs, risk.riskAdjustments, sheet);
  }
  costed.stages.adjusted = sumOf(costed.costs, totalOf);
  return costed;
}
