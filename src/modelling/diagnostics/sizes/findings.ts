import type { CompiledBook, CompiledPeril } from '../../../book/compile/book.js';
import type { Model } from '../../model.js';
import { coverTables } from './cover-tables.js';
import { sizeExperience } from './experience.js';
import type { SizeFindings } from './result.js';
import { Tally, type LayeredCosts } from './tally.js';
import { sizeWarnings } from './warnings.js';

export interface SizeCheck {
  claimSizes: Record<string, SizeFindings>;
  warnings: string[];
}

/** Sets each peril's claim sizes against some claims: those that they were fitted to, or a hold-out's. */
export function checkSizes(
  compiled: CompiledBook,
  model: Model,
  costsOf: (peril: CompiledPeril) => LayeredCosts,
): SizeCheck {
  const warnings: string[] = [];
  const findings = compiled.perils.map((peril) => {
    const tally = new Tally(costsOf(peril));
    // Without single claims, the cap falls on a row's average, and so favours rows that have many.
    if (model.claims) warnings.push(...sizeWarnings(tally, model, peril.name, peril.definition));
    return [peril.name, { ...sizeExperience(tally), cover: coverTables(compiled, peril) }] as const;
  });
  return { claimSizes: Object.fromEntries(findings), warnings };
}
