// A first model file for a user's own tables. Every guess is remarked on in the file.
import { InputError } from '../core/errors.js';
import { columnKey, listed } from '../core/label.js';
import { numberRows } from '../statistics/glm/numbering.js';
import type { Folder } from '../tables/folder.js';
import { claimsGivenAway } from './data/leakage.js';
import { unitOfExposure } from './data/warnings.js';
import { claimsOf } from './draft/claims.js';
import { columnsOf, HEADINGS, type Column } from './draft/columns.js';
import { inExpression } from './model-parts.js';
import type { ModelFactor } from './model.js';
import { modelText } from './search/model-file.js';
import { withoutGaps } from './search/rewrite.js';

export interface DraftOptions {
  name: string;
  currency: string;
  policies: string;
  claims?: string;
}

const EXCESS = /\b(excess|deductible|deduct)\b/;

/** A number with no more values than this is taken as levels. */
const FEW_VALUES = 10;

/**
 * Drafts a model file from the columns of a policy file and an optional claims file, as `ratebook init
 * --policies` does. It returns the YAML text, with warnings about what you should check, and writes nothing.
 * The text names the files exactly as you gave them.
 *
 * @example
 * import { draftModel, localFolder } from 'ratebook';
 *
 * const { text, warnings } = await draftModel(
 *   { name: 'liability', currency: 'GBP', policies: 'policies.csv.gz', claims: 'claims.csv' },
 *   localFolder('models/liability'),
 * );
 * console.log(text, warnings);
 */
