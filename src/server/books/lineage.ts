// The stored versions that a version was edited from, and what their jobs found.
import type { Estimates } from '../../book/adjust/figures.js';
import { named } from '../../core/records.js';
import type { FitResult } from '../../modelling/fit/fit-result.js';
import type { GateResult } from '../../modelling/refresh/result.js';
import { listVersions, readStoredBook, type VersionName } from '../../store/books/versions.js';
import { readJob } from '../../store/jobs.js';
import type { BookVersion } from '../../store/records/book.js';
import type { Database } from '../../store/tables.js';

/** The version itself, and then each that it was edited from, for as far as they are stored. */
export async function lineageOf(db: Database, { name, version }: VersionName): Promise<BookVersion[]> {
  const unseen = new Map((await listVersions(db, { name })).map((each) => [each.version, each]));
  const lineage: BookVersion[] = [];
  for (let next = unseen.get(version); next;) {
    lineage.push(next);
    unseen.delete(next.version);
    next = unseen.get(String((await readStoredBook(db, next)).provenance?.editedFrom));
  }
  return lineage;
}

async function figuresOf(db: Database, { job }: BookVersion) {
  const figures = job === null ? undefined : (await readJob(db, job)).result?.figures;
  return (figures ?? {}) as { gates?: GateResult[]; perils?: FitResult['perils'] };
}

/** The gate results of the refresh that created a version. */
export const gatesOf = async (db: Database, version: BookVersion): Promise<GateResult[]> =>
  (await figuresOf(db, version)).gates ?? [];

/** The warnings of the fit or refresh that created a version. */
export const fitWarningsOf = async (db: Database, { job }: BookVersion): Promise<string[]> =>
  job === null ? [] : ((await readJob(db, job)).result?.warnings ?? []);

/** Up to the last version that was published, so that an adjustment does not hide a gate that its draft failed. */
export function sinceLastPublished([own, ...earlier]: BookVersion[]): BookVersion[] {
  const settled = earlier.findIndex(({ status }) => status === 'published');
  return [own, ...(settled < 0 ? earlier : earlier.slice(0, settled))];
}

/** From the nearest fit that was run in the service. A book's own files hold no standard errors. */
export async function estimatesOf(db: Database, lineage: BookVersion[]): Promise<Estimates | undefined> {
  for (const version of lineage) {
    const { perils } = await figuresOf(db, version);
    if (!perils) continue;
    return (peril, kind, factors) =>
      named(perils, peril)?.[kind]?.terms.find((term) => term.factors.join('\n') === factors.join('\n'))
        ?.rows;
  }
  return undefined;
}
