import { fitBody } from '../../actuarial/large-claims/fit-curve.js';
import { compileFactors } from '../../book/compile/factors.js';
import type { Peril } from '../../book/schema/rate-book.js';
import { isStated } from '../../book/schema/stated-curves.js';
import { InputError } from '../../core/errors.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { catastropheLoad, largeLoad, type LoadBasis } from '../../pricing/exposure/loads.js';
import { severityCurve } from '../../statistics/severity-curve.js';
import { Citations } from '../../studies/citations.js';
import { resolvePatterns, valuationDay } from '../../studies/development/patterns.js';
import type { StudySource } from '../../studies/study-source.js';
import type { TrendKind } from '../../studies/trend/exhibit.js';
import type { Folder } from '../../tables/folder.js';
import type { Claims } from '../data/model-data.js';
import { tabled } from '../fit/term-table.js';
import { SOLE_PERIL } from '../model-parts.js';
import { hasSizesByItem } from '../sizes/choice.js';
import { fitSizes } from '../sizes/fit-sizes.js';
import { groundUpLosses, pileWarnings } from '../sizes/ground-up.js';
import { RowSizes } from '../sizes/row-sizes.js';
import { SizedPeril } from '../sizes/sized-peril.js';
import { fitGroundUpTrend } from '../sizes/trend.js';
import { agreementWarnings } from './agreement.js';
import { layerPatterns } from './attritional-pattern.js';
import { cohortsOf, type Cohorts } from './cohorts.js';
import { resolveCurve, sizesOf } from './curve.js';
import { developClaims } from './develop.js';
import { largeClaimExhibits, restatementExhibit } from './exhibits.js';
import { fitTrend } from './fit-trend.js';
import type { AssumptionInput, Work } from './input.js';
import type { ModelAssumptions } from './keys.js';
import { resolveLarge } from './large.js';
import { withinLimit } from './limit.js';
import { restate } from './restate.js';
import { rowCoverOf } from './row-cover.js';
import { NO_TREND, PerilTrends, UNDATED } from './trend.js';

export interface Assumptions {
  /** At ultimate and on the cost date. A count may be fractional; the amount is for all of it. */
  claims: Claims;
  peril: Pick<Peril, 'development' | 'trend' | 'curve' | 'large' | 'cover'>;
  /** Large cost over capped cost, on the book's basis. With `sized`, it is known only after the fit; on a stated curve, only for each item. */
  largeLoad: number;
  sized?: SizedPeril;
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
  const isSized = hasSizesByItem(work);
  const asAt = development && valuationDay(development);
  const patterns = development && (await resolvePatterns(development, work.citations));
  const cohorts = asAt !== undefined || trend ? cohortsOf(work.data) : undefined;
  work.warnings.push(...(cohorts?.assumptions ?? []));
  const steps: [string, Claims][] = [['reported', work.claims]];
  const limited = withinLimit(work);
  if (limited) steps.push(['limited', limited]);
  const latest = () => steps[steps.length - 1][1];
  let growth: [Claims, Claims] | undefined;
  if (development && patterns && asAt !== undefined) {
    if (!cohorts)
      throw new InputError({ path: 'development', message: `${UNDATED}; or give \`asAt: ultimate\`.` });
    growth = [latest(), developClaims(work, latest(), cohorts, asAt, patterns, development)];
    steps.push(['developed', growth[1]]);
  }
  const byLayer = patterns && layerPatterns(work, patterns, growth, cohorts);
  const trends = trend && new PerilTrends(work, cohorts, asAt);
  const { claims, sized } = await (isSized ? trendGroundUp : trendNet)(work, latest(), trends);
  if (trends) steps.push(['trended', claims]);
  if (cohorts) work.exhibits.push(restatementExhibit(cohorts, steps));
  return {
    claims,
    sized,
    ...(patterns && { development: { ...patterns, ...byLayer } }),
    ...(trends && { trend: trends.trend }),
  };
}

type Trended = { claims: Claims; sized?: SizedPeril };

