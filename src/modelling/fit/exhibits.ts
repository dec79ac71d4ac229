import { GLM_KINDS, type GlmKind } from '../../book/schema/relativities.js';
import { formatCell, type CellFormat } from '../../core/format.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { reconciliationExhibit } from '../data/reconciliation.js';
import { sizeExhibits } from '../diagnostics/sizes/exhibits.js';
import { SOLE_PERIL } from '../model-parts.js';
import { searchExhibit } from '../search/exhibit.js';
import { PENALTY_KEYS } from '../shaping/shape.js';
import type { FitResult, TermFit } from './fit-result.js';

const MOST_ROWS = 25;
const KIND_NAMES = { frequency: 'Frequency', severity: 'Severity', purePremium: 'Pure premium' };

export const glmName = (peril: string, kind: GlmKind): string =>
  peril === SOLE_PERIL ? KIND_NAMES[kind] : `${KIND_NAMES[kind]} of ${peril}`;

/** The same within a sentence. */
export const glmTitle = (peril: string, kind: GlmKind): string =>
  glmName(peril, kind).replace(/^./, (initial) => initial.toLowerCase());

const SHAPING = { shrink: 'Shrunk', smooth: 'Smoothed', neighbours: 'Pulled toward its neighbours' };

/** What was done to a table. */
export const shapingNotes = (term: TermFit): string[] => [
  ...PENALTY_KEYS.filter((key) => term[key]).map(
    (key) => `${SHAPING[key]} with a strength of ${formatCell(term[key], 'number')} claims.`,
  ),
  ...(term.control
    ? ['This is a control: it has no table in the book, and the base rate includes its average effect.']
    : []),
];

const columns = (formats: Record<string, CellFormat>) =>
  Object.entries(formats).map(([label, format]) => ({ label, format }));

/** A fit in brief: the relativities, then the data, the models and the cost that they come to. */
export function fitExhibits({ data, perils, claimSizes = {}, exhibits, found }: FitResult): Exhibit[] {
  const glms = Object.entries(perils).flatMap(([peril, fits]) =>
    GLM_KINDS.flatMap((kind) => (fits[kind] ? [{ name: glmName(peril, kind), ...fits[kind] }] : [])),
  );
  return [
    reconciliationExhibit(data),
    ...(found?.searches ?? []).map(({ peril, kind, tables }) =>
      searchExhibit(`Tables tried for the ${glmTitle(peril, kind)}`, tables),
    ),
    ...glms.flatMap(({ name, terms }) => terms.map((term) => termExhibit(name, term))),
    ...exhibits,
    ...sizeExhibits(claimSizes),
    {
      title: 'Models',
      columns: columns({
        '': 'text',
        Base: 'number',
        Observations: 'integer',
        Parameters: 'number',
        Deviance: 'money',
        'Null deviance': 'money',
      }),
      rows: glms.map((fit) => [
        fit.name,
        fit.base,
        fit.observations,
        fit.parameters,
        fit.deviance,
        fit.nullDeviance,
      ]),
    },
    costExhibit(perils),
  ];
}

export const costExhibit = (perils: FitResult['perils']): Exhibit => ({
  title: 'Cost',
  columns: columns({
    Peril: 'text',
    Claims: 'integer',
    Cost: 'money',
    Cap: 'number',
    'Capped cost': 'money',
    Balance: 'factor',
    'Large-claim load': 'percent',
  }),
  rows: Object.entries(perils).map(([name, fit]) => [
    name,
    fit.claimCount,
    fit.cost,
    fit.cap ?? null,
    fit.cappedCost,
    fit.balance,
    fit.largeLoad,
  ]),
});

function termExhibit(glm: string, fit: TermFit): Exhibit {
  const { term, curve, rows } = fit;
  const isShaped = rows.some(({ fitted, selected }) => fitted !== selected);
  const values: Record<string, CellFormat> = isShaped
    ? { Fitted: 'factor', Selected: 'factor' }
    : { [curve ? 'Coefficient' : 'Relativity']: 'factor' };
  return {
    title: `${glm} by ${term}`,
    columns: columns({
      Level: 'text',
      Exposure: 'money',
      Claims: 'integer',
      ...values,
      'Standard error': 'factor',
    }),
    rows: rows
      .slice(0, MOST_ROWS)
      .map((row) => [
        (row.levels.join(', ') || 'curve') + (row.pooled ? ' (refers)' : ''),
        row.exposure,
        row.claimCount,
        ...(isShaped ? [row.fitted] : []),
        row.selected,
        row.standardError,
      ]),
    notes: [
      ...(rows.length > MOST_ROWS
        ? [`The other ${formatCell(rows.length - MOST_ROWS, 'integer')} rows are in the book's table.`]
        : []),
      ...shapingNotes(fit),
    ],
  };
}
