import type { Factor, Peril } from '../../book/schema/rate-book.js';
import type { Tariff } from '../../book/schema/tariff.js';
import type { Progress } from '../../core/progress.js';
import { predict } from '../../statistics/glm/predict.js';
import { pick, rowsWhere } from '../data/model-data.js';
import type { TariffSpec } from '../model-parts.js';
import { boundsOf } from '../shaping/bounds.js';
import { onFixedBase } from '../shaping/fixed.js';
import { moveLimits, type LastTariff } from '../shaping/move-limits.js';
import { selectRelativities } from '../shaping/select.js';
import { estimate, isUsable, leastRestriction, restrictedProblem, usable } from './estimate.js';
import type { TariffDetail, TariffFit } from './fit-result.js';
import { atObservations, observationsOf, type Observations, type PerilRows } from './observations.js';
import { designTariff, type TariffDesign } from './tariff-design.js';
import { poolingWarnings, rateTable, tabled, termFit } from './term-table.js';

interface TariffTask {
  title: string;
  spec: TariffSpec;
  cap?: number;
  factors: Map<string, Factor>;
  peril: PerilRows;
  appliesTo: Peril['appliesTo'];
  last?: LastTariff;
  warn: (message: string) => void;
  progress?: Progress;
}

export interface FittedTariff {
  tariff: Tariff;
  summary: TariffFit;
  detail: TariffDetail;
  /** The model's prediction for each policy row: per unit of exposure, or per claim. */
  rates: Float64Array;
}

/** Fits one GLM of a peril, shapes it, and writes it as rate tables. */
export function fitTariff({
  title,
  spec,
  cap,
  factors,
  peril,
  appliesTo,
  last,
  warn,
  progress,
}: TariffTask): FittedTariff {
  progress?.(`Fitting the ${title}`, 0);
  const started = performance.now();
  const observations = observationsOf(spec, peril, cap);
  const design = designTariff(title, spec, factors, peril, observations);
  const bounds = design.terms.map((term) => boundsOf(term, moveLimits(term, factors, last, warn)));
  const isShaped =
    spec.terms.some(({ shape }) => Object.keys(shape).length > 0) || last?.maxMove !== undefined;

  const least = design.terms.map(leastRestriction);
  const unshaped = estimate(design, least);
  const selection = isShaped
    ? selectRelativities(design, least, bounds, unshaped, { units: unitsOf(peril, observations), progress })
    : undefined;
  const fit = selection?.fit ?? usable(design, unshaped);
  const seconds = (performance.now() - started) / 1000;

  const plain = { fit: unshaped, coefficients: unshaped.terms.map(({ coefficients }) => coefficients) };
  // Shaping may be just what makes a model estimable.
  const fitted = selection && !isUsable(unshaped) ? selection.first : plain;
  if (fitted !== plain)
    warn(`The ${title} cannot be fitted unshaped, so its fitted values are already fixed or shrunk.`);
  const { intercept, coefficients } = selection ?? { intercept: fit.intercept, ...plain };
  const terms = design.terms.map((term, at) =>
    termFit(term, {
      fitted: fitted === plain ? onFixedBase(term, plain.coefficients[at]) : fitted.coefficients[at],
      ties: least[at].ties,
      estimates: fitted.fit.terms[at],
      selected: coefficients[at],
      fixed: bounds[at].fixed,
      strengths: selection?.strengths[at],
    }),
  );
  design.terms.flatMap((term, at) => poolingWarnings(term, terms[at], appliesTo)).forEach(warn);

  const base = tabled(Math.exp(intercept));
  const parameters = selection?.parameters ?? fit.parameterCount;
  const effects = { intercept, terms: coefficients.map((values) => ({ coefficients: values })) };
  const rates =
    selection || observations.rows
      ? predict({ rowCount: peril.data.rowCount, variables: design.variables, terms: design.terms }, effects)
      : pick(fit.means, fit.cells.cellOfRow);
  return {
    tariff: { base, tables: terms.map((term) => rateTable(term, isShaped)) },
    summary: {
      family: observations.family.name,
      observations: design.problem.rowCount,
      parameters,
      deviance: fit.deviance,
      nullDeviance: unshaped.nullDeviance,
      dispersion: fit.dispersion,
      aic: fit.aic === null ? null : fit.aic + 2 * (parameters - fit.parameterCount),
      converged: fit.outcome === 'converged',
      iterations: fit.iterations,
      seconds,
      base,
      terms,
    },
    detail: detailOf(design, observations, rates, {
      problem: restrictedProblem(design, least),
      fit: unshaped,
    }),
    rates,
  };
}

const FEW_ACCOUNTS = 20;

const policyRows = ({ rows, response }: Observations) => rows ?? rowsWhere(response.length, () => true);

/** An account's years are alike, so cross-validation must not learn from some and score on others. */
function unitsOf({ data: { account } }: PerilRows, observations: Observations): Int32Array {
  const accounts = account && atObservations(observations, account.codes);
  return accounts && new Set(accounts).size >= FEW_ACCOUNTS ? accounts : policyRows(observations);
}

function detailOf(
  { problem: { response, scale, weights, family } }: TariffDesign,
  observations: Observations,
  rates: Float64Array,
  unshaped: TariffDetail['unshaped'],
): TariffDetail {
  let rows: Int32Array | undefined;
  let observed: Float64Array | undefined;
  // Only a report reads these two, and each is as long as the data.
  return {
    get rows() {
      return (rows ??= policyRows(observations));
    },
    get observed() {
      return (observed ??= scale ? response.map((count, row) => count / scale[row]) : response);
    },
    predicted: atObservations(observations, rates),
    weights: (scale ?? weights)!,
    power: family.power,
    unshaped,
  };
}
