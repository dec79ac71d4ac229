import { createHash } from 'node:crypto';
import { mapValues } from '../core/records.js';
import type { BookContent, Peril } from './schema/rate-book.js';
import { GLM_KINDS } from './schema/relativities.js';

function withoutFitFigures(peril: Peril): Peril {
  const bare = { ...peril };
  for (const kind of GLM_KINDS) {
    const tariff = peril[kind];
    if (!tariff) continue;
    const tables = tariff.tables.map(({ factors, rows }) => ({
      factors,
      rows: rows.map(({ fitted, exposure, ...row }) => row),
    }));
    bare[kind] = { ...tariff, tables };
  }
  return bare;
}

const withSortedKeys = (_key: string, value: unknown): unknown =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** A hash of whatever can change a premium, a referral or a quotation. Stored quotes cite it, so it must never change. */
export function versionOf({
  name,
  description,
  exposureUnit,
  provenance,
  examples,
  ...priced
}: BookContent): string {
  const content = {
    ...priced,
    factors: mapValues(priced.factors, ({ label, ...factor }) => factor),
    perils: mapValues(priced.perils, withoutFitFigures),
    tariff: priced.tariff && {
      tables: priced.tariff.tables && mapValues(priced.tariff.tables, ({ label, value, ...table }) => table),
      steps: priced.tariff.steps?.map(({ label, ...step }) => step),
    },
  };
  return createHash('sha256').update(JSON.stringify(content, withSortedKeys)).digest('hex').slice(0, 12);
}
