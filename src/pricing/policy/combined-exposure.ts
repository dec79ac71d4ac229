// The premium for a term whose risk changed along the way. An aggregate retention or a retrospective plan
// responds to all the term's claims together, so the days that it covers are priced as one risk.
import { isDeepStrictEqual } from 'node:util';
import { toMoney, type Money } from '../../actuarial/money.js';
import type { CompiledBook } from '../../book/compile/book.js';
import { dayNumber } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { withoutNames } from '../../core/records.js';
import { sumOf } from '../../core/sum-of.js';
import { withRescaledExpiringPremium } from '../cover/renewal-cap.js';
import { withShared } from '../experience/settled.js';
import { itemsBetween } from '../exposure/item-terms.js';
import { priceWithoutWorksheet } from '../price.js';
import type { Item } from '../schema/item.js';
import type { Premium, Referral } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';

/** A run of days on one risk, whose experience is settled and whose premium is not a target. */
export interface Period {
  risk: Risk;
  days: number;
  /** For the days after a cancellation: the full-term charge that is never refunded. */
  kept?: Charge;
}

export type Charge = { quoted: Money; commission: Money };

export const chargeOf = ({ quoted, commissionDue }: Premium, digits: number): Charge => ({
  quoted: toMoney(quoted, digits),
  commission: toMoney(commissionDue, digits),
});

const POOLS = ['aggregate retention', 'retrospective plan', 'aggregate limit'] as const;
type Pool = (typeof POOLS)[number];

/** The term of the risk, if it has one, under which its premium is not in proportion to its exposure. */
export function poolOf({ retention, retrospective, aggregateLimit }: Risk): Pool | undefined {
  if (retention?.aggregate !== undefined) return 'aggregate retention';
  if (retrospective) return 'retrospective plan';
  return aggregateLimit === undefined ? undefined : 'aggregate limit';
}

/** A term has one aggregate, and one plan. */
function withPoolOf({ retention, retrospective, aggregateLimit }: Risk, risk: Risk): Risk {
  if (retention?.aggregate === undefined) return { ...risk, retrospective, aggregateLimit };
  return { ...risk, retention: { ...risk.retention, aggregate: retention.aggregate }, aggregateLimit };
}

/** Equal for values that differ only in the order of their keys, or in keys left undefined. */
export const isSame = (a: object, b: object) =>
  isDeepStrictEqual(JSON.parse(JSON.stringify(a)), JSON.parse(JSON.stringify(b)));

/** Why a change to the aggregate or plan itself, once the term has begun, needs judgement. */
export function poolAltered(before: Risk, after: Risk): string | undefined {
  const pool = poolOf(after);
  if (pool !== poolOf(before)) {
    return `The ${pool ?? poolOf(before)} ${pool ? 'starts' : 'ends'} mid-term. It is priced pro rata, as if its amounts were scaled down to the days for which it applies. Check that against the wording and the claims so far.`;
  }
  if (!pool || isSame(withPoolOf(before, after), after)) return undefined;
  return `The ${pool} is altered mid-term. The new one is priced for the whole term, as if no claims were known. Check the claims so far.`;
}

/** All that prices a risk but its items. */
const termsOf = ({ items, factors, overrides, experience, account, broker, ...terms }: Risk) => terms;

/** The terms that bear on the claims counted in a pool. A key that is not named here is taken to. */
function claimTermsOf(risk: Risk) {
  const {
    commission,
    brokerFee,
    instalments,
    commercialAdjustments,
    expiringPremium,
    share,
    facultative,
    adjustable,
    outcomes,
    retention,
    ...terms
  } = termsOf(risk);
  const { margin, creditRisk, handlesRetained, ...retained } = retention ?? {};
  return { ...terms, retained };
}

/** Every period's items, for their share of `days`. Like items are added up, so changes do not multiply a fleet. */
function combinedItems(periods: Period[], days: number): Pick<Risk, 'items' | 'factors' | 'overrides'> {
  const { overrides } = periods[0].risk;
  const sharesOverrides = periods.every(({ risk }) => isSame(risk.overrides ?? {}, overrides ?? {}));
  const unitDays = new Map<string, { item: Item; total: number }>();
  for (const { risk, days: own } of periods) {
    for (const given of risk.items) {
      const { id, exposure = 1, ...item } = withShared(given, risk.factors ?? {});
      if (!sharesOverrides)
        item.factors = { ...withoutNames(item.factors, risk.overrides), ...risk.overrides };
      const key = JSON.stringify(item);
      unitDays.set(key, { item, total: (unitDays.get(key)?.total ?? 0) + exposure * own });
    }
  }
  return {
    items: [...unitDays.values()].map(({ item, total }) => ({ ...item, exposure: total / days })),
    factors: undefined,
    overrides: sharesOverrides ? overrides : undefined,
  };
}

const daysOf = (periods: Period[]) => sumOf(periods, ({ days }) => days);

/** A charge, and what it counts for in the term. */
type Part = { charge: Charge; days: number };

const proRata = (compiled: CompiledBook, { risk, days, kept }: Period): Part => ({
  charge: kept ?? chargeOf(priceWithoutWorksheet(compiled, risk).premium, compiled.digits),
  days,
});

