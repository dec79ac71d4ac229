import type { Progress } from '../../core/progress.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { backtestModel } from '../../modelling/backtest/backtest.js';
import type { BacktestResult } from '../../modelling/backtest/result.js';
import { compareBooks } from '../../modelling/comparison/compare.js';
import type { ComparisonResult } from '../../modelling/comparison/result.js';
import { fitExhibits } from '../../modelling/fit/exhibits.js';
import { fitModel } from '../../modelling/fit/fit-model.js';
import type { FitResult } from '../../modelling/fit/fit-result.js';
import { refreshBook } from '../../modelling/refresh/refresh.js';
import { pinnedModelText } from '../../modelling/search/model-file.js';
import { runStudy, runStudyFile } from '../../modelling/studies/catalogue.js';
import { backtestReport } from '../../reports/backtest-report.js';
import { comparisonReport } from '../../reports/comparison-report.js';
import { fitReport } from '../../reports/fit-report.js';
import type { JobOutcome } from '../../store/jobs.js';
import { parseDocument } from '../../tables/document.js';
import { confinedFolder } from '../files/confined-folder.js';
import type { Task } from './task.js';

const fitPage = (fit: FitResult) => ({ name: 'fit', title: 'Fit', html: fitReport(fit) });
const backtestPage = (result: BacktestResult) => ({
  name: 'backtest',
  title: 'Back-test',
  html: backtestReport(result),
});
const impactPage = (result: ComparisonResult) => ({
  name: 'impact',
  title: 'Impact',
  html: comparisonReport(result),
});

const splitResult = ({ exhibits, warnings, ...figures }: { exhibits: Exhibit[]; warnings: string[] }) => ({
  exhibits,
  warnings,
  figures,
});

/** Does what the command of the same name does, on uploaded files. */
export async function perform(
  { request, copies, today, books }: Task,
  progress: Progress,
): Promise<JobOutcome> {
  const folder = confinedFolder(copies);
  switch (request.kind) {
    case 'fit': {
      const fit = await fitModel(request.model, folder, { progress });
      const { book, data, perils, claimSizes, warnings } = fit;
      const figures = { book: { name: book.name, version: book.version }, data, perils, claimSizes };
      const foundModel = fit.found && pinnedModelText(fit, (file) => file);
      return {
        exhibits: fitExhibits(fit),
        warnings,
        figures,
        reports: [fitPage(fit)],
        draft: book,
        foundModel,
      };
    }
    case 'refresh': {
      const { fit, result } = await refreshBook(request.model, folder, books[0], {
        inception: today,
        progress,
      });
      const reports = [fitPage(fit), backtestPage(result.backtest), impactPage(result.comparison)];
      const { figures, ...rest } = splitResult(result);
      // The standard errors are for whoever adjusts the draft.
      return { ...rest, figures: { ...figures, perils: fit.perils }, reports, draft: fit.book };
    }
    case 'backtest': {
      const result = await backtestModel(request.model, folder, { holdout: request.holdout, progress });
      return { ...splitResult(result), reports: [backtestPage(result)] };
    }
    case 'impact': {
      const { portfolio: file, inception = today } = request;
      const result = await compareBooks(books[0], books[1], { file }, folder, { inception, progress });
      return { ...splitResult(result), reports: [impactPage(result)] };
    }
    case 'study': {
      const { file, text = '' } = request;
      const { method, result, exhibits, warnings } = await (file === undefined
        ? runStudy(parseDocument(text, 'text'), folder, 'text')
        : runStudyFile(file, folder));
      return { exhibits, warnings, figures: { method, ...result }, reports: [] };
    }
  }
}
