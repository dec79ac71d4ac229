import { formatCell } from '../../core/format.js';
import { tabulate } from '../../exhibits/tabulate.js';
import { timelineOf } from '../../modelling/backtest/periods.js';
import { levelsByRow, oneWay } from '../../modelling/diagnostics/one-way.js';
import { termTests, type TermTest } from '../../modelling/diagnostics/term-tests.js';
import { searchExhibit } from '../../modelling/search/exhibit.js';
import type { TableSearch } from '../../modelling/search/result.js';
import { charts } from '../charts/chart.js';
import { COLOURS } from '../charts/marks.js';
import { rowBars } from '../charts/row-bars.js';
import type { Content } from '../markup.js';
import { heading, notes, paragraph } from '../page.js';
import { table } from '../table.js';
import { rateFormat, type ModelView } from './model-view.js';
import { residualPart } from './residuals.js';
import { experienceChart, termPart } from './terms.js';

const FAMILIES = { poisson: 'Poisson', gamma: 'Gamma', tweedie: 'Tweedie' };
const ON_BOOK_COVER = {
  frequency:
    "Frequencies are for claims above the book's excess. To make rows comparable, each row's exposure is multiplied by the ratio of claims above its own excess to claims above the book's.",
  severity:
    "To make rows comparable, each claim is restated from its own terms to the book's cover. The observed amounts shown here therefore differ from the amounts paid.",
  purePremium:
    "To make rows comparable, exposure and claims are restated from each row's own terms to the book's cover. The observed amounts shown here therefore differ from the amounts paid.",
};
/** A Pearson dispersion under this leaves the Poisson tests and intervals much as they are. */
const OVERDISPERSED = 1.1;

/** One GLM: its statistics, the significance of each term, the terms, and what it leaves unexplained. */
export function modelSection(model: ModelView): Content {
  const { pearsonDispersion } = model.detail.unshaped.fit;
  const overdispersion =
    model.fit.family === 'poisson' && (pearsonDispersion ?? 0) > OVERDISPERSED ? pearsonDispersion : null;
  return [
    statistics(model, overdispersion),
    model.search
      ? searchPart(model.search)
      : model.fit.terms.length > 0 && dropOneTests(model, overdispersion !== null),
    notes([
      'In the charts, the vertical bar through each fitted mean shows where the observed mean should fall about 95% of the time.',
    ]),
    model.fit.terms.map((term) => termPart(model, term)),
    otherFactors(model),
    residualPart(model),
  ];
}

function statistics(model: ModelView, overdispersion: number | null): Content {
  const { kind, fit, detail, exposureBase } = model;
  const power = fit.family === 'tweedie' ? ` (power ${detail.power})` : '';
  return table(
    tabulate(
      `${FAMILIES[fit.family]}${power} with a log link`,
      [fit],
      [
        ['Base rate', rateFormat(model), ({ base }) => base],
        ['Observations', 'integer', ({ observations }) => observations],
        ['Parameters', 'number', ({ parameters }) => Number(parameters.toFixed(1))],
        ['Deviance', 'money', ({ deviance }) => deviance],
        ['Null deviance', 'money', ({ nullDeviance }) => nullDeviance],
        [
          'Deviance explained',
          'percent',
          ({ deviance, nullDeviance }) => (nullDeviance > 0 ? 1 - deviance / nullDeviance : null),
        ],
        ['Dispersion', 'factor', ({ dispersion }) => dispersion],
        ['AIC', 'money', ({ aic }) => aic],
      ],
      [
        exposureBase !== undefined &&
          kind !== 'severity' &&
          `Exposure here is multiplied by ${exposureBase.factor}${exposureBase.per ? ` ÷ ${formatCell(exposureBase.per, 'number')}` : ''}.`,
        model.isOnBookCover && ON_BOOK_COVER[kind],
        fit.dispersion === null &&
          'The model fits its data exactly, so it has no dispersion, intervals or tests.',
        overdispersion !== null &&
          `Counts vary more than Poisson counts would: Pearson's dispersion is ${overdispersion.toFixed(2)}. ` +
            `Allowing for that, the intervals below would be ${Math.sqrt(overdispersion).toFixed(2)} times as wide.`,
      ],
    ),
  );
}

function searchPart({ tables }: TableSearch): Content {
  const bars = tables
    .filter(({ outcome, gain }) => outcome !== 'rejected' && gain !== null)
    .map(({ term, gain }) => ({
      label: term,
      value: gain!,
      colour: term.includes(':') ? COLOURS.amber : COLOURS.blue,
    }));
  return [
    table(searchExhibit('Tables tried', tables)),
    bars.length > 1 &&
      charts(rowBars('Improvement from each table', { label: 'Log marginal likelihood' }, bars)),
  ];
}

function dropOneTests({ fit, detail }: ModelView, isOverdispersed: boolean): Content {
  const tests = termTests(detail.unshaped);
  if (!tests)
    return paragraph(
      'There are no drop-one tests, because the model cannot be fitted without its shaping (smoothing, shrinkage or fixed relativities).',
    );
  const shown = (pValue: number | null) =>
    pValue === null ? null : pValue < 1e-4 ? '< 0.0001' : pValue.toFixed(4);
  return table(
    tabulate(
      'Drop-one tests',
      tests.map((test, at) => ({ ...test, term: fit.terms[at].term })),
      [
        ['Term', 'text', ({ term }) => term],
        ['Degrees of freedom', 'integer', (test) => (test.outcome === 'converged' ? test.degrees : null)],
        ['Rise in deviance', 'money', (test) => (test.outcome === 'converged' ? test.devianceRise : null)],
        ['p-value', 'factor', ({ pValue }) => shown(pValue)],
        isOverdispersed && [
          'Allowing for dispersion',
          'factor',
          ({ cautiousPValue }) => shown(cautiousPValue),
        ],
        ['Evidence for the term', 'text', evidenceInWords],
      ],
      [
        'The model is refitted without each term in turn, before any smoothing or other shaping. The p-value is from a chi-squared test on the rise in deviance divided by the dispersion.',
      ],
    ),
  );
}

function evidenceInWords({ outcome, cautiousPValue }: TermTest): string {
  if (outcome === 'marginal') return 'not tested: it is part of an interaction';
  if (outcome === 'failed') return 'not tested: the refit did not converge';
  if (cautiousPValue === null) return 'not tested';
  return cautiousPValue < 0.001 ? 'strong' : cautiousPValue < 0.05 ? 'some' : 'not significant';
}

/** A pattern here is one that the model does not price. */
function otherFactors(model: ModelView): Content {
  const { fit, detail, peril, factors } = model;
  const used = new Set(fit.terms.flatMap((term) => term.factors));
  const views = Object.entries(factors)
    .filter(([name, { kind }]) => !used.has(name) && kind !== 'number' && kind !== 'text')
    .map(([name, { label = name }]) => ({ label, levels: oneWay(detail, levelsByRow(peril, name)) }));
  if (peril.data.period) {
    const byCode = oneWay(detail, peril.data.period);
    views.unshift({
      label: 'Period',
      levels: timelineOf(peril.data).periods.map(({ code }) => byCode[code]),
    });
  }
  const varying = views.filter(({ levels }) => levels.filter(({ weight }) => weight > 0).length > 1);
  return (
    varying.length > 0 && [
      heading('Factors that are not in the model'),
      paragraph(
        'If the observed values fall outside the vertical bars, or show a trend, the model is missing an effect.',
      ),
      charts(varying.map(({ label, levels }) => experienceChart(model, label, levels))),
    ]
  );
}
