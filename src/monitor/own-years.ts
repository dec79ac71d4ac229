// Adds the years that we have insured an account to the experience that its renewal is rated on.
import type { CompiledBook } from '../book/compile/book.js';
import { dayNumber, isoDate } from '../core/calendar.js';
import { counted } from '../core/format.js';
import { groupBy } from '../core/group-by.js';
import { sumOf } from '../core/sum-of.js';
import { basisOf } from '../pricing/exposure/basis.js';
import { runsOf } from '../pricing/policy/runs.js';
import type { Timeline } from '../pricing/policy/timeline.js';
import type { Claim, Experience, ExperiencePeriod } from '../pricing/schema/experience.js';
import { CLAIM_TERMS } from '../pricing/schema/item.js';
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
  const withTerms = pastItems(timeline).map(({ item, risk, factors, unitYears }) => {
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
  return [...groupBy(withTerms, ({ kind }) => JSON.stringify(kind)).values()].map((like) => ({
    exposure: Number(sumOf(like, ({ unitYears }) => unitYears).toFixed(6)),
    ...like[0].kind,
  }));
}

interface Year {
  period: ExperiencePeriod;
  perils: string[];
  claims: Claim[];
}

/** Returns the year as experience, or the reason why it cannot be used. */
function yearOf({ timeline, claims }: OwnYear): Year | string {
  const { compiled } = timeline;
  const runs = runsOf(timeline);
  const perilsOf = ({ risk }: (typeof runs)[number]) =>
    basisOf(compiled, risk).perils.map(({ peril }) => peril.name);
  const perils = perilsOf(runs[0]);
  if (runs.some(({ risk }) => risk.claimsMade)) return 'it was on claims-made cover';
  if (runs.some(({ risk }) => risk.retention?.handlesRetained === false))
    return 'the insured handled its retained claims';
  if (runs.some((run) => perilsOf(run).join() !== perils.join()))
    return 'the perils covered changed during the year';
  const covered = claims.flatMap(({ day, paid, outstanding, peril, claim, isCatastrophe }): Claim[] => {
    const run = runs.find(({ from, to }) => from <= day && day <= to);
    if (!run || (peril !== undefined && !perils.includes(peril))) return [];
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
  // The version that prices the renewal may have another excess of its own.
  const excesses = compiled.perils
    .filter(({ name, definition }) => perils.includes(name) && definition.cover?.excessFactor === undefined)
    .map(({ name, definition }) => [name, definition.cover?.excess ?? 0] as const);
  const isOneExcess =
    excesses.length === perils.length && excesses.every(([, excess]) => excess === excesses[0][1]);
  const period: ExperiencePeriod = {
    start: isoDate(runs[0].from),
    end: isoDate(runs.at(-1)!.to),
    items: itemsOf(timeline),
    ...(excesses.length > 0 && { excess: isOneExcess ? excesses[0][1] : Object.fromEntries(excesses) }),
  };
  return { period, perils, claims: covered };
}

/** Where the account's earlier claims are given as totals, so are ours. */
function withTotals({ period, perils, claims }: Year, isByPeril: boolean): ExperiencePeriod {
  if (!isByPeril || claims.some(({ peril }) => peril === undefined))
    return { ...period, ...figuresOf(claims) };
  const byPeril = perils.map(
    (name) => [name, figuresOf(claims.filter(({ peril }) => peril === name))] as const,
  );
  return { ...period, byPeril: Object.fromEntries(byPeril) };
}

const byStart = (a: ExperiencePeriod, b: ExperiencePeriod) => a.start.localeCompare(b.start);

/** A year that is there already is brought up to date. */
function merged(known: Experience, own: Year[], asAt: string, { perils }: CompiledBook): Experience {
  const isOurs = (day: string) => own.some(({ period }) => period.start <= day && day <= period.end);
  // The other insurer's date and case adequacy stay with its own periods. Its last day is often written as our first.
  const { caseAdequacy, claims, largeClaims, ...rest } = known;
  const earlier = known.periods
    .filter(({ start }) => !isOurs(start))
    .map((period) => ({
      asAt: known.asAt,
      caseAdequacy,
      ...period,
      end: isOurs(period.end) ? isoDate(dayNumber(period.end) - 1) : period.end,
    }));
  /** A reason for leaving one of our claims out carries over to its new figures. */
  const withOurs = (listed: Claim[], added: Claim[]) => [
    ...listed.filter(({ date }) => !isOurs(date)),
    ...added.map((claim) => {
      const { exclude } =
        listed.find(({ date, description }) => date === claim.date && description === claim.description) ??
        {};
      return exclude === undefined ? claim : { ...claim, exclude };
    }),
  ];
  const ours = own.flatMap((year) => year.claims);
  if (claims)
    return {
      ...rest,
      asAt,
      periods: [...earlier, ...own.map(({ period }) => period)].sort(byStart),
      claims: withOurs(claims, ours),
    };

  const isByPeril = perils.length > 1 && earlier.every(({ byPeril }) => byPeril);
  // Well under any attritional limit that the renewal may have.
  const listedFrom = Math.min(
    known.largeClaimThreshold ?? Infinity,
    ...perils.map(({ definition }) => (definition.cap ?? Infinity) / 4),
  );
  const large = ours.filter(
    ({ paid = 0, outstanding = 0, catastrophe }) => catastrophe ?? paid + outstanding > listedFrom,
  );
  // With no list for the earlier periods, all that is known is that no claim was larger than its period's total.
  const totals = earlier.map((period) =>
    sumOf(Object.values(period.byPeril ?? [period]), ({ paid = 0, outstanding = 0 }) => paid + outstanding),
  );
  const unlisted = !largeClaims && Math.max(0, ...totals) > 0 && { largeClaimThreshold: Math.max(...totals) };
  return {
    ...rest,
    asAt,
    periods: [...earlier, ...own.map((year) => withTotals(year, isByPeril))].sort(byStart),
    ...((largeClaims ?? large.length > 0) && {
      largeClaims: withOurs(largeClaims ?? [], large),
      ...unlisted,
    }),
  };
}

/** `years` are the expiring one and those before it. There is no `experience` where there is nothing to add. */
export function withOwnYears(
  known: Experience | undefined,
  years: OwnYear[],
  asAt: string,
): { experience?: Experience; warnings: string[] } {
  if (known && known.asAt >= asAt) return { warnings: [] };
  const own: Year[] = [];
  const warnings = [];
  for (const { timeline, claims } of years) {
    const { inception } = timeline.bound.risk;
    if (inception > asAt || runsOf(timeline).length === 0) continue;
    const year = yearOf({ timeline, claims });
    const overlapping =
      typeof year !== 'string' &&
      known?.periods.find(
        ({ start, end }) => start !== inception && start <= year.period.end && inception < end,
      );
    if (typeof year !== 'string' && !overlapping) own.push(year);
    else {
      const reason = overlapping ? `the period from ${overlapping.start} overlaps it` : (year as string);
      warnings.push(
        `Our own year from ${inception} is not in the experience, because ${reason}. Add it by hand.`,
      );
    }
  }
  if (own.length === 0) return { warnings };
  const claims = own.flatMap((year) => year.claims);
  const added = `The experience has ${counted(own.length, 'year')} of our own, with ${counted(claims.length, 'claim')}, from the listing as at ${asAt}.`;
  const experience = known
    ? merged(known, own, asAt, years[0].timeline.compiled)
    : { asAt, periods: own.map(({ period }) => period).sort(byStart), claims };
  return { experience, warnings: [added, ...warnings] };
}
