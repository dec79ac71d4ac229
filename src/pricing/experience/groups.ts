// Sorts a risk's reported figures into the groups of perils that are blended together.
import type { CompiledPeril } from '../../book/compile/book.js';
import { InputError } from '../../core/errors.js';
import type { Basis } from '../exposure/basis.js';
import type { Notes } from '../notes.js';
import type { Experience } from '../schema/experience.js';
import { listedClaims } from './listed-claims.js';
import {
  checkAgainstList,
  isAbove,
  periodTotals,
  statedByPeril,
  sumOver,
  totalsOf,
  type Stated,
  type Totals,
} from './period-totals.js';
import type { ListedClaim, PastPeriod } from './periods.js';

/** A period's claims, less those left out. */
export interface Reported extends Totals {
  listed: ListedClaim[];
}

export interface PerilGroup {
  perils: CompiledPeril[];
  /** One for each past period. */
  reported: Reported[];
}

/** Each peril stands alone where every figure says which it belongs to; otherwise all are pooled. */
export function groupByPeril(
  basis: Basis,
  experience: Experience,
  periods: PastPeriod[],
  notes: Notes,
): PerilGroup[] {
  const covered = basis.perils.map(({ peril }) => peril);
  const listed = listedClaims(basis, experience, periods, notes) ?? [];
  const isEveryClaim = experience.claims !== undefined;
  const stated = periods.map((period) => statedByPeril(basis, period, experience));
  const named = new Set([
    ...listed.map(({ peril }) => peril),
    ...stated.flatMap((byPeril) => [...(byPeril?.keys() ?? [])]),
  ]);
  for (const peril of named) {
    if (!peril || covered.includes(peril)) continue;
    if (joinedBySpans([...covered, peril], stated).at(-1)!.length === 1)
      notes.warn(`Past ${peril.name} claims are left out, as that peril is not quoted.`);
    else
      notes.refer(
        'experience',
        `Past ${peril.name} claims share a heading with a quoted peril, and are charged to it. Ask for separate figures.`,
      );
  }
  const isSplit = !named.has(undefined) && (isEveryClaim || stated.every(Boolean));
  if (!isSplit && covered.length > 1 && (isEveryClaim ? named.size > 1 : stated.some(Boolean))) {
    notes.warn('Only some of the experience names its peril, so the perils are blended together.');
  }
  const unquoted = basis.compiled.perils.filter((peril) => !covered.includes(peril));
  const namesNoPeril = (period: PastPeriod, at: number) => !stated[at] && (period.given.claimCount ?? 0) > 0;
  if (unquoted.length > 0 && (isEveryClaim ? named.has(undefined) : periods.some(namesNoPeril))) {
    notes.refer(
      'experience',
      `Past claims that name no peril are all charged to those quoted, though some may be ${unquoted.map(({ name }) => name).join(' or ')}. ` +
        `Give ${isEveryClaim ? "each claim's `peril`" : 'the figures `byPeril`'}.`,
    );
  }
  const byPeriod = periods.map((): ListedClaim[] => []);
  for (const claim of listed) byPeriod[claim.period].push(claim);
  if (isEveryClaim) periods.forEach((period, at) => checkAgainstList(period, byPeriod[at], experience));

  function reportedFor(perils: CompiledPeril[], at: number): Reported {
    const isOurs = ({ peril }: ListedClaim) => peril === undefined || perils.includes(peril);
    const ours = byPeriod[at].filter(isOurs);
    const kept = ours.filter(({ isLeftOut }) => !isLeftOut);
    if (isEveryClaim) return { ...totalsOf(kept), listed: kept };
    const { path } = periods[at];
    const totals = stated[at]
      ? sumOver(perils, stated[at], path)
      : periodTotals(basis, periods[at], experience);
    // A total for all perils holds the claims of any that is no longer quoted.
    const inTotals = stated[at] ? ours : byPeriod[at];
    const all = totalsOf(inTotals);
    if (
      all.claimCount > totals.claimCount ||
      (all.claimCount > 0 && isAbove(all.incurred, totals.incurred))
    ) {
      throw new InputError({
        path,
        message: `Its ${all.claimCount} listed claims come to ${all.incurred}, and it has only ${totals.claimCount} claims for ${totals.incurred}. A period's figures include its large claims.`,
      });
    }
    const leftOut = totalsOf(inTotals.filter((claim) => claim.isLeftOut || !isOurs(claim)));
    return {
      claimCount: totals.claimCount - leftOut.claimCount,
      incurred: totals.incurred - leftOut.incurred,
      listed: kept,
    };
  }

  const hasFigures = (peril: CompiledPeril) => isEveryClaim || stated.some((byPeril) => byPeril?.has(peril));
  const groups = isSplit ? joinedBySpans(covered.filter(hasFigures), stated) : [covered];
  for (const peril of covered) {
    if (!groups.flat().includes(peril))
      notes.warn(`There are no figures for ${peril.name}, so it stays on the book rate.`);
  }
  return groups.map((perils) => ({ perils, reported: periods.map((_, at) => reportedFor(perils, at)) }));
}

/** Perils that share a heading in any period cannot be told apart. */
function joinedBySpans(perils: CompiledPeril[], stated: (Stated | undefined)[]): CompiledPeril[][] {
  const share = (a: CompiledPeril, b: CompiledPeril) =>
    stated.some((byPeril) => byPeril?.has(a) && byPeril.get(a) === byPeril.get(b));
  return perils.reduce<CompiledPeril[][]>((groups, peril) => {
    const joined = groups.filter((group) => group.some((other) => share(peril, other)));
    return [...groups.filter((group) => !joined.includes(group)), [...joined.flat(), peril]];
  }, []);
}
