import type { Pricing } from '../book/assumptions.js';
import { sumOf } from '../statistics/sum-of.js';
import { asCompound, type Covered } from './cover.js';
import { totalOf } from './peril-cost.js';
import type { Worksheet } from './worksheet.js';

interface Cession {
  /** Before any retention by the insured. */
  covers: Covered[];
  /** What the insured keeps of each claim; the treaty starts that much higher. */
  perClaim: number;
  /** The net premium as if the insured kept nothing. */
  asIfPremium: () => number;
}

/** The treaty's premium less its expected recoveries, since claims are gross. */
export function perRiskCost(
  { retention, limit = Infinity, loading = 0, rate }: NonNullable<Pricing['perRiskReinsurance']>,
  { covers, perClaim, asIfPremium }: Cession,
  sheet?: Worksheet,
): number {
  const from = retention + perClaim;
  const recoveries = sumOf(covers, (covered) => {
    if (!covered.cost.peril.curve) return 0;
    const { count, limitedMean } = asCompound(covered, totalOf(covered.cost), 'book');
    return count * Math.max(0, limitedMean(from + limit) - limitedMean(from));
  });
  sheet?.money(
    'recoveries',
    'Expected per-risk recoveries',
    recoveries,
    undefined,
    `Above ${retention} a claim, by the severity curve.`,
  );
  const label = 'Per-risk reinsurance, less recoveries';
  if (rate === undefined) {
    sheet?.money('perRisk', label, recoveries * loading, `recoveries * ${loading}`);
    return recoveries * loading;
  }
  const premium = asIfPremium();
  sheet?.money('asIfPremium', 'Net premium with no retention and no treaty', premium);
  sheet?.money('perRisk', label, premium * rate - recoveries, `asIfPremium * ${rate} - recoveries`);
  return premium * rate - recoveries;
}
