// Adds the years that we have insured an account to the experience that its renewal is rated on.
import { isoDate } from '../core/calendar.js';
import { groupBy } from '../core/group-by.js';
import { sumOf } from '../core/sum-of.js';
import { basisOf } from '../pricing/exposure/basis.js';
import { runsOf } from '../pricing/policy/runs.js';
import type { Timeline } from '../pricing/policy/timeline.js';
import { CLAIM_TERMS, type Claim, type Experience, type ExperiencePeriod } from '../pricing/schema/risk.js';
import type { HeldClaim } from './held-claims.js';
import { pastItems } from './past-items.js';

export interface OwnYear {
  timeline: Timeline;
  claims: HeldClaim[];
}

const pennies = (amount: number) => Number(amount.toFixed(3));

const figuresOf = (claims: Claim[]) => ({
  claimCount: claims.length,
  paid: pennies(sumOf(claims, ({ paid = 0 }) => paid)),
  outstanding: pennies(sumOf(claims, ({ outstanding = 0 }) => outstanding)),
});

/** The terms that cut each claim go on the items, since they may have changed within the year. */
function itemsOf(timeline: Timeline): ExperiencePeriod['items'] {
  const { perils } = timeline.compiled;
  const isByFactor = perils.some(({ definition }) => definition.cover?.excessFactor !== undefined);
  const spelt = pastItems(timeline).map(({ item, risk, factors, unitYears }) => {
    const terms = CLAIM_TERMS.flatMap((key) => {
      const [own, ofPolicy] = [
        item[key],
        perils.length === 0 || (key === 'excess' && isByFactor) ? undefined : risk[key],
      ];
      const spread =
        typeof ofPolicy === 'number'
          ? Object.fromEntries(Object.keys(timeline.compiled.book.perils).map((name) => [name, ofPolicy]))
          : ofPolicy;
      const term = typeof own === 'object' ? { ...spread, ...own } : (own ?? ofPolicy);
      return term === undefined ? [] : [[key, term] as const];
    });
    return { kind: { factors, ...Object.fromEntries(terms) }, unitYears };
  });
  return [...groupBy(spelt, ({ kind }) => JSON.stringify(kind)).values()].map((like) => ({
    exposure: Number(sumOf(like, ({ unitYears }) => unitYears).toFixed(6)),
    ...like[0].kind,
  }));
}

function periodOf({ timeline, claims }: OwnYear, asAt: string) {
  const runs = runsOf(timeline);
  const perilsOf = ({ risk }: (typeof runs)[number]) =>
    basisOf(timeline.compiled, risk).perils.map(({ peril }) => peril.name);
  const isUnlike = (run: (typeof runs)[number]) =>
    run.risk.claimsMade ??
    (run.risk.retention?.handlesRetained === false || perilsOf(run).join() !== perilsOf(runs[0]).join());
  if (runs.length === 0 || isoDate(runs[0].from) > asAt || runs.some(isUnlike)) return undefined;
  const perils = perilsOf(runs[0]);
  const covered = claims.flatMap(({ day, paid, outstanding, peril, claim, isCatastrophe }): Claim[] => {
    const run = runs.find(({ from, to }) => from <= day && day <= to);
    if (!run || (peril !== undefined && perils.length > 0 && !perils.includes(peril))) return [];
    const whole = (amount: number) => pennies(amount / (run.risk.share ?? 1));
    return [
      {
        date: isoDate(day),
        paid: whole(paid),
        outstanding: whole(outstanding),
        ...(peril !== undefined && { peril }),
        description: claim,
        ...(isCatastrophe && { catastrophe: true }),
      },
    ];
  });
  const period: ExperiencePeriod = {
    start: isoDate(runs[0].from),
    end: isoDate(runs.at(-1)!.to),
    items: itemsOf(timeline),
  };
  return { period, perils, claims: covered };
}

/** Where the account's earlier claims are given as totals, so are ours. */
function withTotals(
  { period, perils, claims }: NonNullable<ReturnType<typeof periodOf>>,
  isByPeril: boolean,
): ExperiencePeriod {
  if (!isByPeril || claims.some(({ peril }) => peril === undefined))
    return { ...period, ...figuresOf(claims) };
  return {
    ...period,
    byPeril: Object.fromEntries(
      perils.map((name) => [name, figuresOf(claims.filter(({ peril }) => peril === name))]),
    ),
  };
}

/** A year that is there already is brought up to date. Undefined where there is nothing to add. */
export function withOwnYears(
  known: Experience | undefined,
  years: OwnYear[],
  asAt: string,
): Experience | undefined {
  if (known && known.asAt >= asAt) return undefined;
  const overlaps = (a: ExperiencePeriod, b: ExperiencePeriod) => a.start <= b.end && b.start <= a.end;
  const own = years
    .flatMap((year) => periodOf(year, asAt) ?? [])
    .filter(
      ({ period }) => !known?.periods.some((each) => each.start !== period.start && overlaps(each, period)),
    );
  if (own.length === 0) return undefined;
  const ours = own.flatMap(({ claims }) => claims);
  if (!known) return { asAt, periods: own.map(({ period }) => period).sort(byStart), claims: ours };

  const isOurs = (day: string) => own.some(({ period }) => period.start <= day && day <= period.end);
  // The other insurer's date and case adequacy stay with its own periods.
  const { caseAdequacy, ...rest } = known;
  const earlier = known.periods
    .filter(({ start }) => !isOurs(start))
    .map((period) => ({ asAt: known.asAt, caseAdequacy, ...period }));
  /** A reason for leaving one of our claims out carries over to its new figures. */
  const merged = (listed: Claim[], added: Claim[]) => [
    ...listed.filter(({ date }) => !isOurs(date)),
    ...added.map((claim) => {
      const { exclude } =
        listed.find(({ date, description }) => date === claim.date && description === claim.description) ??
        {};
      return exclude === undefined ? claim : { ...claim, exclude };
    }),
  ];

  if (rest.claims) {
    const periods = [...earlier, ...own.map(({ period }) => period)].sort(byStart);
    return { ...rest, asAt, periods, claims: merged(rest.claims, ours) };
  }
  const isByPeril = earlier.every(({ byPeril }) => byPeril);
  const periods = [
    ...earlier,
    ...own.map((year) => withTotals(year, isByPeril && year.perils.length > 1)),
  ].sort(byStart);
  const caps = years[0].timeline.compiled.perils.map(({ definition }) => definition.cap ?? Infinity);
  const threshold = known.largeClaimThreshold ?? Math.min(...caps) / 2;
  const large = ours.filter(
    ({ paid = 0, outstanding = 0, catastrophe }) => catastrophe ?? paid + outstanding > threshold,
  );
  return {
    ...rest,
    asAt,
    periods,
    ...(rest.largeClaims && { largeClaims: merged(rest.largeClaims, large) }),
  };
}

const byStart = (a: ExperiencePeriod, b: ExperiencePeriod) => a.start.localeCompare(b.start);