export async function draftModel(
  options: DraftOptions,
  folder: Folder,
): Promise<{ text: string; warnings: string[] }> {
  const columns = await columnsOf(options.policies, folder);
  const rowCount = columns[0]?.values.length ?? 0;
  const free = new Set(columns);
  const take = (heading: RegExp, suits: (column: Column) => boolean) => {
    const found = [...free].find((column) => heading.test(column.words) && suits(column));
    if (found) free.delete(found);
    return found;
  };
  const isNumber = ({ type }: Column) => type === 'number';
  const isNow = (column: Column) => isNumber(column) && !HEADINGS.history.test(column.words);
  const exposure = take(HEADINGS.exposure, isNumber);
  const count = take(
    HEADINGS.count,
    (column) => isNow(column) && !column.values.some((value) => value % 1 > 0),
  );
  const amount = take(HEADINGS.amount, isNow);
  const premium = take(HEADINGS.premium, isNumber);
  // Unless the book knows it, a quote at this very excess would be credited for it again.
  const excess = take(
    EXCESS,
    ({ type, distinct, values }) => type === 'number' && distinct === 1 && values.every((value) => value > 0),
  );
  const excesses = [...free].find(
    ({ type, words, distinct }) => type === 'number' && distinct > 1 && EXCESS.test(words),
  );
  const period = take(HEADINGS.period, ({ distinct }) => distinct > 1 && distinct <= 100);
  const isRepeated = ({ distinct }: Column) => distinct > FEW_VALUES && distinct < rowCount;
  // Whatever its heading, a column with one row in each period is what a panel follows.
  const isPanelKey = (column: Column) =>
    period !== undefined &&
    isRepeated(column) &&
    column.distinct * period.distinct <= 2 * rowCount &&
    column.distinct <= rowCount / 2 &&
    numberRows([column, period], rowCount).firsts.length === rowCount;
  const account = take(HEADINGS.account, isRepeated) ?? take(/^/, isPanelKey);
  const cover = exposure ? undefined : coverOf(columns);
  const [latitude, longitude] = [HEADINGS.latitude, HEADINGS.longitude].map((heading) =>
    take(heading, isNumber),
  );
  const fixesPlace = (column: Column) =>
    column.distinct > FEW_VALUES &&
    column.distinct <= rowCount / 2 &&
    numberRows([column, latitude!, longitude!], rowCount).firsts.length <= column.distinct + 1;
  const place =
    latitude &&
    longitude &&
    (take(HEADINGS.place, fixesPlace) ?? take(HEADINGS.place, () => true) ?? take(/^/, fixesPlace));
  // With no place to put on the map, they are numbers like any other.
  for (const column of place ? [] : [latitude, longitude]) if (column) free.add(column);

  const listing =
    options.claims === undefined ? undefined : await claimsOf(options.claims, columns, period, folder);
  const claims = listing?.source;
  if (!claims && !count && !amount) {
    throw new InputError({
      file: options.policies,
      message: `No column looks like a count or a cost of claims: ${listed(columns.map(({ name }) => name))}. Name a claims file, or head those columns ClaimCount and ClaimAmount.`,
    });
  }
  const outcome = count ?? amount;
  const hasClaims = outcome
    ? Uint8Array.from(outcome.values, (value) => Number(value > 0))
    : listing?.hasClaims;
  const reasonToLeave = ({ name, type, words, distinct, values }: Column) => {
    if (type === 'date') return 'a date';
    if (distinct + Number(values.includes(NaN)) < 2) return 'one value';
    if (HEADINGS.outcome.test(words) && !HEADINGS.history.test(words)) return 'may tell the outcome';
    const leak = hasClaims && claimsGivenAway(values, hasClaims);
    if (leak) return `${leak === 'all' ? '' : 'almost '}reveals which rows had claims`;
    const isKey = claims?.join.includes(name) ?? false;
    const isMany = distinct > rowCount / 2 && distinct > 50;
    return isKey || (HEADINGS.identifier.test(words) && distinct > 50) || (type === 'label' && isMany)
      ? 'an identifier'
      : undefined;
  };
  const left = [...free].flatMap((column) =>
    reasonToLeave(column) ? `${column.name} (${reasonToLeave(column)})` : [],
  );
  const factors = Object.fromEntries(
    [...free].filter((column) => !reasonToLeave(column)).map((column) => [column.name, factorOf(column)]),
  );
  if (place)
    factors[place.name] = {
      ...factorOf({ ...place, type: 'label' }),
      coordinates: { latitude: latitude.name, longitude: longitude.name },
      unknown: 'refer',
    };

  const unit = exposure && unitOfExposure(exposure.values);
  const years = columns.some(({ name }) => columnKey(name) === 'years') ? 'UnitYears' : 'Years';
  const inYears = unit ? `${inExpression(exposure.name)} / ${unit.divisor}` : cover;
  const terms = Object.keys(factors).length > 0 ? 'auto' : [];
  const [hasCounts, hasAmounts] = claims ? [true, claims.amount !== undefined] : [count, amount].map(Boolean);
  const model = withoutGaps({
    name: options.name,
    currency: options.currency,
    policies: withoutGaps({
      file: options.policies,
      derive: inYears && { [years]: inYears },
      exposure: inYears ? years : exposure?.name,
      account: account?.name,
      period: period?.name,
      premium: premium?.name,
      ...(!claims && { claimCount: count?.name, claimAmount: amount?.name }),
    }),
    claims,
    factors,
    cover: excess && { excess: excess.values[0] },
    frequency: hasCounts ? { terms } : undefined,
    [hasCounts ? 'severity' : 'purePremium']: hasAmounts ? { terms } : undefined,
  });
  const warnings = [
    cover && `No column looks like exposure, so it is worked out from the dates of cover: ${cover}.`,
    !exposure &&
      !cover &&
      'No column looks like exposure, so each row counts as one unit-year. If one is, name it in `policies.exposure`.',
    unit && `${exposure.name} looks like ${unit.unit}, so it is divided by ${unit.divisor}.`,
    excess &&
      `Every row has ${excess.name} of ${excess.values[0]}, so the claims are taken to be net of that excess.`,
    excesses &&
      `${excesses.name} is rated as a factor, so give a quote's excess as that factor. To price any excess, name the column in \`policies.excess\` instead.`,
    !hasAmounts && 'No column looks like the cost of claims, so the model is of counts alone.',
    left.length > 0 && `These columns are not factors: ${listed(left, Infinity)}.`,
  ].filter((warning) => typeof warning === 'string');
  const advice = [
    'A draft, from the headings and values of the files. Check what each column was taken for.',
    'Remove any factor that is not known when a risk is quoted, or that you may not rate on.',
    'It has no `cap` on claims and no `pricing`, so its premiums cover only the expected cost of claims.',
  ];
  return { text: modelText(model, [...advice, ...warnings].join('\n')), warnings };
}

/** Unit-years from the first and last day of cover, where some row's cover is not a year. */
function coverOf(columns: Column[]): string | undefined {
  const [start, end] = [HEADINGS.start, HEADINGS.end].map((heading) =>
    columns.find(({ type, words }) => type === 'date' && heading.test(words)),
  );
  if (!start || !end || start === end) return undefined;
  const spans = end.values.map((day, row) => day - start.values[row]);
  if (spans.some((days) => !(days >= 0)) || spans.every((days) => days >= 364 && days <= 366))
    return undefined;
  // Some systems write the day after the last.
  const countOf = (days: number) => spans.filter((each) => each === days).length;
  const days = `daysBetween(${inExpression(start.name)}, ${inExpression(end.name)})`;
  return countOf(365) > countOf(364) ? `${days} / 365` : `(${days} + 1) / 365`;
}

function factorOf({ type, values, distinct, words }: Column): ModelFactor {
  const hasBlanks = values.includes(NaN);
  if (type === 'number' && distinct > FEW_VALUES && !HEADINGS.place.test(words) && !/\bcode$/.test(words))
    return { bands: 'auto', ...(hasBlanks && { ownLevel: ['blank'] }) };
  return hasBlanks ? { blank: 'Not given' } : {};
}
