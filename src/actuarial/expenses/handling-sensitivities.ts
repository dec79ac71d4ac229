// The four things that Lane and others (2005), appendix B, find the loadings to depend on.
import type { FutureEvents, HandlingBasis } from './claims-handling.js';

interface SensitivitySteps {
  /** The share of all effort that is remapped from open claims to reports. */
  effort: number;
  /** The share of each year's finalisations that slips a year. */
  finalisation: number;
  /** Added to a yearly rate. */
  rates: number;
  total: number;
}

export type Sensitivity = 'effort' | 'finalisation' | 'inflation' | 'discount' | 'superimposed' | 'total';

/** The basis with each assumption moved in turn, and by how much. */
export function movedBases(
  basis: HandlingBasis,
  steps: SensitivitySteps,
): { name: Sensitivity; step: number; basis: HandlingBasis }[] {
  const { effort, inflation, fixed } = basis;
  const remapped = basis.counts.some(({ reported }) => reported > 0)
    ? Math.min(steps.effort, effort.open)
    : 0;
  const withEvents = (change: (row: FutureEvents) => FutureEvents | FutureEvents[]) => ({
    outstanding: basis.outstanding.flatMap(change),
    premium: basis.premium.flatMap(change),
  });
  const paymentsGrown = (yearly: number) =>
    withEvents((row) => ({ ...row, payments: row.payments * yearly ** (row.year - 0.5) }));
  const moved = (name: Sensitivity, step: number, changes: Partial<HandlingBasis>) => ({
    name,
    step,
    basis: { ...basis, ...changes },
  });
  const faster = (1 + inflation + steps.rates) / (1 + inflation);
  return [
    moved('effort', remapped, {
      effort: { ...effort, report: effort.report + remapped, open: effort.open - remapped },
    }),
    moved(
      'finalisation',
      steps.finalisation,
      withEvents((row) => slip(row, steps.finalisation, inflation)),
    ),
    moved('inflation', steps.rates, {
      ...paymentsGrown(faster),
      inflation: inflation + steps.rates,
      // Inflation that is already past does not change.
      ...scaled(faster ** -basis.costAge),
    }),
    moved('discount', steps.rates, { discount: basis.discount + steps.rates }),
    moved('superimposed', steps.rates, paymentsGrown(1 + steps.rates)),
    moved('total', steps.total, scaled(1 + steps.total)),
  ];

  function scaled(factor: number) {
    return { total: basis.total * factor, fixed: { ...fixed, amount: fixed.amount * factor } };
  }
}

/** The claims that slip stay open from one mid-year to the next, and are paid a year later. */
function slip(row: FutureEvents, share: number, inflation: number): FutureEvents[] {
  const late = row.finalised * share;
  return [
    {
      ...row,
      finalised: row.finalised - late,
      open: row.open + late / 2,
      payments: row.payments * (1 - share),
    },
    {
      ...row,
      year: row.year + 1,
      development: row.development + 1,
      reported: 0,
      finalised: late,
      open: late / 2,
      payments: row.payments * share * (1 + inflation),
    },
  ];
}
