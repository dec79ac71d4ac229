// What a model brings from outside its own rows, and so may know of the hold-out.
import type { RateBook } from '../../book/schema/rate-book.js';
import { labelKey, listed } from '../../core/label.js';

/** Whether a book's record shows it to be fitted on none of these periods. */
export function excludesPeriod({ provenance }: RateBook, periods: readonly string[]): boolean {
  const fitted = provenance?.periods;
  if (!Array.isArray(fitted) || periods.length === 0) return false;
  const seen = new Set(fitted.map((label) => labelKey(String(label))));
  return periods.every((label) => !seen.has(labelKey(label)));
}

function citedStudies(value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return 'study' in value && typeof value.study === 'string'
    ? [value.study]
    : Object.values(value).flatMap(citedStudies);
}

/** A study reads files of its own, from which no period can be held out. */
export function studyWarnings(assumptions: object): string[] {
  const studies = [...new Set(citedStudies(assumptions))];
  if (studies.length === 0) return [];
  return [
    `The assumptions from ${listed(studies)} are taken as they stand. If their data covers the hold-out, the scores flatter the model.`,
  ];
}
