import {
  automaticThreshold,
  claimSizes,
  fitBody,
  fitCurve,
  fitTail,
} from '../../actuarial/large-claims/fit-curve.js';
import { InputError } from '../../core/errors.js';
import type { SeverityCurveSpec } from '../../statistics/severity-curve-spec.js';
import { curveThrough } from '../../studies/tail/derive.js';
import { tailStudy } from '../../studies/tail/study.js';
import type { Claims } from '../data/model-data.js';
import { FEWEST_FOR_A_DEFAULT } from '../sizes/choice.js';
import type { AssumptionContext } from './input.js';
import type { ModelAssumptions } from './keys.js';
import { withoutFloatError, sizeOf } from './restate.js';

/** A tail study that the model cites, which must be in the model's money. */
export async function citedTail(context: AssumptionContext, name: string, path: string) {
  const { result, spec } = await context.citations.run(tailStudy, name, path);
  const { costDate } = context.model;
  if (costDate !== undefined && spec.costDate !== undefined && spec.costDate !== costDate) {
    const message = `${name} is at the prices of ${spec.costDate}, and the model at those of ${costDate}. Give both the same \`costDate\`.`;
    throw new InputError({ path, message });
  }
  if (spec.costDate === undefined && context.spec.trend?.severity) {
    context.citations.warnings.add(
      `${name} has no \`costDate\`, so its amounts are taken to be at the prices of ${costDate}. If they are older, give it \`inflation\`.`,
    );
  }
  return { ...result, maximum: Math.min(spec.maximum ?? Infinity, spec.limit ?? Infinity) };
}

export const sizesOf = (claims: Claims) =>
  claimSizes(claims.amounts.map((_, claim) => withoutFloatError(sizeOf(claims, claim))));

const marksOf = ({ cap }: AssumptionContext) => (cap === undefined ? [] : [cap]);

/**
 * The claims' own distribution, so that excesses and limits can be quoted even if the model asks for no
 * curve. Claims that had a limit need a fitted tail to say anything about higher limits.
 */
function defaultCurve(context: AssumptionContext, claims: Claims): SeverityCurveSpec | undefined {
  const sizes = context.data.listed ? sizesOf(claims) : new Float64Array();
  if (sizes.length < FEWEST_FOR_A_DEFAULT) return undefined;
  const limit = context.cover?.limit;
  if (limit === undefined) return fitBody(sizes, { marks: marksOf(context) });
  const threshold = automaticThreshold(sizes, limit);
  if (!fitTail(sizes, threshold, limit)) return undefined;
  const { spec, warnings } = fitCurve(sizes, { threshold, limit, marks: marksOf(context) });
  context.warnings.push(...warnings);
  return spec;
}

function needsCurve({ basis, limitTable, loadTable = [] }: ModelAssumptions['large'] = {}): boolean {
  const isDerived = loadTable === 'derive' || !(Array.isArray(loadTable) || 'study' in loadTable);
  return basis === 'curve' || limitTable !== undefined || isDerived;
}

/** The peril's claim-size curve: stated, from a study, or fitted to its restated claims. */
export async function resolveCurve(
  context: AssumptionContext,
  claims: Claims,
): Promise<SeverityCurveSpec | undefined> {
  const { curve = needsCurve(context.spec.large) ? 'fit' : undefined } = context.spec;
  if (curve === undefined) return defaultCurve(context, claims);
  if (curve === 'none') return undefined;
  const given = curve === 'fit' ? { fit: {} } : curve;
  if ('study' in given) return (await citedTail(context, given.study, 'curve')).curve;
  if (!('fit' in given)) return given;
  if (!context.data.listed) {
    const message =
      "A curve is fitted to single claims, and this model has only each policy's total. Give a `claims` file, or state the curve.";
    throw new InputError({ path: 'curve', message });
  }
  const { spec, warnings } = curveThrough(sizesOf(claims), {
    ...given.fit,
    limit: context.cover?.limit,
    marks: marksOf(context),
  });
  context.warnings.push(...warnings);
  return spec;
}
