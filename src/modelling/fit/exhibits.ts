import { TARIFF_KINDS, type TariffKind } from '../../book/schema/tariff.js';
import { formatCell, type CellFormat } from '../../core/format.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { reconciliationExhibit } from '../data/reconciliation.js';
import { sizeExhibits } from '../diagnostics/sizes/exhibits.js';
import { SOLE_PERIL } from '../model-parts.js';
import type { FitResult, TermFit } from './fit-result.js';

const MOST_ROWS = 25;
const KIND_NAMES = { frequency: 'Frequency', severity: 'Severity', purePremium: 'Pure premium' };

export const tariffName = (peril: string, kind: TariffKind): string =>
  peril === SOLE_PERIL ? KIND_NAMES[kind] : `${KIND_NAMES[kind]} of ${peril}`;

const columns = (formats: Record<string, CellFormat>) =>
  Object.entries(formats).map(([label, format]) => ({ label, format }));

/** A fit in brief: the relativities, then the data, the models and the cost that they come to. */
export function fitExhibits({ data, perils, claimSizes = {}, exhibits }: FitResult): Exhibit[] {
  const tariffs = Object.entries(perils).flatMap(([peril, fits]) =>
    TARIFF_KINDS.flatMap((kind) => (fits[kind] ? [{ name: tariffName(peril, kind), ...fits[kind] }] : [])),
  );
  return [
    reconciliationExhibit(data),
    ...tariffs.flatMap(({ name, terms }) => terms.map((term) => termExhibit(name, term))),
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
      rows: tariffs.map((fit) => [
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
    'Large load': 'percent',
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

function termExhibit(tariff: string, { term, curve, rows, shrink, smooth }: TermFit): Exhibit {
  const isShaped = rows.some(({ fitted, selected }) => fitted !== selected);
  const values: Record<string, CellFormat> = isShaped
    ? { Fitted: 'factor', Selected: 'factor' }
    : { [curve ? 'Coefficient' : 'Relativity']: 'factor' };
  const strengths = Object.entries({ Shrunk: shrink, Smoothed: smooth }).filter(([, claims]) => claims);
  return {
    title: `${tariff} by ${term}`,
    columns: columns({
      Level: 'text',
      Exposure: 'money',
      Claims: 'integer',
      ...values,
      'Std error': 'factor',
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
      ...strengths.map(
        ([how, claims]) => `${how} with a strength of ${formatCell(claims, 'number')} claims.`,
      ),
    ],
  };
}
