import type { Factor } from '../../book/schema/rate-book.js';
import { amountFormat, tabulate } from '../../exhibits/tabulate.js';
import { crossed, levelsByRow, oneWay, type LevelExperience } from '../../modelling/diagnostics/one-way.js';
import { shapingNotes } from '../../modelling/fit/exhibits.js';
import type { LevelFit, TermFit } from '../../modelling/fit/fit-result.js';
import { normalQuantile } from '../../statistics/normal.js';
import { chart, charts } from '../charts/chart.js';
import { levelChart } from '../charts/levels.js';
import { COLOURS } from '../charts/marks.js';
import type { Content } from '../markup.js';
import { heading } from '../page.js';
import { table } from '../table.js';
import { MEASURES, rateFormat, type ModelView } from './model-view.js';
import { shadedTable } from './shaded-tables.js';

const Z = normalQuantile(0.975);
const CURVE_STEPS = 40;
/** Rates further apart than this are drawn on a log scale. */
const WIDE_RANGE = 20;

/** With more rows than this, a heat map or a map replaces the charts by level. */
const MOST_BESIDE_SHADING = 24;

type Row = LevelFit & { label: string; interval?: [number, number]; experience?: LevelExperience };

export function experienceChart({ kind }: ModelView, title: string, levels: LevelExperience[]): Content {
  const rates = levels
    .flatMap(({ observed, fitted }) => [observed ?? [], fitted ?? []].flat())
    .sort((a, b) => a - b);
  return levelChart(levels, {
    title,
    y: { label: MEASURES[kind].rate, log: rates[0] > 0 && rates.at(-1)! > WIDE_RANGE * rates[0] },
    series: [
      {
        name: 'Fitted',
        mark: 'joined',
        colour: COLOURS.blue,
        of: (level) => ({ y: level.fitted, interval: chanceRange(level) }),
      },
      { name: 'Observed', mark: 'dots', colour: COLOURS.ink, of: (level) => level.observed },
    ],
    volume: { label: MEASURES[kind].weight, of: (level) => level.weight },
  });
}

const chanceRange = ({ fitted, standardError }: LevelExperience): Row['interval'] =>
  fitted && standardError ? [Math.max(0, fitted - Z * standardError), fitted + Z * standardError] : undefined;

/** A term's observed and fitted values, its relativities, and the table behind both. */
export function termPart(model: ModelView, term: TermFit): Content {
  const withLevels = term.factors.filter((factor) => model.factors[factor].kind !== 'curve');
  // Curves that multiply each other have no one axis, so each is shown by itself.
  const views = withLevels.length > 0 ? [withLevels] : term.factors.map((factor) => [factor]);
  const experience = views.map((factors) =>
    oneWay(model.detail, crossed(factors.map((factor) => levelsByRow(model.peril, factor)))),
  );
  const rows = term.rows.map((row, at): Row => ({
    ...row,
    label: row.levels.join(' × '),
    interval: intervalOf(row, term.curve),
    experience: withLevels.length > 0 ? experience[0][at] : undefined,
  }));
  const isShaped = rows.some(({ fitted, selected }) => fitted !== selected);
  const title = (factors: string[]) => `Observed and fitted${views.length > 1 ? `, by ${factors[0]}` : ''}`;
  const [first] = term.factors;
  const shaded = shadedTable(model, term);
  const isCrowded = shaded !== false && rows.length > MOST_BESIDE_SHADING;
  return [
    heading(term.factors.map((name) => model.factors[name].label ?? name).join(' × ')),
    charts(
      shaded,
      !isCrowded && experience.map((levels, view) => experienceChart(model, title(views[view]), levels)),
      !isCrowded && withLevels.length > 0 && estimateChart(model, term, rows, isShaped),
      term.curve && term.factors.length === 1 && curveChart(first, model.factors[first], rows[0], isShaped),
    ),
    termTable(model, term, rows, isShaped),
  ];
}

function intervalOf({ fitted, standardError }: LevelFit, isCurve: boolean): Row['interval'] {
  if (standardError === null) return undefined;
  const reach = Z * standardError;
  return isCurve ? [fitted - reach, fitted + reach] : [fitted * Math.exp(-reach), fitted * Math.exp(reach)];
}

