import type { ByEvent, Liability } from '../../../actuarial/expenses/claims-handling.js';
import type { Sensitivity } from '../../../actuarial/expenses/handling-sensitivities.js';
import type { AllocatedClass } from '../allocation/class-total.js';
import type { Hours } from './effort.js';

export interface ClaimsHandlingResult {
  /** Without one-off costs. */
  total: number;
  fixed: number;
  allocation: AllocatedClass | null;
  inflation: number;
  discount: number;
  effort: ByEvent;
  hours: Hours | null;
  counts: ByEvent;
  /** At a relative effort of 1. */
  perEvent: ByEvent;
  paidToPaid: number | null;
  outstanding: Liability | null;
  premium: Liability | null;
  /** The loadings with one assumption moved by `step`. */
  sensitivities: Partial<
    Record<Sensitivity, { step: number; outstanding: number | null; premium: number | null }>
  >;
}
