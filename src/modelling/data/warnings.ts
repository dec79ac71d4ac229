// Signs that the data are not what the model takes them for. Each would silently give wrong rates.
import { termInYears } from '../../core/calendar.js';
import { counted, formatCell } from '../../core/format.js';
import { labelKey, quoted } from '../../core/label.js';
import { sumOf } from '../../core/sum-of.js';
import { allTerms, declaredPerils, inExpression } from '../model-parts.js';
import type { Model } from '../model.js';
import { leakingFactors } from './leakage.js';
import { claimCountOf, rowsWhere, totalsBy, type ModelData } from './model-data.js';

export const dataWarnings = (model: Model, data: ModelData): string[] => [
  ...partYears(model, data),
  ...otherUnits(model, data),
  ...claimFreePeriods(data),
  ...outcomesAsFactors(model, data),
  ...termsAsFactors(model),
  ...blankExcesses(model, data),
];

/** A few days either way are a renewal date that moved, or an end written as the next year's start. */
const YEAR_TOLERANCE = 0.02;

function partYears({ policies }: Model, data: ModelData): string[] {
  const { start, end } = data;
  if (policies.exposure !== undefined || !start || !end) return [];
  const rows = rowsWhere(
    data.rowCount,
    (row) => Math.abs(termInYears(start[row], end[row]) - 1) > YEAR_TOLERANCE,
  );
  if (rows.length === 0) return [];
  return [
    `The cover is not a year on ${counted(rows.length, 'row')} of ${data.file}, first at ${data.place(rows[0])}, ` +
      'yet each row counts as one unit-year. Name a column of unit-years in `policies.exposure`.',
  ];
}

/** A whole year in each unit that cover is counted in. */
const UNITS = [
  { unit: 'days', year: [364, 365, 366], divisor: 365 },
  { unit: 'weeks', year: [52], divisor: 52 },
  { unit: 'months', year: [12], divisor: 12 },
];

/** What a column of exposure seems to be counted in, if not years: it stops at a year, and often reaches one. */
export function unitOfExposure(exposure: Float64Array) {
  const largest = exposure.reduce((most, each) => Math.max(most, each), 0);
  return UNITS.find(({ unit, year }) => {
    const whole = exposure.filter((each) => year.includes(Math.round(each))).length / exposure.length;
    // Twelve is also a likely number of vehicles, and 365 is not.
    return unit === 'days' ? whole > 0.1 || year.includes(largest) : whole > 0.3 && year.includes(largest);
  });
}

function otherUnits({ policies, exposureUnit = '' }: Model, { exposure }: ModelData): string[] {
  const found = unitOfExposure(exposure);
  if (!found || exposureUnit.toLowerCase().includes(found.unit.slice(0, -1))) return [];
  const { unit, divisor } = found;
  return [
    `${policies.exposure} looks like ${unit}, but is taken as unit-years. If it is in ${unit}, every rate is ${divisor} times too low. ` +
      `Add \`derive: { Years: ${inExpression(policies.exposure!)} / ${divisor} }\` to \`policies\`, and give \`exposure: Years\`.`,
  ];
}

/** Where this many claims are expected, having none is unlikely to be chance. */
const MANY_CLAIMS = 10;

function claimFreePeriods({ period, exposure, claims }: ModelData): string[] {
  if (!period) return [];
  const { codes, levels } = period;
  const perils = [...claims.values()];
  const claimed = new Set(perils.flatMap(({ rows }) => Array.from(rows, (row) => codes[row])));
  const exposures = totalsBy(codes, levels.length, exposure);
  const frequency = claimCountOf(claims) / sumOf([...claimed], (code) => exposures[code]);
  return levels.flatMap((label, code) => {
    const expected = frequency * exposures[code];
    if (claimed.has(code) || !(expected >= MANY_CLAIMS)) return [];
    return (
      `The period ${quoted(label)} has no claims, but the other periods suggest about ${formatCell(expected, 'integer')}. ` +
      'If its claims are missing, remove its rows: they lower every rate.'
    );
  });
}

const outcomesAsFactors = (model: Model, data: ModelData): string[] =>
  leakingFactors(model, data).map(({ name, extent, leftOut }) => {
    const finding =
      extent === 'all'
        ? `${name} reveals which rows had claims, so it is probably not known when a risk is quoted.`
        : `${name} almost reveals which rows had claims, so it may not be known when a risk is quoted.`;
    return leftOut
      ? `${finding} It is left out of the automatic terms. To rate on it, list the \`terms\` yourself.`
      : `${finding} If so, remove it from \`factors\`.`;
  });

function termsAsFactors(model: Model): string[] {
  const rated = new Set(allTerms(model).flatMap(({ factors }) => factors.map(labelKey)));
  return (['excess', 'limit'] as const).flatMap((key) => {
    const column = model.policies[key];
    if (column === undefined || !rated.has(labelKey(column))) return [];
    return `${column} is both each row's ${key} and a rating factor. A quote must then give it twice, as \`${key}\` and as the factor, or one of its two effects is missed. Leave it out of the terms, unless it also marks a kind of risk.`;
  });
}

function blankExcesses(model: Model, data: ModelData): string[] {
  const { excess } = data;
  if (!excess || declaredPerils(model).every(({ keys }) => keys.cover?.excess !== undefined)) return [];
  const rows = rowsWhere(data.rowCount, (row) => Number.isNaN(excess[row]));
  if (rows.length === 0) return [];
  return [
    `${model.policies.excess} is blank on ${counted(rows.length, 'row')} of ${data.file}, first at ${data.place(rows[0])}, and is taken as no excess. If a blank means a standard excess, give that as \`cover.excess\`.`,
  ];
}
