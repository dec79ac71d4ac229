// The form is built from the book, so a new factor needs no code.
import type { Factor, RateBook } from '../../../book/schema/rate-book.js';
import { named } from '../../../core/records.js';
import { isBlank, keysAt, withValue, type Draft, type DraftGroup } from '../../draft/draft.js';
import { isNumeric } from '../../draft/values.js';
import type { Column } from '../../grid/columns.js';
import { inWords } from '../../text/format.js';

export const factorLabel = (name: string, factor?: Factor): string => factor?.label ?? inWords(name);

export const unitName = (book: RateBook): string => book.exposureUnit ?? 'units';

/** "Vehicles" gives "Vehicle-years"; a unit that is already in years stays. */
export const unitYearsName = (book: RateBook): string =>
  inWords(
    /years?$/i.test(unitName(book))
      ? unitName(book)
      : `${unitName(book)
          .replace(/ies$/, 'y')
          .replace(/(?<!s|se)s$/, '')}_years`,
  ).replace(/ years$/, '-years');

/** What a risk may give for a factor: its levels, and the values that they stand for. */
export const choicesOf = (factor?: Factor): string[] | undefined =>
  factor?.kind === 'categorical'
    ? [...new Set([...factor.levels, ...Object.values(factor.groups ?? {}).flat()])]
    : undefined;

export const givenFactors = (book: RateBook): [string, Factor][] =>
  Object.entries(book.factors).filter(([, factor]) => factor.expression === undefined);

/** A column for each factor that a risk gives, and for any other that is `held`, so that it can be cleared. */
export function factorColumns(book: RateBook, held: string[]): (Column & { name: string })[] {
  const factors = new Map<string, Factor | undefined>(givenFactors(book));
  for (const name of held) if (!factors.has(name)) factors.set(name, undefined);
  return [...factors].map(([name, factor]) => ({
    name,
    path: ['factors', name],
    label: factorLabel(name, factor),
    kind: isNumeric(factor) ? 'number' : 'text',
    choices: choicesOf(factor),
    blank: factor?.blank?.toString(),
    span: choicesOf(factor)?.some((choice) => choice.length > 10) ? 1.5 : 1,
  }));
}

export function itemColumns(
  book: RateBook,
  items: Draft[],
  exposure: string,
  shared: (name: string) => string,
): Column[] {
  const held = items.flatMap((item) => keysAt(item, ['factors']));
  return [
    { path: ['id'], label: 'Reference', kind: 'text', span: 1.1 },
    { path: ['exposure'], label: exposure, kind: 'number', blank: '1', span: 0.9 },
    ...factorColumns(book, held)
      .filter(({ name }) => named(book.factors, name)?.per !== 'policy' || held.includes(name))
      .map((column) => ({ ...column, blank: shared(column.name) || column.blank })),
  ];
}

const OF_ONE_BOOK = {
  items: 'the schedule',
  factors: 'the shared factors',
  overrides: 'the changes at inception',
  perils: 'the perils covered',
};

/** In words, what a change of book would clear. */
export const bookValuesIn = (draft: DraftGroup): string[] =>
  Object.entries(OF_ONE_BOOK).flatMap(([key, words]) => (isBlank(draft[key]) ? [] : words));

/** The draft without the values that belong to one book. */
export const withoutBookValues = <D extends Draft>(draft: D): D =>
  Object.keys(OF_ONE_BOOK).reduce((rest, key) => withValue(rest, [key], undefined), draft);

/** The other columns of the broker's schedule, which are kept with each item but not rated. */
export const detailColumns = (items: Draft[]): Column[] =>
  [...new Set(items.flatMap((item) => keysAt(item, ['details'])))].map((name) => ({
    path: ['details', name],
    label: name,
    kind: 'text',
    span: 1.2,
  }));
