// Sets a book's claims against what its quotes expected.
import { rangeOf } from '../actuarial/chance.js';
import { dayNumber } from '../core/calendar.js';
import { counted, formatCell } from '../core/format.js';
import { groupBy } from '../core/group-by.js';
import { inNaturalOrder } from '../core/natural-order.js';
import { ratioOf } from '../core/ratio-of.js';
import { driftsOf } from './drift.js';
import {
  ACTUAL,
  ATTRITIONAL,
  COUNT,
  EVENTS,
  EXPECTED_EVENTS,
  EXPOSURE,
  LARGE,
  LARGE_COUNT,
  PREMIUM,
} from './earned.js';
import { driftFinding, summaryOf, targetFindings } from './findings.js';
import { totalOf, type HeldClaim } from './held-claims.js';
import { WHOLE, type Dimension, type Portfolio, type WatchedPolicy } from './portfolio.js';
import type { BookMonitor, Comparison, MonitoredSegment, Targets } from './result.js';
import { spreadOf } from './spreads.js';
import { AS_IF, POLICIES, QUOTED, RENEWED, SUMS, tally, TECHNICAL, type Tally } from './tally.js';

const NINETEEN_IN_TWENTY = 1.96;
const MOST_SEGMENTS = 60;
/** With more claims than this naming no peril, each peril's figures would be too low to judge. */
const MOST_WITHOUT_PERIL = 0.01;

/** Cells are 32-bit floats, which have about seven significant digits. */
const tidy = (value: number) => Number(value.toPrecision(7));
const exact = (value: number) => Number(value.toFixed(4));

function segmentOf(
  { segments }: Portfolio,
  tallied: Tally,
  segment: number,
  isDrifting: boolean,
): MonitoredSegment {
  const { dimension, label } = segments[segment];
  const sum = (figure: number) => tallied.sums[segment * SUMS + figure];
  function compared(measure: number): Comparison | null {
    if (tallied.sums[measure] === 0 || (measure === LARGE_COUNT && tallied.earner.lacksLargeCounts))
      return null;
    const [low, high] = rangeOf(
      spreadOf(tallied, segment, measure, dimension?.isFactor ?? false),
      NINETEEN_IN_TWENTY,
    );
    return {
      actual: exact(sum(ACTUAL + measure)),
      expected: tidy(sum(measure)),
      low: tidy(low),
      high: tidy(high),
    };
  }
  return {
    label,
    policies: sum(POLICIES),
    exposure: tidy(sum(EXPOSURE)),
    earnedPremium: tidy(sum(PREMIUM)),
    actual: exact(sum(ACTUAL + ATTRITIONAL) + sum(ACTUAL + LARGE) + sum(EVENTS)),
    expected: tidy(sum(ATTRITIONAL) + sum(LARGE) + sum(EXPECTED_EVENTS)),
    claimCount: compared(COUNT),
    attritional: compared(ATTRITIONAL),
    largeCount: compared(LARGE_COUNT),
    large: compared(LARGE),
    catastrophe: { actual: exact(sum(EVENTS)), expected: tidy(sum(EXPECTED_EVENTS)) },
    adequacy: ratioOf(sum(QUOTED), sum(TECHNICAL)),
    rateChange: ratioOf(sum(RENEWED) - sum(AS_IF), sum(AS_IF)),
    isDrifting,
  };
}

/** Claims with nothing expected beside them would make the rest look worse than they are. */
function comparable(policies: WatchedPolicy[]): { kept: WatchedPolicy[]; warnings: string[] } {
  const hasCosts = policies.some(({ version }) => version.perils.length > 0);
  const reasonOf = ({ leftOut, version }: WatchedPolicy) =>
    leftOut ??
    (hasCosts && version.perils.length === 0 ? 'the version that priced them has no cost model' : undefined);
  const byReason = groupBy(policies, reasonOf);
  const warnings = [...byReason].flatMap(([reason, { length }]) =>
    reason
      ? `${counted(length, 'policy is', 'policies are')} left out, with any claims, because ${reason}.`
      : [],
  );
  return { kept: byReason.get(undefined) ?? [], warnings };
}

