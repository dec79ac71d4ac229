import type { Peril } from '../../book/schema/rate-book.js';
import { InputError } from '../../core/errors.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { catastropheLoad, largeLoad, type LoadBasis } from '../../pricing/exposure/peril-cost.js';
import { severityCurve } from '../../statistics/severity-curve.js';
import { Citations } from '../../studies/citations.js';
import { resolvePatterns, valuationDay } from '../../studies/development/patterns.js';
import type { StudySource } from '../../studies/study-source.js';
import type { Folder } from '../../tables/folder.js';
import type { Claims } from '../data/model-data.js';
import { tabled } from '../fit/term-table.js';
import { SOLE_PERIL } from '../model-parts.js';
import { agreementWarnings } from './agreement.js';
import { cohortsOf } from './cohorts.js';
import { resolveCurve, sizesOf } from './curve.js';
import { developClaims } from './develop.js';
import { largeClaimExhibits, restatementExhibit } from './exhibits.js';
import type { AssumptionInput, Work } from './input.js';
import type { ModelAssumptions } from './keys.js';
import { resolveLarge } from './large.js';
import { withinLimit } from './limit.js';
import { trendClaims, UNDATED } from './trend.js';

export interface Assumptions {
  /** At ultimate and on the cost date. A count may be fractional; the amount is for all of it. */
  claims: Claims;
  peril: Pick<Peril, 'development' | 'trend' | 'curve' | 'large'>;
  /** Large cost over capped cost, on the book's basis. */
  largeLoad: number;
  /** By the key that cites each study. */
  provenance: Record<string, StudySource>;
  exhibits: Exhibit[];
  warnings: string[];
}

/** The model's defaults, with the peril's own in their place key by key. */
function specOf({ model, peril, cap }: AssumptionInput): ModelAssumptions {
  const own = model.perils && Object.hasOwn(model.perils, peril) ? model.perils[peril] : {};
  const merged = <Keys extends object>(shared?: Keys, its?: Keys) => (shared ?? its) && { ...shared, ...its };
  // A default for large claims passes over a peril with no cap, such as glass.
  const sharesLarge = cap !== undefined || Object.keys(model.perils ?? {}).length < 2;
  return {
    development: merged(model.development, own.development),
    trend: merged(model.trend, own.trend),
    curve: own.curve ?? model.curve,
    large: merged(sharesLarge ? model.large : undefined, own.large),
  };
}

async function restateClaims(work: Work) {
  const { development, trend } = work.spec;
  const asAt = development && valuationDay(development);
  const patterns = development && (await resolvePatterns(development, work.citations));
  const cohorts = asAt !== undefined || trend ? cohortsOf(work.data) : undefined;
  const steps: [string, Claims][] = [['reported', work.claims]];
  const limited = withinLimit(work);
  if (limited) steps.push(['limited', limited]);
  const latest = () => steps[steps.length - 1][1];
  if (development && patterns && asAt !== undefined) {
    if (!cohorts)
      throw new InputError({ path: 'development', message: `${UNDATED}; or give \`asAt: ultimate\`.` });
    steps.push(['developed', developClaims(work, latest(), cohorts, asAt, patterns, development)]);
  }
  const trended = trend && (await trendClaims(work, latest(), cohorts, asAt));
  if (trended) steps.push(['trended', trended.claims]);
  if (cohorts) work.exhibits.push(restatementExhibit(cohorts, steps));
  return {
    claims: latest(),
    ...(patterns && { development: patterns }),
    ...(trended && { trend: trended.trend }),
  };
}

async function curveOf(work: Work, claims: Claims) {
  const spec = await resolveCurve(work, claims);
  return { spec, curve: spec && severityCurve(spec) };
}

/** Fitted figures are cut to what a spreadsheet keeps, as the relativities are. */
const forTheBook = <Value>(value: Value): Value =>
  JSON.parse(JSON.stringify(value), (_, each: unknown) =>
    typeof each === 'number' ? tabled(each) : each,
  ) as Value;

/** Brings one peril's claims to ultimate and to the cost date, and settles what the book assumes of them. */
export async function resolveAssumptions(input: AssumptionInput, folder: Folder): Promise<Assumptions> {
  const citations = new Citations(folder);
  const work: Work = { ...input, spec: specOf(input), citations, exhibits: [], warnings: [] };
  const named = (text: string) => (input.peril === SOLE_PERIL ? text : `${input.peril}: ${text}`);
  /** A fault in the model file names its peril; one in a cited study is the study's alone. */
  const placing = <Result>(path: string | undefined, step: Promise<Result>) =>
    step.catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        error.faults.map((fault) => (fault.file ? fault : { path, ...fault, message: named(fault.message) })),
      );
    });

  const { claims, ...inTime } = await placing(undefined, restateClaims(work));
  const { spec, curve } = await placing('curve', curveOf(work, claims));
  const large = await placing('large', resolveLarge(work, claims, curve));
  const peril = forTheBook({ ...inTime, curve: spec, large });
  const { cap, cover } = input;
  const basis: LoadBasis = { definition: { cap, large }, curve, largestClaim: cover?.limit ?? Infinity };
  const loads = {
    large: cap === undefined ? 0 : largeLoad(basis, cap, 1, 'medium'),
    catastrophe: catastropheLoad(basis),
  };
  if (curve || large) work.warnings.push(...agreementWarnings(basis, sizesOf(claims)));
  const exhibits = [...work.exhibits, ...largeClaimExhibits(cap, claims, peril, loads)];
  return {
    claims,
    peril,
    largeLoad: loads.large,
    provenance: citations.sources,
    exhibits: exhibits.map((exhibit) => ({ ...exhibit, title: named(exhibit.title) })),
    warnings: [...citations.warnings, ...work.warnings.map(named)],
  };
}
