import type { Command } from 'commander';
import { print, progressLines, subcommand, type OutputOptions } from '../output.js';
import { checkReportName, writeReport } from '../report-file.js';

interface BacktestCommandOptions extends OutputOptions {
  holdout?: string;
  rolling?: boolean;
  folds?: string;
  alternatives?: boolean;
  report?: string;
}

const HINT = 'To see whether a pure-premium model or automatic terms would do better, add --alternatives.';

export const addBacktest = (program: Command): Command =>
  subcommand(
    program,
    'backtest',
    'Test a model on a period that is held out of its fit. Given several models, compare them on that period.',
    'backtest model.yaml --holdout 2025 --report backtest.html',
  )
    .argument('<model>', 'the model file')
    .argument('[others...]', 'other model files to compare with the first')
    .option('--holdout <period>', 'the period to hold out and score, such as 2025 (default: the latest)')
    .option('--rolling', 'score every period up to the hold-out, fitting each time on the periods before it')
    .option(
      '--folds <count>',
      'if the data has no periods or only one, cross-validate by account with this many folds (default: 5)',
    )
    .option(
      '--alternatives',
      'also try the model as a pure premium model (or as frequency and severity), and with automatically chosen terms',
    )
    .option(
      '--report <file>',
      'also write an HTML report, with lift and Lorenz charts, claim sizes and the scores by factor',
      checkReportName,
    )
    .action(async (file: string, others: string[], options: BacktestCommandOptions) => {
      const { backtestModel } = await import('../../modelling/backtest/backtest.js');
      const { backtestExhibits } = await import('../../modelling/backtest/exhibits.js');
      const { localFolder } = await import('../../tables/folder.js');
      const { exhibitText } = await import('../../exhibits/text.js');
      const { holdout, rolling, folds, alternatives, report } = options;
      const choice = {
        holdout,
        rolling,
        folds: folds === undefined ? undefined : Number(folds),
        progress: progressLines(),
      };
      if (others.length > 0 || alternatives) {
        const { compareModels } = await import('../../modelling/backtest/compare-models.js');
        const { modelComparisonReport } = await import('../../reports/model-comparison-report.js');
        const comparison = await compareModels([file, ...others], localFolder(), { ...choice, alternatives });
        if (report !== undefined) await writeReport(report, modelComparisonReport(comparison));
        const { exhibits, verdict } = comparison;
        return print(options, comparison, () =>
          [...exhibits.map(exhibitText), verdict.join('\n')].join('\n\n'),
        );
      }
      const result = await backtestModel(file, localFolder(), choice);
      if (report !== undefined) {
        const { backtestReport } = await import('../../reports/backtest-report.js');
        await writeReport(report, backtestReport(result));
      }
      // The tables by factor would bury the verdict.
      const brief = backtestExhibits({ ...result, byFactor: [] });
      print(options, result, () => [...brief.map(exhibitText), result.verdict.join('\n'), HINT].join('\n\n'));
    });
