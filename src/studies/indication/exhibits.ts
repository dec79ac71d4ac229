import type { Exhibit } from '../../exhibits/exhibit.js';
import { amountFormat, figureList, tabulate } from '../../exhibits/tabulate.js';
import type { IndicationSpec } from './spec.js';

export interface IndicationYear {
  year: number;
  /** Null where policies were priced again, and their old premium was not given. */
  premium: number | null;
  onLevelFactor: number | null;
  onLevelPremium: number;
  projectedPremium: number;
  losses: number;
  developmentFactor: number;
  /** From the year's mean accident date to that under the new rates. */
  trendYears: number;
  projectedLosses: number;
  lossRatio: number;
}

export interface Indication {
  years: IndicationYear[];
  /** Projected, with claims handling and catastrophes. */
  lossRatio: number;
  /** The change that the experience alone calls for, its weight, and the change after weighting. */
  indicated: number;
  z: number;
  change: number;
}

export function indicationExhibits(
  spec: IndicationSpec,
  { years, lossRatio, indicated, z, change }: Indication,
): Exhibit[] {
  const { catastrophe, fixedExpenses = 0, variableExpenses = 0, profit = 0, credibility } = spec;
  const experience = lossRatio - (catastrophe ?? 0);
  const amount = amountFormat(years[0].projectedPremium);
  return [
    tabulate(
      `Premium at today's rates, ${spec.rerate ? 'by pricing each policy again' : 'by the parallelogram method'}`,
      years,
      [
        ['Year', 'text', ({ year }) => String(year)],
        ['Premium', amount, (year) => year.premium, 'sum'],
        ['On-level factor', 'factor', (year) => year.onLevelFactor],
        ['Projected premium', amount, (year) => year.projectedPremium, 'sum'],
        ['Losses', amount, (year) => year.losses, 'sum'],
        ['Development factor', 'factor', (year) => year.developmentFactor],
        ['Years of trend', 'number', (year) => year.trendYears],
        ['Projected losses', amount, (year) => year.projectedLosses, 'sum'],
        ['Loss ratio', 'percent', (year) => year.lossRatio, experience],
      ],
      [Boolean(spec.claimsHandling) && 'Projected losses include claims handling.'],
    ),
    figureList(`Indicated change from ${spec.effective}`, [
      ['Projected loss ratio', experience, 'percent'],
      ['Catastrophes', catastrophe, 'percent'],
      ['Fixed expenses', fixedExpenses, 'percent'],
      ['Variable expenses', variableExpenses, 'percent'],
      ['Profit', profit, 'percent'],
      ['Change indicated by the experience', credibility && indicated, 'percent'],
      ['Credibility of the experience', credibility && z, 'percent'],
      ['Complement of credibility', credibility?.complement, 'percent'],
      ['Indicated change', change, 'percent'],
    ]),
  ];
}
