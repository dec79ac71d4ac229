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
import type { Work } from './input.js';
import type { ModelAssumptions } from './keys.js';
import { settled, sizeOf } from './restate.js';

/** A tail study that the model cites, which must be in the model's money. */
export async function citedTail(work: Work, name: string, path: string) {
  const { result, spec } = await work.citations.run(tailStudy, name, path);
  const { costDate } = work.model;
  if (costDate !== undefined && spec.costDate !== undefined && spec.costDate !== costDate) {
    const message = `${name} is in the money of ${spec.costDate}, and the model in that of ${costDate}. Give them one \`costDate\`.`;
    throw new InputError({ path, message });
  }
  if (spec.costDate === undefined && work.spec.trend?.severity) {
    work.citations.warnings.add(
      `${name} has no \`costDate\`, so its amounts are taken to be in the money of ${costDate}. If they are older, give it \`inflation\`.`,
    );
  }
  return { ...result, maximum: Math.min(spec.maximum ?? Infinity, spec.limit ?? Infinity) };
}

export const sizesOf = (claims: Claims) =>
  claimSizes(claims.amounts.map((_, claim) => settled(sizeOf(claims, claim))));

const marksOf = ({ cap }: Work) => (cap === undefined ? [] : [cap]);

/**
 * So that excesses and limits can be quoted unasked: the claims as they stand. Claims that had a limit
 * say nothing of higher ones without a tail.
 */
function defaultCurve(work: Work, claims: Claims): SeverityCurveSpec | undefined {
  const sizes = work.data.listed ? sizesOf(claims) : new Float64Array();
  if (sizes.length < FEWEST_FOR_A_DEFAULT) return undefined;
  const limit = work.cover?.limit;
  if (limit === undefined) return fitBody(sizes, { marks: marksOf(work) });
  const threshold = automaticThreshold(sizes, limit);
  if (!fitTail(sizes, threshold, limit)) return undefined;
  const { spec, warnings } = fitCurve(sizes, { threshold, limit, marks: marksOf(work) });
  work.warnings.push(...warnings);
  return spec;
}

function needsCurve({ basis, limitTable, loadTable = [] }: ModelAssumptions['large'] = {}): boolean {
  const isDerived = loadTable === 'derive' || !(Array.isArray(loadTable) || 'study' in loadTable);
  return basis === 'curve' || limitTable !== undefined || isDerived;
}

/** The peril's claim-size curve: stated, from a study, or fitted to its restated claims. */
export async function resolveCurve(work: Work, claims: Claims): Promise<SeverityCurveSpec | undefined> {
  const { curve = needsCurve(work.spec.large) ? 'fit' : undefined } = work.spec;
  if (curve === undefined) return defaultCurve(work, claims);
  if (curve === 'none') return undefined;
  const given = curve === 'fit' ? { fit: {} } : curve;
  if ('study' in given) return (await citedTail(work, given.study, 'curve')).curve;
  if (!('fit' in given)) return given;
  if (!work.data.listed) {
    const message =
      "A curve is fitted to single claims, and this model has only each policy's total. Give a `claims` file, or state the curve.";
    throw new InputError({ path: 'curve', message });
  }
  const { spec, warnings } = curveThrough(sizesOf(claims), {
    ...given.fit,
    limit: work.cover?.limit,
    marks: marksOf(work),
  });
  work.warnings.push(...warnings);
  return spec;
}
