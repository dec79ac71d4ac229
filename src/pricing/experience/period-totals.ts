// Reads the totals that a past period states, overall or by peril, and checks that they agree.
import type { CompiledBook, CompiledPeril } from '../../book/compile/book.js';
import { InputError } from '../../core/errors.js';
import { labelKey } from '../../core/label.js';
import { sumOf } from '../../core/sum-of.js';
import { perilNamed, type Basis } from '../exposure/basis.js';
import type { Experience, ExperiencePeriod } from '../schema/experience.js';
import { incurredOf } from './listed-claims.js';
import type { ListedClaim, PastPeriod } from './periods.js';

type Figures = Pick<ExperiencePeriod, 'claimCount' | 'paid' | 'outstanding'>;

export interface Totals {
  claimCount: number;
  incurred: number;
}

/** Brokers round their totals. */
export const isAbove = (amount: number, other: number): boolean =>
  amount - other > 1 + 0.001 * Math.abs(other);

export const totalsOf = (claims: ListedClaim[]): Totals => ({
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
export type Stated = Map<CompiledPeril, Totals>;

export function statedByPeril({ compiled }: Basis, { given, path }: PastPeriod, experience: Experience) {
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

export function periodTotals(
  { compiled }: Basis,
  { given, path }: PastPeriod,
  experience: Experience,
): Totals {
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

export function sumOver(perils: CompiledPeril[], byPeril: Stated, path: string): Totals {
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

export function checkAgainstList(
  { given, path }: PastPeriod,
  claims: ListedClaim[],
  experience: Experience,
): void {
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
