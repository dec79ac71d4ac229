// Finds inputs from outside the model's own rows, such as a last book or a study, that may include the hold-out.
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
    `The assumptions from ${listed(studies)} are not refitted without the hold-out. If their data includes the hold-out period, the model's scores are too favourable.`,
  ];
}