/** With one curve for all, the trend acts on claims as they were paid, and they still stop at the limit. */
async function trendNet(work: Work, claims: Claims, trends?: PerilTrends): Promise<Trended> {
  if (!trends) return { claims };
  const resolve = (kind: TrendKind) =>
    trends.resolve(kind, claims, (cohorts, days) => fitTrend(work, kind, claims, cohorts, days));
  const [count, size] = [await resolve('frequency'), await resolve('severity')];
  return {
    claims: restate(
      claims,
      { count: count.ofClaim, size: size.ofClaim },
      () => work.cover?.limit ?? Infinity,
    ),
  };
}

/** Each claim is brought to the cost date with the terms that it was paid on, and the sizes are fitted to both. */
async function trendGroundUp(work: Work, claims: Claims, trends?: PerilTrends): Promise<Trended> {
  const { rowCover, factors } = work;
  const fitSeverity = (cohorts: Cohorts, days: number[]) =>
    rowCover.varies || rowCover.lowestExcess > 0
      ? fitGroundUpTrend(work, claims, cohorts, days)
      : fitTrend(work, 'severity', claims, cohorts, days);
  const size = (await trends?.resolve('severity', claims, fitSeverity)) ?? NO_TREND;
  const losses = groundUpLosses(claims, rowCover, size.ofClaim);
  const rows = new RowSizes(
    work,
    await compileFactors(Object.fromEntries(factors)),
    fitSizes(work, losses),
    size.ofRow,
  );
  const sized = new SizedPeril(work, rows, losses, claims);
  // More claims pass a fixed excess each year, and that is no trend in frequency.
  const fitFrequency = (cohorts: Cohorts, days: number[]) =>
    fitTrend(
      { ...work, exposure: work.exposure.map((units, row) => units * sized.passing[row]) },
      'frequency',
      claims,
      cohorts,
      days,
    );
  const count = (await trends?.resolve('frequency', claims, fitFrequency)) ?? NO_TREND;
  return {
    claims: trends ? restate(claims, { count: count.ofClaim, size: size.ofClaim }, () => Infinity) : claims,
    sized,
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
  const rowCover = rowCoverOf(input);
  const work: Work = {
    ...input,
    cover: rowCover.book,
    rowCover,
    spec: specOf(input),
    citations,
    exhibits: [],
    warnings: [],
  };
  const named = (text: string) => (input.peril === SOLE_PERIL ? text : `${input.peril}: ${text}`);
  /** A fault in the model file names its peril; one in a cited study is the study's alone. */
  const placing = <Result>(path: string | undefined, step: Promise<Result>) =>
    step.catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        error.faults.map((fault) => (fault.file ? fault : { path, ...fault, message: named(fault.message) })),
      );
    });

  const { claims, sized, ...inTime } = await placing(undefined, restateClaims(work));
  const { cap, cover } = work;
  // With sizes for each item, one curve for all is needed only to derive a table of attritional limits.
  const pooled = sized && work.spec.large?.limitTable && severityCurve(fitBody(sizesOf(claims), {}));
  // A market curve gives each item its own loads, as fitted sizes do.
  const market =
    typeof work.spec.curve === 'object' && isStated(work.spec.curve) ? work.spec.curve : undefined;
  const { spec, curve } =
    (sized ?? market) ? { spec: market, curve: pooled } : await placing('curve', curveOf(work, claims));
  const large = await placing('large', resolveLarge(work, claims, curve, sized, market !== undefined));
  const peril = { cover, ...forTheBook({ ...inTime, curve: spec, large }) };
  const basis: LoadBasis = { definition: { cap, large }, curve, largestClaim: cover?.limit ?? Infinity };
  const loads =
    (sized ?? market)
      ? undefined
      : {
          large: cap === undefined ? 0 : largeLoad(basis, cap, 1, 'medium'),
          catastrophe: catastropheLoad(basis),
        };
  if (loads && (curve || large)) work.warnings.push(...agreementWarnings(basis, sizesOf(claims)));
  if (sized) work.warnings.push(...pileWarnings(work.claims, sized.losses));
  const exhibits = [
    ...work.exhibits,
    ...(market ? [] : largeClaimExhibits(cap, claims, peril, sized ?? loads!)),
  ];
  return {
    claims,
    peril,
    largeLoad: market && cap !== undefined ? NaN : (loads?.large ?? 0),
    sized,
    provenance: citations.sources,
    exhibits: exhibits.map((exhibit) => ({ ...exhibit, title: named(exhibit.title) })),
    warnings: [...citations.warnings, ...work.warnings.map(named)],
  };
}
