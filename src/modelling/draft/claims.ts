// How a claims file joins its policies, and which rows it gives claims to.
import { isoDate } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { columnKey } from '../../core/label.js';
import { numberRows } from '../../statistics/glm/numbering.js';
import type { Folder } from '../../tables/folder.js';
import { inExpression } from '../model-parts.js';
import { withoutGaps } from '../search/rewrite.js';
import { columnsOf, HEADINGS, type Column } from './columns.js';

export async function claimsOf(file: string, policies: Column[], period: Column | undefined, folder: Folder) {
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
      ? { [period.name]: `year(${inExpression(date.name)})` }
      : undefined;
  const join = [key, ...(needsPeriod && (derive ?? inClaims(period)) ? [period] : [])];
  // A claim must find one row, so more of the shared columns are added until they tell the rows apart.
  const rowsToldApart = (keys: Column[]) => numberRows(keys, key.values.length).firsts.length;
  for (const column of shared.toSorted((a, b) => Number(a.type === 'date') - Number(b.type === 'date')))
    if (rowsToldApart([...join, column]) > rowsToldApart(join)) join.push(column);
  const numbers = columns.filter(({ type }) => type === 'number');
  const headed = (heading: RegExp) => numbers.find(({ words }) => heading.test(words))?.name;
  const [paid, outstanding] = [/\bpaid\b/, /\b(outstanding|reserves?|os)\b/].map(headed);
  const source = withoutGaps({
    file,
    derive,
    join: join.map(({ name }) => name),
    amount: headed(/\bincurred\b/) ?? (paid && outstanding ? [paid, outstanding] : headed(HEADINGS.amount)),
  });
  const inClaimsFile = (column: Column) =>
    columns.find(({ name }) => columnKey(name) === columnKey(column.name));
  const keyOfClaim = (column: Column, claim: number): string => {
    const own = inClaimsFile(column);
    if (own) return own.labels.levels[own.labels.codes[claim]] ?? '';
    return Number.isNaN(date!.values[claim]) ? '' : isoDate(date!.values[claim]).slice(0, 4);
  };
  const claimed = new Set(
    Array.from(columns[0].values, (_, claim) =>
      join.map((column) => column.labels.find(keyOfClaim(column, claim))).join(),
    ),
  );
  const hasClaims = Uint8Array.from(key.values, (_, row) =>
    Number(claimed.has(join.map(({ labels }) => labels.codes[row]).join())),
  );
  return { source, hasClaims };
}

const isKey = ({ words }: Column): boolean => HEADINGS.identifier.test(words) || HEADINGS.account.test(words);
