// Every value of a book that can be adjusted without changing its structure.
import { normalQuantile } from '../../statistics/normal.js';
import type { RateBook } from '../schema/rate-book.js';
import { GLM_KINDS, type RateRow, type GlmKind } from '../schema/relativities.js';
import { loadingFigures } from './loadings.js';
import { pointerTo } from './pointer.js';
import type { Figure, FigureGroup } from './schema.js';

/** What a fit estimated for a table. Its standard errors are on the log scale. */
export type Estimates = (
  peril: string,
  kind: GlmKind,
  factors: string[],
) => { levels: string[]; fitted: number; standardError: number | null }[] | undefined;

export const EXAMPLES_TITLE = 'What the examples expect';

const KIND_NAMES = { frequency: 'frequency', severity: 'severity', purePremium: 'pure premium' };

const STEP_NUMBERS = {
  value: 'value',
  times: 'multiplier',
  plus: 'amount added',
  otherwise: 'otherwise',
  min: 'minimum',
  max: 'maximum',
};

/** Whether the book is unedited since its fit. If so, a row with no `fitted` holds the fitted value itself. */
export const isAsFitted = ({ provenance }: RateBook): boolean =>
  provenance?.model !== undefined && provenance.editedFrom === undefined;

function fittedPart(book: RateBook, isCurve: boolean, estimates: ReturnType<Estimates> = []) {
  const byLevels = new Map(estimates.map((row) => [JSON.stringify(row.levels), row]));
  const z = normalQuantile(0.975);
  return (row: RateRow): Pick<Figure, 'fitted' | 'interval'> => {
    const estimate = byLevels.get(JSON.stringify(row.levels));
    if (!estimate) return { fitted: row.fitted ?? (isAsFitted(book) ? row.value : undefined) };
    const { fitted, standardError } = estimate;
    if (!standardError) return { fitted };
    const reaches = [-z * standardError, z * standardError];
    const interval = reaches.map((reach) => (isCurve ? fitted + reach : fitted * Math.exp(reach)));
    return interval.every(Number.isFinite) ? { fitted, interval } : { fitted };
  };
}

function* costGroups(book: RateBook, estimatesOf?: Estimates): Generator<FigureGroup> {
  const perils = Object.entries(book.perils);
  const models = perils.flatMap(([peril, definition]) =>
    GLM_KINDS.flatMap((kind) => {
      const name = perils.length > 1 ? `${peril} ${KIND_NAMES[kind]}` : KIND_NAMES[kind];
      const title = name.charAt(0).toUpperCase() + name.slice(1);
      return definition[kind] ? [{ peril, kind, title, ...definition[kind] }] : [];
    }),
  );
  for (const { peril, kind, title, tables } of models) {
    for (const [at, { factors, rows }] of tables.entries()) {
      const isCurve = factors.some((name) => book.factors[name].kind === 'curve');
      const fittedOf = fittedPart(book, isCurve, estimatesOf?.(peril, kind, factors));
      yield {
        kind: isCurve ? 'coefficient' : 'relativity',
        title: `${title}: ${factors.map((name) => book.factors[name].label ?? name).join(' × ')}`,
        figures: rows.map((row, position) => ({
          id: pointerTo(['perils', peril, kind, 'tables', at, 'rows', position, 'value']),
          label: row.levels.join(' × ') || 'Coefficient',
          value: row.value,
          format: 'number',
          ...fittedOf(row),
          exposure: row.exposure,
          refer: row.refer,
        })),
      };
    }
  }
  yield {
    kind: 'base',
    title: 'Base rates',
    figures: models.map(({ peril, kind, title, base }) => ({
      id: pointerTo(['perils', peril, kind, 'base']),
      label: title,
      value: base,
      format: 'number',
    })),
  };
}

function* tariffGroups({ tariff: { tables = {}, steps = [] } = {} }: RateBook): Generator<FigureGroup> {
  for (const [name, { label, keys, rows }] of Object.entries(tables)) {
    const isOfText = !rows.some((row) => typeof row[keys.length] === 'number');
    yield {
      kind: 'table',
      title: `Table ${label ?? name}: ${keys.join(' × ')}`,
      figures: rows.map((row, at) => ({
        id: pointerTo(['tariff', 'tables', name, 'rows', at, keys.length]),
        label: row.slice(0, keys.length).join(' × '),
        value: row[keys.length],
        format: typeof row[keys.length] === 'string' || isOfText ? 'text' : 'number',
      })),
    };
  }
  yield {
    kind: 'step',
    title: 'Figures in the tariff steps',
    figures: steps.flatMap((step, at) =>
      Object.entries(STEP_NUMBERS).flatMap(([key, words]): Figure[] => {
        const value = step[key as keyof typeof STEP_NUMBERS];
        if (typeof value !== 'number') return [];
        const id = pointerTo(['tariff', 'steps', at, key]);
        return [{ id, label: `${step.label ?? step.id}, ${words}`, value, format: 'number' }];
      }),
    ),
  };
}

/** New rates give new premiums, so an adjustment must be able to say what its examples should now come to. */
const exampleGroup = ({ examples = [] }: RateBook): FigureGroup => ({
  kind: 'example',
  title: EXAMPLES_TITLE,
  figures: examples.flatMap(({ name, expect }, at) =>
    Object.entries(expect).flatMap(([key, wanted]) =>
      [wanted].flat().map((value, place) => ({
        id: pointerTo(['examples', at, 'expect', key, ...(Array.isArray(wanted) ? [place] : [])]),
        label: `${name}: ${key}${Array.isArray(wanted) ? `, no. ${place + 1}` : ''}`,
        value,
        format: 'number' as const,
      })),
    ),
  ),
});

export function figuresOf(book: RateBook, estimates?: Estimates): FigureGroup[] {
  const loadings: FigureGroup = { kind: 'loading', title: 'Loadings', figures: loadingFigures(book) };
  const [ofTariff, ofCosts] = [[...tariffGroups(book)], [...costGroups(book, estimates), loadings]];
  // With no steps, its tables are only look-ups.
  const groups = book.tariff?.steps ? [...ofTariff, ...ofCosts] : [...ofCosts, ...ofTariff];
  return [...groups, exampleGroup(book)].filter(({ figures }) => figures.length > 0);
}