function bySameTerms(periods: Period[]): Period[][] {
  const groups: Period[][] = [];
  for (const period of periods) {
    const group = groups.find(([{ risk }]) => isSame(termsOf(risk), termsOf(period.risk)));
    if (group) group.push(period);
    else groups.push([period]);
  }
  return groups;
}

/** Each group's share of the expected claims, all on the same cover. */
function sharesOf(compiled: CompiledBook, groups: Period[][], cover: Risk): number[] {
  if (groups.length === 1) return [1];
  const plain = {
    ...cover,
    retention: undefined,
    retrospective: undefined,
    aggregateLimit: undefined,
    commercialAdjustments: undefined,
  };
  const claims = groups.map((group) => {
    const { expected } = priceWithoutWorksheet(compiled, {
      ...plain,
      ...combinedItems(group, daysOf(group)),
    });
    return (expected.attritional + expected.large + expected.catastrophe + expected.latent) * daysOf(group);
  });
  const weights = claims.some((amount) => amount > 0) ? claims : groups.map(daysOf);
  const total = sumOf(weights, (weight) => weight);
  return weights.map((weight) => weight / total);
}

/**
 * The periods under one aggregate or plan, as it was last stated. Where other terms changed, such as the
 * commission or a discount, each set of them prices the combined exposure and counts for its share of the claims.
 */
function pooled(compiled: CompiledBook, periods: Period[], pool: Pool, referrals: Referral[]): Part[] {
  const last = periods.at(-1)!.risk;
  const covered = periods
    .filter(({ kept }) => !kept)
    .map(({ risk, days }) => ({ risk: withPoolOf(last, risk), days }));
  if (covered.length === 0) return periods.map((period) => proRata(compiled, period));
  const days = daysOf(periods);
  const exposure = combinedItems(covered, days);
  const groups = bySameTerms(covered);
  if (groups.some(([{ risk }]) => !isSame(claimTermsOf(risk), claimTermsOf(covered[0].risk)))) {
    const reason = `The cover or the underwriting assumptions differ between periods under one ${pool}, so the price is an estimate. Check it.`;
    referrals.push({ kind: 'cover', reason });
  }
  const shares = sharesOf(compiled, groups, last);
  return groups.map(([{ risk }], at) => {
    // An amount added to the premium, or taken off it, is earned by the day.
    const commercialAdjustments = risk.commercialAdjustments?.map((each) =>
      each.amount === undefined ? each : { ...each, amount: (each.amount * daysOf(covered)) / days },
    );
    const priced = priceWithoutWorksheet(
      compiled,
      withRescaledExpiringPremium(compiled, risk, { ...risk, ...exposure, commercialAdjustments }),
    );
    referrals.push(...priced.referrals.filter(({ kind }) => kind === 'cover'));
    return { charge: chargeOf(priced.premium, compiled.digits), days: days * shares[at] };
  });
}

/** The periods that ran, each with its items as they were over its own days. */
export function onTheirDays<Each extends Pick<Period, 'risk' | 'days'>>(
  periods: Each[],
): (Each & { stated: Risk })[] {
  let next = dayNumber(periods[0].risk.inception);
  return periods
    .filter(({ days }) => days > 0)
    .map((period) => {
      const { risk, days } = period;
      next += days;
      return {
        ...period,
        stated: risk,
        risk: { ...risk, items: itemsBetween(risk.items, next - days, next - 1) },
      };
    });
}

/** The premium for the periods, which make up the term, and the reasons not to rely on it. */
export function priceTerm(compiled: CompiledBook, all: Period[]): Charge & { referrals: Referral[] } {
  // Extended reporting is for the accidents of the whole term, whenever in it the extension is bought.
  const { extendedReportingMonths } = all.at(-1)!.risk.claimsMade ?? {};
  const extended = all.map(({ risk, ...period }) => ({
    ...period,
    risk:
      risk.claimsMade && all.at(-1)!.risk.claimsMade
        ? { ...risk, claimsMade: { ...risk.claimsMade, extendedReportingMonths } }
        : risk,
  }));
  const periods = onTheirDays(extended).map(({ risk, stated, ...period }) => ({
    ...period,
    risk: risk.expiringPremium ? withRescaledExpiringPremium(compiled, stated, risk) : risk,
  }));
  const referrals: Referral[] = [];
  const parts = [undefined, ...POOLS].flatMap((pool) => {
    const own = periods.filter(({ risk }) => poolOf(risk) === pool);
    const byTheDay = () => own.map((period) => proRata(compiled, period));
    if (!pool || own.length === 0) return byTheDay();
    if (own.length < periods.length) {
      const reason = `The ${pool} is in force for part of the term, and is priced as if its amounts were scaled down to the days for which it applies.`;
      referrals.push({ kind: 'cover', reason });
    }
    try {
      return pooled(compiled, own, pool, referrals);
    } catch (error) {
      // As when a peril is added that needs a factor which earlier items lack.
      if (!(error instanceof InputError)) throw error;
      const reason = `The periods under the ${pool} cannot be priced together, so they are priced pro rata. ${error.faults[0].message}`;
      referrals.push({ kind: 'cover', reason });
      return byTheDay();
    }
  });
  const total = (key: keyof Charge) =>
    toMoney(sumOf(parts, ({ charge, days }) => charge[key] * days) / daysOf(periods), 0);
  return { quoted: total('quoted'), commission: total('commission'), referrals };
}
