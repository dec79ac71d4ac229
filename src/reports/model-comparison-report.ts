import { formatCell } from '../core/format.js';
import type { ModelComparison } from '../modelling/backtest/compare-models.js';
import { SCORE_LABELS } from '../modelling/backtest/result.js';
import { charts } from './charts/chart.js';
import { COLOURS } from './charts/marks.js';
import { rowBars } from './charts/row-bars.js';
import { list, page } from './page.js';
import { liftChart, lorenzChart } from './ranking-charts.js';
import { table } from './table.js';

const PALETTE = [COLOURS.blue, COLOURS.amber, COLOURS.green, COLOURS.purple, COLOURS.grey, COLOURS.ink];

/** Several models' back-tests as one self-contained HTML page. */
export function modelComparisonReport(result: ModelComparison): string {
  const { holdouts, currency, accounts, verdict, exhibits, warnings } = result;
  const models = result.models.map((model, at) => ({ ...model, colour: PALETTE[at % PALETTE.length] }));
  const bars = (['lossDeviance', 'countDeviance'] as const).map((score) =>
    rowBars(
      `${SCORE_LABELS[score]}: difference from ${models[0].name}`,
      { label: 'Lower is better' },
      models.flatMap(({ name, colour, differences }) =>
        differences
          .filter((gap) => gap.score === score)
          .map(({ difference }) => ({ label: name, value: difference, colour })),
      ),
    ),
  );
  const lifts = models.map(({ name, colour, lift }) =>
    liftChart({ title: `Lift: ${name}`, order: 'predicted rate' }, lift, [
      { name: 'Predicted', colour, of: (group) => group.predicted },
    ]),
  );
  return page({
    title: 'Models compared',
    subtitle: `${holdouts.length > 0 ? `Held out: ${holdouts.join(', ')}.` : 'Cross-validated, on the same folds.'} Amounts are in ${currency}.`,
    warnings,
    figures: [[holdouts.length > 1 ? 'Account periods' : 'Accounts', formatCell(accounts, 'integer')]],
    sections: [
      { title: 'Findings', body: [list(verdict), charts(bars), exhibits.map(table)] },
      {
        title: 'Lift and Lorenz curves',
        body: charts(
          lorenzChart(models.map((model) => ({ name: model.name, colour: model.colour, ranking: model }))),
          lifts,
        ),
      },
    ],
  });
}
