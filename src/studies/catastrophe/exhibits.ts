import type { ExposureRate } from '../../book/schema/pricing.js';
import { formatCell } from '../../core/format.js';
import { ratioOf } from '../../core/ratio-of.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { amountFormat, figureList, tabulate, type Column } from '../../exhibits/tabulate.js';
import type { CatastropheResult, SegmentCost } from './result.js';
import type { CatastropheSpec } from './spec.js';

export function catastropheExhibits(result: CatastropheResult, { passedOn = 1 }: CatastropheSpec): Exhibit[] {
  const { annual, events, layers, segments, rates } = result;
  const format = amountFormat(annual.gross);
  const programme = tabulate('Annual cost of reinsurance', layers, [
    [
      'Layer',
      'text',
      (layer) => [layer.limit, layer.retention].map((each) => formatCell(each, 'number')).join(' xs '),
    ],
    ['Placed', 'percent', (layer) => layer.placed],
    ['Premium', format, (layer) => layer.premium, annual.premium],
    ['Reinstatement premium', format, (layer) => layer.reinstatementPremium, annual.reinstatementPremium],
    ['Expected recoveries', format, (layer) => layer.ceded, annual.ceded],
    [
      'Cost ÷ recoveries',
      'factor',
      (layer) => ratioOf(layer.premium + layer.reinstatementPremium, layer.ceded),
    ],
  ]);
  const rate = (label: string, given?: ExposureRate): Column<[string, SegmentCost]> => [
    label,
    'factor',
    ([name]) => given?.rates?.[name] ?? given?.perExposure,
  ];
  const on = rates?.catastrophe.on;
  return [
    tabulate('Events', events, [
      ['Event', 'text', (event) => event.name],
      ['Return period', 'number', (event) => event.returnPeriod],
      ['Gross loss', format, (event) => event.loss],
      ['Recovered', format, (event) => event.ceded],
      ['Retained', format, (event) => event.retained],
      ['Gross annual cost', format, (event) => event.annualCost, annual.gross],
    ]),
    ...(layers.length > 0 ? [programme] : []),
    figureList('Annual cost', [
      ['Gross', annual.gross, format],
      ['Expected recoveries', annual.ceded, format],
      ['Retained', annual.retained, format],
      ['Reinsurance and reinstatement premiums', annual.premium + annual.reinstatementPremium, format],
      passedOn < 1 && ["Share of reinsurance's net cost passed on", passedOn, 'percent'],
      ['Total to load', annual.toLoad, format],
    ]),
    tabulate(
      'Cost by segment',
      Object.entries(segments),
      [
        ['Segment', 'text', ([name]) => name],
        ['Share', 'percent', ([, cost]) => cost.share, 1],
        ['Gross', format, ([, cost]) => cost.gross, annual.gross],
        ['Reinsurance', format, ([, cost]) => cost.reinsurance, annual.toLoad - annual.gross],
        ['Total to load', format, ([, cost]) => cost.toLoad, annual.toLoad],
        rate('Catastrophe rate', rates?.catastrophe),
        rate('Reinsurance rate', rates?.reinsurance),
      ],
      [
        rates !== null &&
          `Rates are for ${on ? `each ${formatCell(on.per ?? 1, 'number')} of ${on.factor}` : 'a unit of exposure'}.`,
      ],
    ),
  ];
}
