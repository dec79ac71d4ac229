import { percent } from '../../../core/format.js';
import { ratioOf } from '../../../core/ratio-of.js';
import type { Exhibit } from '../../../exhibits/exhibit.js';
import { figureList, tabulate } from '../../../exhibits/tabulate.js';
import { figure, money } from '../wording.js';
import type { PolicyCostingResult } from './result.js';

export function policyCostingExhibits(result: PolicyCostingResult): Exhibit[] {
  const { allocation, projection, total, policies, premium } = result;
  return [
    tabulate(
      'Cost per transaction',
      Object.values(result.operations),
      [
        ['Operation', 'text', (row) => row.name],
        ['Time', 'number', (row) => row.time],
        ['Frequency', 'percent', (row) => row.frequency],
        ['Relative cost', 'number', (row) => row.relativeCost, 'sum'],
        ['Cost', 'money', (row) => row.cost, 'sum'],
        ['Per transaction', 'money', (row) => row.perMovement],
        ['Fixed share', 'percent', (row) => row.fixedShare],
        ['Fixed per transaction', 'money', (row) => row.fixedPerMovement],
      ],
      [
        allocation !== null &&
          `The total is that of ${allocation.class} in ${allocation.study}, less claims handling.`,
        projection !== null &&
          `Projected to the rating period: (${money(projection.past)} − ${money(projection.oneOff)} one-off) × ${figure(projection.factor)}.`,
      ],
    ),
    figureList(
      'Policy loadings',
      [
        ['Policies', policies, 'number'],
        ['Premium', premium, 'money'],
        ['Fixed cost of a policy', result.perPolicy, 'money'],
        ['Fixed cost of new business', result.newBusiness, 'money'],
        ['Fixed cost of a renewal', result.renewal, 'money'],
        ['Premium-related cost', result.premiumRelated, 'money'],
        ['Premium-related cost ÷ net premium', result.expenses, 'percent'],
        ['Minimum premium, before profit', result.minimumPremium, 'money'],
      ],
      [
        premium === null && 'Give `premium` to express the premium-related cost as a rate.',
        result.commission === null &&
          'The study states no commission. A model that uses it supplies its own.',
      ],
    ),
    subsidyExhibit(result, ratioOf(total, premium)),
  ].filter((exhibit) => exhibit.rows.length > 0);
}

const MULTIPLES = [0.1, 0.25, 0.5, 1, 2, 5, 10];

/** With no sizes given, specimen policies about the average stand in. */
function subsidyExhibit(result: PolicyCostingResult, flatRate: number | null): Exhibit {
  const isSpecimen = result.crossSubsidy.length === 0;
  const specimens = MULTIPLES.flatMap((multiple) => {
    if (flatRate === null) return [];
    const flat = (multiple * result.total) / result.policies;
    const cost = result.perPolicy + (multiple * result.premiumRelated) / result.policies;
    return {
      band: `${multiple} × average`,
      policies: 1,
      premium: flat / flatRate,
      cost,
      flat,
      subsidy: flat - cost,
    };
  });
  const bands = isSpecimen ? specimens : result.crossSubsidy;
  const total = isSpecimen ? undefined : 'sum';
  const rate =
    bands.length > 0 ? ratioOf(bands[bands.length - 1].flat, bands[bands.length - 1].premium) : null;
  return tabulate(
    'Cross-subsidy of a flat percentage',
    bands,
    [
      ['Premium size', 'text', (band) => band.band],
      ['Policies', 'number', (band) => (isSpecimen ? null : band.policies), total],
      ['Premium', 'money', (band) => band.premium, total],
      ['Cost', 'money', (band) => band.cost, total],
      ['Cost ÷ premium', 'percent', (band) => ratioOf(band.cost, band.premium)],
      ['Flat charge', 'money', (band) => band.flat, total],
      ['Overcharge', 'money', (band) => band.subsidy, total],
      ['Overcharge per policy', 'money', (band) => (isSpecimen ? null : band.subsidy / band.policies)],
    ],
    [`The flat charge is ${percent(rate)} of premium, which recovers the same total.`],
  );
}
