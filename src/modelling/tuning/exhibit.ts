import type { BlendConstants } from '../../actuarial/credibility/blend.js';
import type { Exhibit } from '../../exhibits/exhibit.js';

export const TUNING_TITLE = 'Credibility';

export const CONSTANT_COLUMNS: Exhibit['columns'] = [
  { label: 'Frequency k', format: 'number' },
  { label: 'Severity k', format: 'number' },
  { label: 'Decay', format: 'number' },
  { label: 'Elasticity', format: 'number' },
  { label: 'Severity balance', format: 'number' },
];

/** A missing k gives no weight. */
export const constantCells = ({
  frequency,
  severity,
  decay = 1,
  elasticity = 0,
  severityBalance = 1,
}: BlendConstants) => [frequency?.k ?? null, severity?.k ?? null, decay, elasticity, severityBalance];
