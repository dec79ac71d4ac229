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
import { toTablePrecision } from '../fit/term-table.js';
import { SOLE_PERIL } from '../model-parts.js';
import { hasSizesByItem } from '../sizes/choice.js';
import { fitSizes } from '../sizes/fit-sizes.js';
import { groundUpLosses, unstatedLimitWarnings } from '../sizes/ground-up.js';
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
import type { AssumptionInput, AssumptionContext } from './input.js';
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
  // The model's `large` does not apply to a peril with no cap, such as glass.
  const sharesLarge = cap !== undefined || Object.keys(model.perils ?? {}).length < 2;
  return {
    development: merged(model.development, own.development),
    trend: merged(model.trend, own.trend),
    curve: own.curve ?? model.curve,
    large: merged(sharesLarge ? model.large : undefined, own.large),
  };
}

async function restateClaims(context: AssumptionContext) {
  const { development, trend } = context.spec;
  const isSized = hasSizesByItem(context);
  const asAt = development && valuationDay(development);
  const patterns = development && (await resolvePatterns(development, context.citations));
  const cohorts = asAt !== undefined || trend ? cohortsOf(context.data) : undefined;
  context.warnings.push(...(cohorts?.assumptions ?? []));
  const steps: [string, Claims][] = [['reported', context.claims]];
  const limited = withinLimit(context);
  if (limited) steps.push(['limited', limited]);
  const latest = () => steps[steps.length - 1][1];
  let growth: [Claims, Claims] | undefined;
  if (development && patterns && asAt !== undefined) {
    if (!cohorts)
      throw new InputError({ path: 'development', message: `${UNDATED}; or give \`asAt: ultimate\`.` });
    growth = [latest(), developClaims(context, latest(), cohorts, asAt, patterns, development)];
    steps.push(['developed', growth[1]]);
  }
  const byLayer = patterns && layerPatterns(context, patterns, growth, cohorts);
  const trends = trend && new PerilTrends(context, cohorts, asAt);
  const { claims, sized } = await (isSized ? trendGroundUp : trendNet)(context, latest(), trends);
  if (trends) steps.push(['trended', claims]);
  if (cohorts) context.exhibits.push(restatementExhibit(cohorts, steps));
  return {
    claims,
    sized,
    ...(patterns && { development: { ...patterns, ...byLayer } }),
    ...(trends && { trend: trends.trend }),
  };
}

type Trended = { claims: Claims; sized?: SizedPeril };

/** With one curve for all, the trend acts on claims as they were paid, and they still stop at the limit. */
async function trendNet(context: AssumptionContext, claims: Claims, trends?: PerilTrends): Promise<Trended> {
  if (!trends) return { claims };
  const resolve = (kind: TrendKind) =>
    trends.resolve(kind, claims, (cohorts, days) => fitTrend(context, kind, claims, cohorts, days));
  const [count, size] = [await resolve('frequency'), await resolve('severity')];
  return {
    claims: restate(
      claims,
      { count: count.ofClaim, size: size.ofClaim },
      () => context.cover?.limit ?? Infinity,
    ),
  };
}

/** Each claim is brought to the cost date with the terms that it was paid on, and the sizes are fitted to both. */
async function trendGroundUp(
  context: AssumptionContext,
  claims: Claims,
  trends?: PerilTrends,
): Promise<Trended> {
  const { rowCover, factors } = context;
  const fitSeverity = (cohorts: Cohorts, days: number[]) =>
    rowCover.varies || rowCover.lowestExcess > 0
      ? fitGroundUpTrend(context, claims, cohorts, days)
      : fitTrend(context, 'severity', claims, cohorts, days);
  const size = (await trends?.resolve('severity', claims, fitSeverity)) ?? NO_TREND;
  const losses = groundUpLosses(claims, rowCover, size.ofClaim);
  const rows = new RowSizes(
    context,
    await compileFactors(Object.fromEntries(factors)),
    fitSizes(context, losses),
    size.ofRow,
  );
  const sized = new SizedPeril(context, rows, losses, claims);
  // More claims pass a fixed excess each year, and that is no trend in frequency.
  const fitFrequency = (cohorts: Cohorts, days: number[]) =>
    fitTrend(
      { ...context, exposure: context.exposure.map((units, row) => units * sized.passing[row]) },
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

async function curveOf(context: AssumptionContext, claims: Claims) {
  const spec = await resolveCurve(context, claims);
  return { spec, curve: spec && severityCurve(spec) };
}

/** Rounds fitted figures to the precision that a spreadsheet keeps, like the relativities. */
const roundedForBook = <Value>(value: Value): Value =>
  JSON.parse(JSON.stringify(value), (_, each: unknown) =>
    typeof each === 'number' ? toTablePrecision(each) : each,
  ) as Value;

/** Brings one peril's claims to ultimate and to the cost date, and settles what the book assumes of them. */
export async function resolveAssumptions(input: AssumptionInput, folder: Folder): Promise<Assumptions> {
  const citations = new Citations(folder);
  const rowCover = rowCoverOf(input);
  const context: AssumptionContext = {
    ...input,
    cover: rowCover.book,
    rowCover,
    spec: specOf(input),
    citations,
    exhibits: [],
    warnings: [],
  };
  const named = (text: string) => (input.peril === SOLE_PERIL ? text : `${input.peril}: ${text}`);
  /** An error in the model file names its peril. An error in a cited study already names its own file. */
  const withPerilContext = <Result>(path: string | undefined, step: Promise<Result>) =>
    step.catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        error.faults.map((fault) => (fault.file ? fault : { path, ...fault, message: named(fault.message) })),
      );
    });

  const { claims, sized, ...inTime } = await withPerilContext(undefined, restateClaims(context));
  const { cap, cover } = context;
  // With sizes for each item, one curve for all is needed only to derive a table of attritional limits.
  const pooled = sized && context.spec.large?.limitTable && severityCurve(fitBody(sizesOf(claims), {}));
  // A market curve gives each item its own loads, as fitted sizes do.
  const market =
    typeof context.spec.curve === 'object' && isStated(context.spec.curve) ? context.spec.curve : undefined;
  const { spec, curve } =
    (sized ?? market)
      ? { spec: market, curve: pooled }
      : await withPerilContext('curve', curveOf(context, claims));
  const large = await withPerilContext(
    'large',
    resolveLarge(context, claims, curve, sized, market !== undefined),
  );
  const peril = { cover, ...roundedForBook({ ...inTime, curve: spec, large }) };
  const basis: LoadBasis = { definition: { cap, large }, curve, largestClaim: cover?.limit ?? Infinity };
  const loads =
    (sized ?? market)
      ? undefined
      : {
          large: cap === undefined ? 0 : largeLoad(basis, cap, 1, 'medium'),
          catastrophe: catastropheLoad(basis),
        };
  if (loads && (curve || large)) context.warnings.push(...agreementWarnings(basis, sizesOf(claims)));
  if (sized) context.warnings.push(...unstatedLimitWarnings(context.claims, sized.losses));
  const exhibits = [
    ...context.exhibits,
    ...(market ? [] : largeClaimExhibits(cap, claims, peril, sized ?? loads!)),
  ];
  return {
    claims,
    peril,
    largeLoad: market && cap !== undefined ? NaN : (loads?.large ?? 0),
    sized,
    provenance: citations.sources,
    exhibits: exhibits.map((exhibit) => ({ ...exhibit, title: named(exhibit.title) })),
    warnings: [...citations.warnings, ...context.warnings.map(named)],
  };
}
