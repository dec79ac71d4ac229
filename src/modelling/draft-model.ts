// A first model file for a user's own tables. Every guess is remarked on in the file.
import { InputError } from '../core/errors.js';
import { columnKey, listed } from '../core/label.js';
import { numberRows } from '../statistics/glm/numbering.js';
import type { Folder } from '../tables/folder.js';
import { previewTable } from '../tables/read.js';
import type { ColumnRequest } from '../tables/table.js';
import { readWithBadRows, columnOfFault } from './data/reading/bad-cells.js';
import { SAMPLE_ROWS, typeOfCells } from './data/reading/cell-types.js';
import { givesClaimsAway, unitOfExposure } from './data/warnings.js';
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

interface Column {
  name: string;
  type: ColumnRequest['type'];
  /** Its heading in lower-case words. */
  words: string;
  /** Numbers, days, or a code for each label. A blank is NaN. */
  values: Float64Array;
  distinct: number;
}

async function columnsOf(file: string, folder: Folder): Promise<Column[]> {
  const { headers, rows } = await previewTable({ file }, folder, SAMPLE_ROWS);
  const guesses = headers.flatMap((name, at): ColumnRequest[] => {
    const type = typeOfCells(rows.map((row) => row[at]));
    return name
      ? [{ name, type: type === 'text' ? 'label' : type, allowBlank: true, dashIsBlank: true }]
      : [];
  });
  const labels = guesses.map((guess) => ({ ...guess, type: 'label' as const }));
  const table = await readWithBadRows({ file, ignoreCurrency: true }, [...guesses, ...labels], folder, {});
  const faults = [...table.badRows.values()].flat().map(columnOfFault);
  return guesses.map(({ name, type: guess }) => {
    // A few cells that are not numbers are mistakes, for the fit to name. Many make it a column of labels.
    const isLabels = faults.filter((key) => key === columnKey(name)).length > table.rowCount / 20;
    const type = isLabels ? 'label' : guess;
    const values =
      type === 'label'
        ? Float64Array.from(table.labels(name).codes, (code) => (code < 0 ? NaN : code))
        : table[type === 'date' ? 'dates' : 'numbers'](name);
    const words = name
      .replace(/([a-z])([A-Z])|([A-Z]{2})([a-z]{3})/g, '$1$3 $2$4')
      .replace(/[_.\W]+/g, ' ')
      .toLowerCase();
    return { name, type, words, values, distinct: table.labels(name).levelCount };
  });
}

const HEADINGS = {
  exposure:
    /\b(expo\w*|earned years|(policy|vehicle|unit|car) ?years|duration|days|insured years)\b|^(years|insured)$/,
  count:
    /\b(claims? ?(count|nb|n|freq\w*)|(n|nb|no|num|number|count)( of)? ?(claims?|clm))\b|^(claims|freq\w*)$/,
  amount:
    /\b(incurred|(claims?|clm|loss) ?(amounts?|amt|costs?|cst|charges?|size)\d?|payments?|paid)\b|^(loss|losses|claim|cost|amount)$/,
  premium: /\b(premium|prem|charged|gwp)\b/,
  period: /^((policy|underwriting|uw|accident|calendar|exposure) )?(year|yr|period)$/,
  account:
    /\b(account|client|customer|insured|policy ?holder|fleet|policy|pol)( ?(id|no|num|number|ref|name|code))?$/,
  identifier: /\b(id|ref|reference|no|num|number)$|^id\b/,
  outcome: /\b(claims?|clm|loss|losses|incurred|paid|severity|premium)\b/,
  history: /\b(no ?claims?|prior|previous|past|last|free|history|bonus|ncd)\b/,
  latitude: /\b(lat|latitude)\b/,
  longitude: /\b(lon|long|lng|longitude)\b/,
  place: /\b(post ?code|postal|zip|pc|commune|municipality|district|sector)\b/,
};

/** A number with no more values than this is taken as levels. */
const FEW_VALUES = 10;

