import { sum } from 'simple-statistics';
import type { ChainLadder } from '../../actuarial/development/chain-ladder.js';
import { bornhuetterFerguson, capeCodRate } from '../../actuarial/development/expected-loss.js';
import { mackErrors } from '../../actuarial/development/mack.js';
import { accidentYearPattern } from '../../actuarial/development/pattern.js';
import { InputError } from '../../core/errors.js';
import { listed, quoted } from '../../core/label.js';
import type { Study } from '../study.js';
import { developmentExhibits } from './exhibits.js';
import { readTriangle, type TriangleRead } from './read-triangle.js';
import type { DevelopmentResult } from './result.js';
import { byOrigin, selectDevelopment } from './select.js';
import { DevelopmentSpec } from './spec.js';
import type { DatedTriangle } from './triangle-time.js';

const METHODS = {
  'chain-ladder': 'chainLadder',
  'bornhuetter-ferguson': 'bornhuetterFerguson',
  'cape-cod': 'capeCod',
} as const;

export const developmentStudy: Study<typeof DevelopmentSpec, DevelopmentResult> = {
  method: 'development',
  summary:
    "Chain ladder with Mack's standard error, a tail, Bornhuetter-Ferguson and Cape Cod, on a triangle.",
  schema: DevelopmentSpec,
  async run(spec, folder) {
    const read = await readTriangle(
      spec,
      folder,
      typeof spec.exposure === 'string' ? spec.exposure : undefined,
    );
    const { triangle } = read;
    const { ladder, tail, toUltimate } = selectDevelopment(triangle, spec);
    const expected = expectedLossMethods(ladder, read, spec);
    const errors = mackErrors(ladder);
    const basis = spec.basis ?? 'chain-ladder';
    const origins = ladder.origins.map(({ origin, column, latest, toUltimate, ultimate }, row) => {
      const methods = { chainLadder: ultimate, ...expected.origins[row] };
      const chosen = methods[METHODS[basis]] ?? refuseBasis(spec);
      return {
        ...{ origin, age: triangle.ages[column], latest, toUltimate, ...methods },
        ...{ ultimate: chosen, reserve: chosen - latest, standardError: errors.origins[row] },
      };
    });
    const total = (key: 'latest' | 'ultimate' | 'reserve') => sum(origins.map((origin) => origin[key]));
    const result: DevelopmentResult = {
      basis,
      latest: total('latest'),
      ultimate: total('ultimate'),
      reserve: total('reserve'),
      standardError: errors.total,
      tail,
      capeCodRate: expected.rate,
      factors: ladder.factors.map((selected, column) => ({
        age: triangle.ages[column],
        links: ladder.links[column].length,
        average: ladder.averages[column],
        selected,
        toUltimate: ladder.toUltimate[column],
      })),
      origins,
      pattern: patternOf(toUltimate, triangle),
    };
    const warnings = [...read.warnings, ...expected.warnings, ...warningsOn(result, spec)];
    return { result, exhibits: developmentExhibits(result, triangle, spec), warnings };
  },
};

/** A fitted tail's last steps add nothing that a price would show. */
const COMPLETE = 1e-5;

function patternOf(toUltimate: { months: number; factor: number }[], triangle: DatedTriangle) {
  if (!toUltimate.every(({ factor }) => factor > 0 && factor < Infinity)) return null;
  const end = toUltimate.findIndex(({ factor }, at) => at >= triangle.ages.length && factor - 1 < COMPLETE);
  const points = toUltimate
    .slice(0, end < 0 ? undefined : end + 1)
    .map(({ months, factor }, at) => ({ months, developed: at === end ? 1 : 1 / factor }));
  return [...accidentYearPattern(points, triangle.originMonths)];
}

function exposuresOf({ triangle, exposures }: TriangleRead, { exposure }: DevelopmentSpec) {
  if (typeof exposure !== 'string') return exposure && byOrigin(triangle, exposure, 'exposure');
  const blank = exposures.findIndex(Number.isNaN);
  if (blank < 0) return exposures;
  const message = `The origin ${quoted(triangle.origins[blank])} has no ${quoted(exposure)} beside its last figure. Fill it in.`;
  throw new InputError({ path: 'exposure', message });
}

function expectedLossMethods({ origins }: ChainLadder, read: TriangleRead, spec: DevelopmentSpec) {
  const given = exposuresOf(read, spec);
  if (spec.prior !== undefined && !given) {
    const message =
      'The prior is multiplied by the exposure, so give `exposure` too. If the prior is already an amount of money, give an exposure of 1 for each origin.';
    throw new InputError({ path: 'prior', message });
  }
  const priors = typeof spec.prior === 'object' ? byOrigin(read.triangle, spec.prior, 'prior') : spec.prior;
  const exposures =
    origins.every(({ toUltimate }) => toUltimate > 0) && given?.map((each) => Math.max(0, each));
  const rate = exposures ? capeCodRate(origins, exposures) : null;
  const ultimate = (row: number, prior: number | null | undefined) =>
    exposures && typeof prior === 'number' ? bornhuetterFerguson(origins[row], prior * exposures[row]) : null;
  const negative = origins.filter((_, row) => given && given[row] < 0).map(({ origin }) => origin);
  return {
    rate,
    origins: origins.map((_, row) => ({
      exposure: given?.[row] ?? null,
      bornhuetterFerguson: ultimate(row, Array.isArray(priors) ? priors[row] : priors),
      capeCod: ultimate(row, rate),
    })),
    warnings: negative.length > 0 ? [`A negative exposure is taken as nil: ${listed(negative)}.`] : [],
  };
}

function refuseBasis({ basis, exposure, prior }: DevelopmentSpec): never {
  const message = !exposure
    ? "This method needs each origin's premium or exposure. Give `exposure`."
    : basis === 'bornhuetter-ferguson' && prior === undefined
      ? 'This method needs an expected ultimate for a unit of exposure. Give `prior`.'
      : 'This method needs some exposure, and factors above 0. Check the exposure, or select the factors.';
  throw new InputError({ path: 'basis', message });
}

function warningsOn(result: DevelopmentResult, spec: DevelopmentSpec): string[] {
  const { factors, origins, basis } = result;
  const agesWhere = (applies: (factor: DevelopmentResult['factors'][number]) => boolean) =>
    listed(factors.filter(applies).map(({ age }) => String(age)));
  const empty = agesWhere(({ average, selected }) => average === null && selected === 1);
  const reversed = agesWhere(({ selected }) => selected <= 0);
  const nil = listed(
    origins.filter((each) => each.latest === 0 && each.toUltimate > 1.1).map((each) => each.origin),
  );
  const last = factors.at(-1)?.selected ?? 1;
  return [
    factors.length === 0 && 'The triangle has one age, so it shows no development.',
    empty &&
      `There is nothing to develop from at age ${empty}, so the factor is 1. Give it under \`selected\`.`,
    reversed &&
      `The factor from age ${reversed} is nil or negative, so there is no pattern. Give it under \`selected\`.`,
    nil &&
      basis === 'chain-ladder' &&
      `The chain ladder gives an ultimate of zero to an origin with nothing reported yet (${nil}). To allow for it, give \`exposure\` and \`basis: cape-cod\`.`,
    spec.tail === undefined &&
      last > 1.01 &&
      `The last factor is ${last.toFixed(4)}, yet development stops there. Give \`tail\`: a number, or a curve.`,
  ].filter((warning): warning is string => Boolean(warning));
}
