import { sumOf } from '../../core/sum-of.js';

export interface Operation {
  name: string;
  /** For one movement, in any unit. */
  time: number;
  /** Movements a year for each policy. */
  frequency: number;
  /** The share of its cost that does not depend on the premium. */
  fixedShare: number;
}

export interface CostedOperation extends Operation {
  relativeCost: number;
  cost: number;
  perMovement: number;
  fixedPerMovement: number;
}

interface PolicyCosts {
  operations: CostedOperation[];
  perPolicy: number;
  /** The rest of the total. */
  premiumRelated: number;
}

/** Shares the total by time × frequency, which must not all be nil. */
export function costPolicies(total: number, policies: number, operations: readonly Operation[]): PolicyCosts {
  const perUnitOfTime = total / policies / sumOf(operations, ({ time, frequency }) => time * frequency);
  const costed = operations.map((operation) => {
    const perMovement = perUnitOfTime * operation.time;
    return {
      ...operation,
      relativeCost: operation.time * operation.frequency,
      cost: perMovement * policies * operation.frequency,
      perMovement,
      fixedPerMovement: perMovement * operation.fixedShare,
    };
  });
  return {
    operations: costed,
    perPolicy: fixedCostPerPolicy(costed),
    premiumRelated: sumOf(costed, ({ cost, fixedShare }) => cost * (1 - fixedShare)),
  };
}

export const fixedCostPerPolicy = (operations: readonly CostedOperation[]): number =>
  sumOf(operations, ({ frequency, fixedPerMovement }) => frequency * fixedPerMovement);

interface CostTrend {
  years: number;
  inflation: number;
  /** The part of the total that moves with pay and staff numbers. */
  salaryShare: number;
  salaryInflation: number;
  staffing: number;
}

/** What carries a past total to the rating period. The volume of business does not move it. */
export const projectionFactor = (trend: CostTrend): number =>
  trend.salaryShare * ((1 + trend.salaryInflation) * (1 + trend.staffing)) ** trend.years +
  (1 - trend.salaryShare) * (1 + trend.inflation) ** trend.years;

export interface SizeBand {
  band: string;
  policies: number;
  premium: number;
}

export interface CrossSubsidy extends SizeBand {
  cost: number;
  /** What one percentage of premium would charge. */
  flat: number;
  /** Above nil, the band pays for others. */
  subsidy: number;
}

/** The flat percentage is the one that recovers the cost of these same policies, so subsidies sum to nil. */
export function crossSubsidy(bands: readonly SizeBand[], perPolicy: number, rate: number): CrossSubsidy[] {
  const costOf = ({ policies, premium }: SizeBand) => policies * perPolicy + premium * rate;
  const flatRate = sumOf(bands, costOf) / sumOf(bands, (band) => band.premium);
  return bands.map((band) => {
    const flat = band.premium * flatRate;
    return { ...band, cost: costOf(band), flat, subsidy: flat - costOf(band) };
  });
}