/** The text of a model file, and what its user should check. Its files are named as they were given. */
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
  const period = take(HEADINGS.period, ({ distinct }) => distinct > 1 && distinct <= 100);
  const account = take(HEADINGS.account, ({ distinct }) => distinct > FEW_VALUES && distinct < rowCount);
  const [latitude, longitude] = [HEADINGS.latitude, HEADINGS.longitude].map((heading) =>
    take(heading, isNumber),
  );
  const place = latitude && longitude && take(HEADINGS.place, () => true);

  const claims =
    options.claims === undefined ? undefined : await claimsOf(options.claims, columns, period, folder);
  if (!claims && !count && !amount) {
    throw new InputError({
      file: options.policies,
      message: `No column looks like a count or a cost of claims: ${listed(columns.map(({ name }) => name))}. Name a claims file, or head those columns ClaimCount and ClaimAmount.`,
    });
  }
  const outcome = count ?? amount;
  const hasClaims = outcome && Uint8Array.from(outcome.values, (value) => Number(value > 0));
  const reasonToLeave = ({ name, type, words, distinct, values }: Column) => {
    if (type === 'date') return 'a date';
    if (distinct < 2) return 'one value';
    if (HEADINGS.outcome.test(words) && !HEADINGS.history.test(words)) return 'may tell the outcome';
    if (hasClaims && givesClaimsAway(values, hasClaims)) return 'tells which rows had claims';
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
    };

  const unit = exposure && unitOfExposure(exposure.values);
  const years = columns.some(({ name }) => columnKey(name) === 'years') ? 'UnitYears' : 'Years';
  const terms = Object.keys(factors).length > 0 ? 'auto' : [];
  const [hasCounts, hasAmounts] = claims ? [true, claims.amount !== undefined] : [count, amount].map(Boolean);
  const model = withoutGaps({
    name: options.name,
    currency: options.currency,
    policies: withoutGaps({
      file: options.policies,
      derive: unit && { [years]: `${inExpression(exposure.name)} / ${unit.divisor}` },
      exposure: unit ? years : exposure?.name,
      account: account?.name,
      period: period?.name,
      premium: premium?.name,
      ...(!claims && { claimCount: count?.name, claimAmount: amount?.name }),
    }),
    claims,
    factors,
    frequency: hasCounts ? { terms } : undefined,
    [hasCounts ? 'severity' : 'purePremium']: hasAmounts ? { terms } : undefined,
  });
  const warnings = [
    !exposure &&
      'No column looks like exposure, so each row counts as one unit-year. If one is, name it in `policies.exposure`.',
    unit && `${exposure.name} looks like ${unit.unit}, so it is divided by ${unit.divisor}.`,
    !hasAmounts && 'No column looks like the cost of claims, so the model is of counts alone.',
    left.length > 0 && `These columns are not factors: ${listed(left, Infinity)}.`,
  ].filter((warning) => typeof warning === 'string');
  const advice = [
    'A draft, from the headings and values of the files. Check what each column was taken for.',
    'Remove any factor that is not known when a risk is quoted, or that you may not rate on.',
    'It has no `cap` on claims and no `pricing`, so its premiums are the bare cost of claims.',
  ];
  return { text: modelText(model, [...advice, ...warnings].join('\n')), warnings };
}

function factorOf({ type, values, distinct, words }: Column): ModelFactor {
  const hasBlanks = values.includes(NaN);
  if (type === 'number' && distinct > FEW_VALUES && !HEADINGS.place.test(words) && !/\bcode$/.test(words))
    return { bands: 'auto', ...(hasBlanks && { ownLevel: ['blank'] }) };
  return hasBlanks ? { blank: 'Not given' } : {};
}

async function claimsOf(file: string, policies: Column[], period: Column | undefined, folder: Folder) {
  const columns = await columnsOf(file, folder);
  const inClaims = ({ name }: Column) => columns.some((column) => columnKey(column.name) === columnKey(name));
  const shared = policies
    .filter((column) => inClaims(column) && column !== period && !HEADINGS.outcome.test(column.words))
    .sort((a, b) => Number(isKey(b)) - Number(isKey(a)) || b.distinct - a.distinct);
  const key = shared.at(0);
  if (!key) {
    throw new InputError({
      file,
      message:
        'No heading here is also in the policy file, so claims cannot be joined to policies. Give the policy number the same heading in both.',
    });
  }
  const needsPeriod = period !== undefined && key.distinct < key.values.length;
  const date = columns.find(
    ({ type, words }) => type === 'date' && !/\b(report|notif|clos|settle)/.test(words),
  );
  const derive =
    needsPeriod && !inClaims(period) && date
      ? { [period.name]: `left(${inExpression(date.name)}, 4)` }
      : undefined;
  const join = [key, ...(needsPeriod && (derive ?? inClaims(period)) ? [period] : [])];
  // A claim must find one row, so more of the shared columns are added until they tell the rows apart.
  const rowsToldApart = (keys: Column[]) => numberRows(keys, key.values.length).firsts.length;
  for (const column of shared.toSorted((a, b) => Number(a.type === 'date') - Number(b.type === 'date')))
    if (rowsToldApart([...join, column]) > rowsToldApart(join)) join.push(column);
  const numbers = columns.filter(({ type }) => type === 'number');
  const headed = (heading: RegExp) => numbers.find(({ words }) => heading.test(words))?.name;
  const [paid, outstanding] = [/\bpaid\b/, /\b(outstanding|reserves?|os)\b/].map(headed);
  return withoutGaps({
    file,
    derive,
    join: join.map(({ name }) => name),
    amount: headed(/\bincurred\b/) ?? (paid && outstanding ? [paid, outstanding] : headed(HEADINGS.amount)),
  });
}

const isKey = ({ words }: Column): boolean => HEADINGS.identifier.test(words) || HEADINGS.account.test(words);