export interface MonitorInput {
  portfolio: Portfolio;
  /** Those that have started, all in one currency. */
  policies: WatchedPolicy[];
  claims: Map<number, HeldClaim[]>;
  asAt: string;
  targets: Targets;
}

export function monitorBook({ portfolio, policies, claims, asAt, targets }: MonitorInput): BookMonitor {
  const { currency } = policies[0].version.compiled.book;
  const { kept, warnings } = comparable(policies);
  const tallied = tally(portfolio, kept, claims, dayNumber(asAt));
  const { counted: claimCount, withPeril, ofMixedPolicies, onItems, outsideCover } = tallied.earner.claims;
  const size = (segment: number) => tallied.sums[segment * SUMS + PREMIUM];
  const present = ({ segments }: Dimension) =>
    [...segments.values()].filter((segment) => tallied.sums[segment * SUMS + POLICIES] > 0);
  const hasPerils = claimCount - withPeril <= MOST_WITHOUT_PERIL * claimCount;
  const dimensions = [...portfolio.dimensions.values()]
    .filter((each) =>
      each.key === 'peril' ? hasPerils && present(each).length > 1 : present(each).length > 0,
    )
    .sort((a, b) => Number(b.isFactor) - Number(a.isFactor));
  const candidates = dimensions
    .map(present)
    .filter(({ length }) => length > 1)
    .flat();
  const drifts = driftsOf(portfolio, tallied, candidates);
  const isDrifting = (segment: number) => drifts.some((drift) => drift.segment === segment);
  const figuresOf = (segment: number) => segmentOf(portfolio, tallied, segment, isDrifting(segment));

  const breakdowns = dimensions.map((dimension) => {
    const all = present(dimension).sort((a, b) => size(b) - size(a));
    const shown = all.filter((segment, at) => at < MOST_SEGMENTS || isDrifting(segment)).map(figuresOf);
    const rank = ({ label }: MonitoredSegment) => dimension.order.indexOf(label) >>> 0;
    const notes = [
      shown.length < all.length &&
        `Only the largest of the ${formatCell(all.length, 'integer')} segments are shown, together with any that are drifting.`,
      dimension.isFactor &&
        onItems < ofMixedPolicies &&
        `${counted(ofMixedPolicies - onItems, 'claim has', 'claims have')} no vehicle or location, on a policy with items in several classes. Each is spread over those classes, which makes a drift harder to see.`,
    ];
    return {
      by: dimension.key,
      label: dimension.label,
      segments: shown.sort((a, b) => rank(a) - rank(b) || inNaturalOrder(a.label, b.label)),
      notes: notes.filter((note) => note !== false),
    };
  });

  if (!hasPerils && kept.some(({ version }) => version.perils.length > 1))
    warnings.push(
      `${counted(claimCount - withPeril, 'claim has', 'claims have')} no peril, so there is no breakdown by peril. Include each claim's peril in the listing.`,
    );
  if (outsideCover.length > 0) {
    const { incurred } = totalOf(outsideCover);
    warnings.push(
      `${counted(outsideCover.length, 'claim is', 'claims are')} outside the policy's cover and not counted. The amount left out is ${formatCell(incurred, 'integer')}.`,
    );
  }
  if (policies.some(({ version }) => version.compiled.book.simulated))
    warnings.push('The book was fitted on simulated data.');
  const total = figuresOf(WHOLE);
  return {
    book: portfolio.book,
    currency,
    asAt,
    summary: summaryOf(total, drifts.length, currency),
    findings: [
      ...drifts.map((drift) => driftFinding(portfolio, drift, figuresOf(drift.segment), currency)),
      ...targetFindings(total, targets),
    ],
    total,
    breakdowns,
    warnings,
  };
}
