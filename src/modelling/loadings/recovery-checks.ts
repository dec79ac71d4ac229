// Whether a model loads each cost once: an error where it surely does not, and a warning where it may not.
import { percent } from '../../core/format.js';
import { quoted } from '../../core/label.js';
import { errorAt } from '../../studies/error-at.js';
import type { AllocatedClass } from '../../studies/expenses/allocation/class-total.js';
import type { ClaimsHandlingResult } from '../../studies/expenses/claims/result.js';
import type { PolicyCostingResult } from '../../studies/expenses/policies/result.js';
import { money } from '../../studies/expenses/wording.js';
import type { Folder } from '../../tables/folder.js';
import { namesStudy, type ModelPricing } from './model-pricing.js';
import { premiumRelatedRate } from './policy-loadings.js';

interface Cited<Result> {
  file: string;
  result: Result;
}

export interface ExpenseStudies {
  policies?: Cited<PolicyCostingResult>;
  claims?: Cited<ClaimsHandlingResult>;
}

export function checkAllocations(
  { policies, claims }: ExpenseStudies,
  currency: string,
  folder: Folder,
): void {
  const drawn = [policies, claims].flatMap((cited) =>
    cited?.result.allocation ? { file: cited.file, ...cited.result.allocation } : [],
  );
  for (const { study, currency: own } of drawn.filter((used) => (used.currency ?? currency) !== currency)) {
    throw errorAt('pricing')(`${study} is in ${own}, and this model in ${currency}. Use one currency.`);
  }
  if (drawn.length < 2) return;
  const place = (used: AllocatedClass & { file: string }) => folder.beside(used.file).path(used.study);
  if (place(drawn[0]) === place(drawn[1]) && drawn[0].class === drawn[1].class) return;
  const [first, second] = drawn.map((used) => `${used.file} costs ${quoted(used.class)} of ${used.study}`);
  throw errorAt('pricing.claimsHandling')(
    `${first}, but ${second}. Give both the same class of the same allocation, so that each cost is loaded once.`,
  );
}

export function recoveryWarnings(model: ModelPricing, { policies, claims }: ExpenseStudies): string[] {
  return [
    ...(policies ? policyWarnings(model, policies) : []),
    ...(claims ? claimsWarnings(model, claims, policies) : []),
  ];
}

function policyWarnings(model: ModelPricing, { file, result }: Cited<PolicyCostingResult>): string[] {
  const [takesFixed, takesRate] = [namesStudy(model.perPolicy), namesStudy(model.expenses)];
  const rate = premiumRelatedRate(model, result);
  const rest = `${money(result.premiumRelated)}${rate === null ? '' : `, or ${percent(rate)}`}`;
  const handling = result.allocation?.functions.claims;
  const warnings = [
    takesFixed &&
      !takesRate &&
      result.premiumRelated > 0 &&
      (model.expenses === undefined
        ? `The premium-related cost in ${file} (${rest}) is not loaded. To recover it, name the study under \`expenses\` too.`
        : `\`perPolicy\` carries the fixed costs of ${file}, so \`expenses\` should cover only the rest (${rest}). More would load them twice.`),
    takesRate &&
      !takesFixed &&
      result.perPolicy > 0 &&
      `\`expenses\` leaves out the fixed cost in ${file}, ${money(result.perPolicy)} a policy. To recover it, name the study under \`perPolicy\` too.`,
    namesStudy(model.movements) &&
      !takesFixed &&
      model.perPolicy !== undefined &&
      '`movements` are charged when they happen, so the stated `perPolicy` should leave their cost out.',
    handling !== undefined &&
      handling > 0 &&
      model.claimsHandling === undefined &&
      `${file} leaves out claims handling (${money(handling)}), and so does the model. Give \`claimsHandling\`.`,
    handling === 0 &&
      model.claimsHandling !== undefined &&
      `The allocation behind ${file} has no claims function, so its policy costs may include what \`claimsHandling\` loads again. Give the claims department \`function: claims\`.`,
  ];
  return warnings.filter((warning) => warning !== false);
}

function claimsWarnings(
  model: ModelPricing,
  { file, result }: Cited<ClaimsHandlingResult>,
  policies?: Cited<PolicyCostingResult>,
): string[] {
  const { allocation } = result;
  const warnings = [
    result.fixed > 0 &&
      `${file} carries fixed costs as in a run-off. For a going concern, price from a study without \`fixed\`.`,
    allocation !== null &&
      policies?.result.allocation === null &&
      Math.abs((policies.result.projection?.past ?? policies.result.total) - allocation.total) < 1 &&
      `The total in ${policies.file} is the class's whole cost, so claims handling is loaded twice. Take that total from ${allocation.study}.`,
    allocation !== null &&
      model.expenses === undefined &&
      model.perPolicy === undefined &&
      `The class's other expenses in ${allocation.study} (${money(allocation.total - allocation.functions.claims)}) are not loaded. Give \`perPolicy\` and \`expenses\`.`,
  ];
  return warnings.filter((warning) => warning !== false);
}
