import type { Pricing } from '../../book/schema/pricing.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { Citations } from '../../studies/citations.js';
import { errorAt } from '../../studies/error-at.js';
import type { ClaimsHandlingResult } from '../../studies/expenses/claims/result.js';
import { claimsHandling } from '../../studies/expenses/claims/study.js';
import { policyCosting } from '../../studies/expenses/policies/study.js';
import type { StudySource } from '../../studies/study-source.js';
import type { Folder } from '../../tables/folder.js';
import type { ModelData } from '../data/model-data.js';
import { exposureRates } from './exposure-rates.js';
import { namesStudy, type ModelPricing } from './model-pricing.js';
import { policyCountWarnings } from './policy-count.js';
import { POLICY_KEYS, policyLoadings } from './policy-loadings.js';
import { checkAllocations, recoveryWarnings, type ExpenseStudies } from './recovery-checks.js';

export interface Loadings {
  pricing: Pricing;
  /** By the key that names each study, such as `pricing.perPolicy`. */
  provenance: Record<string, StudySource>;
  exhibits: Exhibit[];
  warnings: string[];
}

/** Turns a model file's `pricing` into the book's, running the studies that it names and checking them on `data`. */
export async function resolveLoadings(
  { currency, pricing: model = {} }: { currency: string; pricing?: ModelPricing },
  folder: Folder,
  data?: ModelData,
): Promise<Loadings> {
  const citations = new Citations(folder);
  const { rates, exhibits } = await exposureRates(model, citations, folder);
  const resolved: Pricing = { ...rates };
  const studies: ExpenseStudies = {};

  const cited = policyCostingKeys(model, folder);
  if (cited.length > 0) {
    const [{ key, file }] = cited;
    const outcome = await citations.run(policyCosting, file, `pricing.${key}`);
    for (const other of cited) citations.sources[`pricing.${other.key}`] = outcome.source;
    studies.policies = { file, result: outcome.result };
    Object.assign(resolved, policyLoadings(model, outcome.result, currency));
    exhibits.push(...outcome.exhibits);
  }
  if (namesStudy(model.claimsHandling)) {
    const { study: file, as } = model.claimsHandling;
    const outcome = await citations.run(claimsHandling, file, 'pricing.claimsHandling');
    studies.claims = { file, result: outcome.result };
    resolved.claimsHandling = handlingLoading(outcome.result, as === 'perClaim');
    exhibits.push(...outcome.exhibits);
  }
  checkAllocations(studies, currency, folder);

  // Every key that names a study is in `resolved`.
  const keys = Object.entries({ ...model, ...resolved }).filter(([, value]) => value !== undefined);
  const warnings = [...citations.warnings, ...recoveryWarnings(model, studies)];
  if (data && studies.policies && namesStudy(model.perPolicy)) {
    warnings.push(...policyCountWarnings(studies.policies.file, studies.policies.result.policies, data));
  }
  return { pricing: Object.fromEntries(keys), provenance: citations.sources, exhibits, warnings };
}

/** They share one study, which cuts one total into parts that do not overlap. */
function policyCostingKeys(model: ModelPricing, folder: Folder): { key: string; file: string }[] {
  const cited = POLICY_KEYS.flatMap((key) => {
    const value = model[key];
    return namesStudy(value) ? { key, file: value.study } : [];
  });
  const other = cited.find(({ file }) => folder.path(file) !== folder.path(cited[0].file));
  if (!other) return cited;
  throw errorAt(`pricing.${other.key}`)(
    `This names ${other.file}, and \`${cited[0].key}\` names ${cited[0].file}. Name one policy-costing study, so that no cost is loaded twice.`,
  );
}

function handlingLoading({ premium }: ClaimsHandlingResult, perClaim: boolean): Pricing['claimsHandling'] {
  const fault = errorAt('pricing.claimsHandling');
  if (!premium || premium.loading === null) {
    throw fault(
      'Pricing uses the loading for the premium liability (claims that have not yet happened), and the study has none. Give it `premium` or `triangles`.',
    );
  }
  if (!perClaim) {
    if (premium.loading <= 1) return premium.loading;
    throw fault(
      "The study's expense is more than its claims. Check that `total` and `payments` are in the same units.",
    );
  }
  if (premium.counts.report <= 0)
    throw fault("The study's premium liability reports no claims. Give `reported`.");
  // Undiscounted, like the claims that it is added to: the book's own discount applies to both.
  return { perClaim: (premium.loading * premium.undiscountedPayments) / premium.counts.report };
}
