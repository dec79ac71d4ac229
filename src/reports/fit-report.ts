import { GLM_KINDS } from '../book/schema/relativities.js';
import { formatCell } from '../core/format.js';
import { amountFormat } from '../exhibits/tabulate.js';
import { reconciliationExhibit } from '../modelling/data/reconciliation.js';
import { costRanking } from '../modelling/diagnostics/rate-order.js';
import { costExhibit, glmName } from '../modelling/fit/exhibits.js';
import type { FitResult, PerilDetail } from '../modelling/fit/fit-result.js';
import { SOLE_PERIL } from '../modelling/model-parts.js';
import { charts } from './charts/chart.js';
import { COLOURS } from './charts/marks.js';
import { claimSizePart } from './fit/claim-sizes.js';
import { itemSizePart } from './fit/item-sizes.js';
import { modelSection } from './fit/model-section.js';
import type { Content } from './markup.js';
import { page, paragraph, type Section } from './page.js';
import { liftChart, lorenzChart } from './ranking-charts.js';
import { sizeFindingsPart } from './size-findings.js';
import { table } from './table.js';

/**
 * Returns the report on a fit as one self-contained HTML page. The same fit always gives the same page.
 *
 * @example
 * import { fitModel, fitReport, localFolder, writeBook } from 'ratebook';
 *
 * const fit = await fitModel('by-trade.yaml', localFolder('models/liability'));
 * await writeBook(fit.book, 'liability-book', { 'report.html': fitReport(fit) });
 */
export function fitReport(result: FitResult): string {
  const { book, data, perils, exhibits, warnings } = result;
  const amount = (value: number) => formatCell(value, amountFormat(value));
  return page({
    title: `Fit of ${book.name}`,
    subtitle: `Version ${book.version}. Amounts are in ${book.currency}${book.costDate ? `, and trended amounts are at ${book.costDate} prices` : ''}.`,
    warnings,
    figures: [
      ['Rows', formatCell(data.rows, 'integer')],
      [book.exposureUnit ? `Exposure (${book.exposureUnit})` : 'Exposure', amount(data.exposure)],
      ['Claims', formatCell(data.claimCount, 'integer')],
      ['Reported cost', amount(data.claimAmount)],
    ],
    sections: [
      {
        title: 'Data',
        body: [
          table({ ...reconciliationExhibit(data), title: 'Reconciliation' }),
          table({
            ...costExhibit(perils),
            notes: [
              'In this table and the rest of the report, claims and costs include any development and trend.',
              'The balance is the multiplier that makes the fitted capped cost equal the actual.',
            ],
          }),
        ],
      },
      ...[...result.details].flatMap(([name, detail]) => perilSections(result, name, detail)),
      ...(exhibits.length > 0 ? [{ title: 'Assumptions', body: exhibits.map(table) }] : []),
    ],
  });
}

function perilSections(
  { book, perils, claimSizes, found }: FitResult,
  name: string,
  peril: PerilDetail,
): Section[] {
  const { claimCount } = perils[name];
  const { exposure: exposureBase, sizes, cover, maximumLoss, trend } = book.perils[name];
  const isTrended = trend?.severity !== undefined && cover !== undefined;
  const isOnBookCover =
    sizes !== undefined &&
    ((peril.data.excess ?? peril.data.limit ?? maximumLoss) !== undefined || isTrended);
  const suffix = name === SOLE_PERIL ? '' : ` of ${name}`;
  const models = GLM_KINDS.flatMap((kind) => {
    const [fit, detail] = [perils[name][kind], peril[kind]];
    const search = found?.searches.find((each) => each.peril === name && each.kind === kind);
    return fit && detail
      ? [
          {
            kind,
            fit,
            detail,
            peril,
            factors: peril.factors,
            search,
            claimCount,
            exposureBase,
            isOnBookCover,
          },
        ]
      : [];
  });
  return [
    ...models.map((model) => ({ title: glmName(name, model.kind), body: modelSection(model) })),
    {
      title: `Claim sizes${suffix}`,
      body: [
        sizes ? itemSizePart(book, name, peril) : claimSizePart(book.perils[name], peril),
        claimSizes && sizeFindingsPart(name, claimSizes[name]),
      ],
    },
    { title: `Lift${suffix}`, body: rankingPart(peril) },
  ];
}

function rankingPart(peril: PerilDetail): Content {
  const ranking = costRanking(peril);
  if (ranking.lift.length < 2)
    return paragraph('Nearly every row has the same rate, so there is no ranking to show.');
  const style = { name: 'Book', colour: COLOURS.blue };
  return [
    paragraph(
      'These charts use the data that the book was fitted to, so they overstate how well it predicts. A back-test measures that on data left out of the fit.',
    ),
    (peril.data.excess ?? peril.data.limit) &&
      paragraph(
        'Each row is priced with its own excess and limit, so part of the lift comes from differences in cover.',
      ),
    charts(
      liftChart({ title: 'Lift', order: 'predicted rate' }, ranking.lift, [
        { ...style, of: (group) => group.predicted },
      ]),
      lorenzChart([{ ...style, ranking }]),
    ),
  ];
}
