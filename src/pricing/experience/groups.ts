// Sorts a risk's reported figures into the groups of perils that are blended together.
import type { CompiledBook, CompiledPeril } from '../../book/compile/book.js';
import { InputError } from '../../core/errors.js';
import { labelKey } from '../../core/label.js';
import { sumOf } from '../../core/sum-of.js';
import { perilNamed, type Basis } from '../exposure/basis.js';
import type { Notes } from '../notes.js';
import type { Experience, ExperiencePeriod } from '../schema/risk.js';
import { incurredOf, listedClaims } from './listed-claims.js';
import type { ListedClaim, PastPeriod } from './periods.js';

/** A period's claims, less those left out. */
export interface Reported {
  claimCount: number;
  incurred: number;
  listed: ListedClaim[];
}

export interface PerilGroup {
  perils: CompiledPeril[];
  /** One for each past period. */
  reported: Reported[];
}

type Figures = Pick<ExperiencePeriod, 'claimCount' | 'paid' | 'outstanding'>;
type Totals = Omit<Reported, 'listed'>;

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

/** Brokers round their totals. */
const isAbove = (amount: number, other: number): boolean => amount - other > 1 + 0.001 * Math.abs(other);

const totalsOf = (claims: ListedClaim[]): Totals => ({
  claimCount: claims.length,
  incurred: sumOf(claims, ({ incurred }) => incurred),
});

function readTotals(
  figures: Figures,
  path: string,
  period: ExperiencePeriod,
  experience: Experience,
): Totals {
  const { claimCount, paid, outstanding } = figures;
  const incurred = incurredOf(figures, period, experience);
  if (claimCount === undefined || (claimCount === 0 && incurred > 0)) {
    const fault =
      claimCount === undefined
        ? 'The number of claims is missing'
        : `The number of claims is 0, but their cost is ${incurred}`;
    throw new InputError({
      path: `${path}.claimCount`,
      message: `${fault}. Give the number of claims, or 0 for a claim-free period.`,
    });
  }
  if (claimCount > 0 && paid === undefined && outstanding === undefined) {
    throw new InputError({
      path: `${path}.paid`,
      message: 'The claims have no amount. Give `paid` and `outstanding`.',
    });
  }
  return { claimCount, incurred };
}

/** A heading's figures are under each peril that it spans. */
type Stated = Map<CompiledPeril, Totals>;

function statedByPeril({ compiled }: Basis, { given, path }: PastPeriod, experience: Experience) {
  if (!given.byPeril || hasOneCount(given)) return undefined;
  const byPeril: Stated = new Map();
  for (const [name, figures] of Object.entries(given.byPeril)) {
    const here = `${path}.byPeril.${name}`;
    const totals = readTotals(figures, here, given, experience);
    for (const peril of perilsSpanned(compiled, name, here)) {
      if (byPeril.has(peril))
        throw new InputError({ path: here, message: `${peril.name} is given twice. Keep one.` });
      byPeril.set(peril, totals);
    }
  }
  checkAgreement(given, sumOver([...byPeril.keys()], byPeril, path), 'its perils', path, experience);
  return byPeril;
}

function perilsSpanned(compiled: CompiledBook, name: string, path: string): CompiledPeril[] {
  const isOne = compiled.perils.some((peril) => labelKey(peril.name) === labelKey(name));
  return (isOne ? [name] : name.split('+')).map((part) => perilNamed(compiled, part.trim(), path));
}

/** The market's form splits the amounts and not the number of claims, so its perils are blended together. */
const hasOneCount = ({ claimCount, byPeril }: ExperiencePeriod): boolean =>
  claimCount !== undefined &&
  Object.keys(byPeril ?? {}).length > 0 &&
  Object.values(byPeril!).every((figures) => figures.claimCount === undefined);

function periodTotals({ compiled }: Basis, { given, path }: PastPeriod, experience: Experience): Totals {
  if (!hasOneCount(given)) return readTotals(given, path, given, experience);
  const parts = Object.entries(given.byPeril!);
  for (const [name] of parts) perilsSpanned(compiled, name, `${path}.byPeril.${name}`);
  const [paid, outstanding] = (['paid', 'outstanding'] as const).map((key) =>
    parts.some(([, part]) => part[key] !== undefined)
      ? sumOf(parts, ([, part]) => part[key] ?? 0)
      : undefined,
  );
  const totals = readTotals({ claimCount: given.claimCount, paid, outstanding }, path, given, experience);
  checkAgreement(given, totals, 'its perils', path, experience);
  return totals;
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

function sumOver(perils: CompiledPeril[], byPeril: Stated, path: string): Totals {
  const parts = new Set(
    perils.map((peril) => {
      const totals = byPeril.get(peril);
      if (totals) return totals;
      throw new InputError({
        path: `${path}.byPeril`,
        message: `${peril.name} is missing. If it had no claims, give it \`claimCount: 0\`.`,
      });
    }),
  );
  return {
    claimCount: sumOf(parts, ({ claimCount }) => claimCount),
    incurred: sumOf(parts, ({ incurred }) => incurred),
  };
}

function checkAgainstList({ given, path }: PastPeriod, claims: ListedClaim[], experience: Experience): void {
  if (given.byPeril)
    throw new InputError({
      path: `${path}.byPeril`,
      message: 'Every claim is listed already. Remove these figures.',
    });
  checkAgreement(given, totalsOf(claims), 'its listed claims', path, experience);
}

/** Where a period has totals as well as their parts, the two must agree. */
function checkAgreement(
  given: ExperiencePeriod,
  parts: Totals,
  what: string,
  path: string,
  experience: Experience,
): void {
  const incurred =
    (given.paid ?? given.outstanding) === undefined ? parts.incurred : incurredOf(given, given, experience);
  const claimCount = given.claimCount ?? parts.claimCount;
  if (
    claimCount === parts.claimCount &&
    !isAbove(incurred, parts.incurred) &&
    !isAbove(parts.incurred, incurred)
  )
    return;
  throw new InputError({
    path,
    message: `The period has ${claimCount} claims for ${incurred}, but ${what} add up to ${parts.claimCount} for ${parts.incurred}. Correct one, or leave the totals out.`,
  });
}