function estimateChart({ kind }: ModelView, { curve }: TermFit, rows: Row[], isShaped: boolean): Content {
  return levelChart(rows, {
    title: `${curve ? 'Slopes' : 'Relativities'}, with 95% intervals`,
    y: curve ? { label: 'Coefficient' } : { label: 'Relativity', log: true },
    guides: [{ y: curve ? 0 : 1 }],
    series: [
      {
        name: 'Fitted',
        mark: 'dots',
        colour: COLOURS.blue,
        of: (row) => ({ y: row.fitted, interval: row.interval }),
      },
      {
        name: 'Selected',
        mark: 'rings',
        colour: COLOURS.amber,
        of: (row) => (isShaped ? row.selected : null),
      },
    ],
    volume: { label: MEASURES[kind].weight, of: (row) => row.experience!.weight },
  });
}

function curveChart(name: string, factor: Factor, row: Row, isShaped: boolean): Content {
  if (factor.kind !== 'curve' || !factor.range) return false;
  const log = factor.curve === 'log';
  const [toScale, fromScale] = log ? [Math.log, Math.exp] : [Number, Number];
  const [low, high] = factor.range.map((end) => toScale(end));
  const reference = toScale(factor.reference ?? fromScale(0));
  const pointsOf = (coefficient?: number) =>
    Array.from({ length: CURVE_STEPS + 1 }, (_, step) => {
      const place = low + ((high - low) * step) / CURVE_STEPS;
      return {
        x: fromScale(place),
        y: coefficient === undefined ? null : Math.exp(coefficient * (place - reference)),
      };
    });
  const bounds = (row.interval ?? []).map((end) => ({
    name: '95% interval',
    mark: 'dashes' as const,
    colour: COLOURS.grey,
    points: pointsOf(end),
  }));
  return chart({
    title: 'Relativity, over the range that can be quoted without referral',
    x: { label: log ? `${name}, log scale` : name, log },
    y: { label: 'Relativity', log: true },
    series: [
      { name: 'Fitted', mark: 'line', colour: COLOURS.blue, points: pointsOf(row.fitted) },
      {
        name: 'Selected',
        mark: 'line',
        colour: COLOURS.amber,
        points: pointsOf(isShaped ? row.selected : undefined),
      },
      ...bounds,
    ],
  });
}

function overlap({ fit }: ModelView, { factors }: TermFit): string | false {
  const within = fit.terms.filter(
    (other) =>
      other.factors.length > factors.length && factors.every((factor) => other.factors.includes(factor)),
  );
  return (
    within.length > 0 &&
    `These are not the whole effect of the factor. Read them together with ${within.map(({ term }) => term).join(' and ')}.`
  );
}

function termTable(model: ModelView, term: TermFit, rows: Row[], isShaped: boolean): Content {
  const factor = model.factors[term.factors[0]];
  const base = term.factors.length === 1 && 'base' in factor ? factor.base : undefined;
  const exposure = rows.reduce((most, row) => Math.max(most, row.exposure), 0);
  return table(
    tabulate(
      term.curve ? 'Coefficients' : 'Relativities',
      rows,
      [
        ['Level', 'text', (row) => (row.label === base ? `${base} (base)` : row.label || null)],
        ['Exposure', amountFormat(exposure), (row) => row.exposure],
        ['Claims', 'integer', (row) => row.claimCount],
        ['Observed mean', rateFormat(model), (row) => row.experience?.observed],
        ['Fitted mean', rateFormat(model), (row) => row.experience?.fitted],
        [isShaped ? 'Fitted' : term.curve ? 'Coefficient' : 'Relativity', 'factor', (row) => row.fitted],
        ['95% low', 'factor', (row) => row.interval?.[0]],
        ['95% high', 'factor', (row) => row.interval?.[1]],
        isShaped && ['Selected', 'factor', (row) => row.selected],
        ['Referred because it had', 'text', (row) => row.pooled],
      ],
      [overlap(model, term), ...shapingNotes(term)],
    ),
  );
}
