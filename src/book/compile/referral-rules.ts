import type { Expression, ExpressionOptions } from '../expression/load.js';
import type { ReferralRule } from '../schema/assumptions.js';
import { POLICY } from '../tariff/levels.js';
import type { CompiledStep } from '../tariff/steps.js';
import { checkedExpression, type CompiledFactor, type CompiledFactors } from './factors.js';

/** What a rule can read besides the factors. A factor of the same name comes first. */
const POLICY_VARIABLES = [
  'exposure',
  'items',
  'term',
  'business',
  'excess',
  'limit',
  'retention',
  'commission',
  'claimCount',
  'expectedClaims',
  'experienceYears',
  'experienceRatio',
  'riskAdjustment',
  'net',
  'technical',
  'quoted',
  'adequacy',
  'lossRatio',
  'tariff',
] as const;
export type PolicyVariable = (typeof POLICY_VARIABLES)[number];

export interface CompiledRule {
  reason: string;
  expression: Expression;
  factors: CompiledFactor[];
  variables: PolicyVariable[];
  /** The tariff's steps for the policy. */
  steps: CompiledStep[];
}

export function compileRules(
  rules: ReferralRule[],
  factors: CompiledFactors,
  steps: CompiledStep[],
  options: ExpressionOptions,
): Promise<CompiledRule[]> {
  const ofPolicy = steps.filter(
    ({ level, definition }) => level === POLICY && !POLICY_VARIABLES.some((name) => name === definition.id),
  );
  const known = [
    ...factors.byName.keys(),
    ...POLICY_VARIABLES,
    ...ofPolicy.map(({ definition }) => definition.id),
  ];
  return Promise.all(
    rules.map(async ({ when, reason }, at) => {
      const expression = await checkedExpression(when, known, `referrals[${at}].when`, options);
      const isRead = (name: string) => expression.variables.includes(name);
      return {
        reason,
        expression,
        factors: factors.all.filter(({ name }) => isRead(name)),
        variables: POLICY_VARIABLES.filter((name) => isRead(name) && !factors.byName.has(name)),
        steps: ofPolicy.filter(({ definition }) => isRead(definition.id)),
      };
    }),
  );
}
