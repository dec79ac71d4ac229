// Conditions and subjectivities do not affect the price, but an approval or an offer depends on them.
import type { Condition, QuoteState } from '../../store/records/quote.js';

const isSame = (a: Condition) => (b: Condition) => a.kind === b.kind && a.text.trim() === b.text.trim();

const distinct = <Each extends Condition>(conditions: Each[]) =>
  conditions.filter((condition, at) => conditions.findIndex(isSame(condition)) === at);

export function withConditions(
  { conditions: before = [], status, approval }: QuoteState,
  given: Condition[],
): Partial<QuoteState> {
  const conditions = distinct(given).map((condition) => before.find(isSame(condition)) ?? condition);
  const remainingApproval = before.every((condition) => conditions.some(isSame(condition)))
    ? approval
    : undefined;
  const isAgreed = status === 'approved' || status === 'offered';
  return {
    conditions,
    approval: remainingApproval,
    status: !isAgreed ? status : remainingApproval ? 'approved' : 'draft',
  };
}

export function withApproverConditions(
  { conditions }: QuoteState,
  approver: string,
  required: Condition[] = [],
): QuoteState['conditions'] {
  if (required.length === 0) return conditions;
  return distinct([...(conditions ?? []), ...required.map((condition) => ({ ...condition, approver }))]);
}
