// The part of a review that prices, and so runs on a thread of the pool.
import { adjustBook } from '../../book/adjust/apply.js';
import type { Change } from '../../book/adjust/schema.js';
import { bookWarnings } from '../../book/check/warnings.js';
import { compileBook, hasTariff, type CompiledBook } from '../../book/compile/book.js';
import type { Example } from '../../book/schema/examples.js';
import { counted } from '../../core/format.js';
import { listed } from '../../core/label.js';
import { diffBooks, differencesExhibit } from '../../modelling/comparison/book-differences.js';
import {
  compareOnPolicies,
  type BoundImpact,
  type PolicyRisk,
} from '../../modelling/comparison/bound-business.js';
import { recordedModel } from '../../modelling/recorded-model.js';
import { impactGates } from '../../modelling/refresh/gates.js';
import type { GateResult } from '../../modelling/refresh/result.js';
import type { Gates } from '../../modelling/refresh/spec.js';
import type { Proof } from '../api/books.js';
import { proofOf, withExamples } from './proof.js';

export interface AssessmentAsk {
  books: { own: CompiledBook; old?: CompiledBook };
  examples: { own?: Example[]; old?: Example[] };
  /** Adjustments to apply to the book before it is assessed. */
  changes?: Change[];
  /** As JSON. */
  policies: string;
  isSample: boolean;
}

function proofGates({ examples, obstacles }: Proof): GateResult[] {
  const gate = examples.some(({ failures }) => failures.length > 0) ? 'Examples' : 'Ready to publish';
  if (obstacles.length > 0)
    return [
      { gate, passed: false, finding: `${listed(obstacles, 5, ' ')} It cannot be published as it is.` },
    ];
  if (examples.length === 0) return [];
  const finding = `It gives the expected figures for ${counted(examples.length, 'example')}.`;
  return [{ gate: 'Examples', passed: true, finding }];
}

/** The gates read only the figures that the two kinds of comparison share. */
const boundGates = (wanted: Gates, impact: BoundImpact, isSample: boolean): GateResult[] =>
  impactGates(wanted, impact).map((each) => ({
    ...each,
    gate: `${each.gate}, on ${isSample ? 'a sample of ' : ''}bound business`,
  }));

export async function assess({ books, examples, changes, policies, isSample }: AssessmentAsk) {
  const stored = withExamples(books.own, examples.own);
  const adjusted = changes && adjustBook(stored.book, changes);
  const own = adjusted ? await compileBook(adjusted.book) : stored;
  const old = books.old && withExamples(books.old, examples.old);
  const wanted = recordedModel(own.book)?.refresh?.gates ?? {};
  const moves = wanted.dislocation?.map(({ beyond }) => beyond) ?? [];
  const impact =
    old?.book.currency === own.book.currency
      ? compareOnPolicies({ old, new: own }, JSON.parse(policies) as PolicyRisk[], moves)
      : null;
  // Only new warnings are reported, since the route that reads the version gives the others.
  const known = new Set(bookWarnings(stored));
  const warnings = [...(adjusted?.warnings ?? []), ...bookWarnings(own).filter((each) => !known.has(each))];
  if (!hasTariff(own) && Object.keys(own.pricing).length === 0)
    warnings.push('The book has no loadings, so its premiums cover only the expected cost of claims.');
  if (old && !impact)
    warnings.push(`Version ${old.book.version} is in ${old.book.currency}, so premiums are not compared.`);
  return {
    version: own.book.version,
    differences: old ? differencesExhibit(diffBooks(old.book, own.book)) : null,
    impact,
    gates: [...proofGates(proofOf(own)), ...(impact?.policies ? boundGates(wanted, impact, isSample) : [])],
    wanted,
    warnings,
  };
}
