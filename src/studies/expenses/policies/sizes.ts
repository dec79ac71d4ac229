import { max, min } from 'simple-statistics';
import type { SizeBand } from '../../../actuarial/expenses/policy-costing.js';
import { bandIndex, bandLabels } from '../../../book/schema/bands.js';
import { groupBy } from '../../../core/group-by.js';
import { sumOf } from '../../../core/sum-of.js';
import { roundNumbers } from '../../../statistics/round-numbers.js';
import { errorAt } from '../../error-at.js';
import { readRows, type ReadContext } from '../expense-tables.js';
import { SizeRow, type PolicyCostingSpec } from './spec.js';

/** The study's policies by premium size, smallest first. */
export async function readSizes(spec: PolicyCostingSpec, context: ReadContext): Promise<SizeBand[]> {
  const rows = (await readRows(spec.sizes, SizeRow, 'sizes', context))
    .map(({ band, premium, policies = 1 }) => ({ band, premium, policies, size: premium / policies }))
    .sort((a, b) => a.size - b.size);
  if (rows.length === 0) {
    if (spec.bands) throw errorAt('bands')('There are no policies to put in bands. Give `sizes`.');
    return [];
  }
  const sizes = rows.map((row) => row.size).filter((size) => size > 0);
  if (sizes.length === 0) throw errorAt('sizes')('No row has any premium. Fill it in.');
  const edges = spec.bands?.toSorted((a, b) => a - b) ?? roundNumbers(min(sizes), max(sizes), [1, 2.5, 5]);
  const labels = bandLabels(edges);
  const isLabelled = !spec.bands && rows.every((row) => row.band !== undefined);
  const bands = groupBy(rows, (row) => (isLabelled ? row.band! : labels[bandIndex(edges, row.size)]));
  return [...bands].map(([band, members]) => ({
    band,
    policies: sumOf(members, (row) => row.policies),
    premium: sumOf(members, (row) => row.premium),
  }));
}
