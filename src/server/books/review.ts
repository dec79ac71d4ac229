// Builds the review of a stored version for an approver, or of unsaved adjustments for an actuary.
import { isDeepStrictEqual } from 'node:util';
import { adjustmentsOf, likelyMistakes } from '../../book/adjust/apply.js';
import type { Adjustment, Change } from '../../book/adjust/schema.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { quoted } from '../../core/label.js';
import type { GateResult } from '../../modelling/refresh/result.js';
import type { Gates } from '../../modelling/refresh/spec.js';
import { readStoredBook, type VersionName } from '../../store/books/versions.js';
import type { BookVersion } from '../../store/records/book.js';
import type { Database } from '../../store/tables.js';
import { scopeOf } from '../access/teams.js';
import type { Review } from '../api/adjustments.js';
import type { Context } from '../context.js';
import { BOOK_WORK } from '../pool/work.js';
import { fitWarningsOf, gatesOf, lineageOf, sinceLastPublished } from './lineage.js';
import { policySample } from './policy-sample.js';

interface ReviewRequest {
  against?: string;
  on?: string;
  changes?: Change[];
}

/** The version to compare with: the latest published before it, or else the one that it was edited from. */
function baselineOf(
  { shared }: Context,
  [own, earlier]: BookVersion[],
  isAdjusted: boolean,
): string | undefined {
  const published = (shared.publications.get(own.name) ?? []).map(({ version }) => version);
  if (isAdjusted) return published.at(0) ?? own.version;
  const before = published.slice(published.indexOf(own.version) + 1);
  return before.find((version) => version !== own.version) ?? earlier?.version;
}

async function refreshGates(db: Database, versions: BookVersion[], version: string): Promise<GateResult[]> {
  const gates: GateResult[] = [];
  for (const each of versions) {
    const suffix = each.version === version ? ', in the refresh' : `, in the refresh of ${each.version}`;
    for (const gate of await gatesOf(db, each)) gates.push({ ...gate, gate: gate.gate + suffix });
  }
  return gates;
}

/** A gate that the model sets and that nothing measured must not seem to have passed. */
function gatesNotRun({ holdout, quotes, change, dislocation }: Gates, hasPolicies: boolean): string[] {
  return [
    (holdout ?? quotes?.length) &&
      "The model's gates on the hold-out and on test quotes run only as part of a refresh, so they were not run on this version.",
    (change ?? dislocation?.length) &&
      !hasPolicies &&
      "No policy in force was compared, so the model's gates on the change in premium were not run.",
  ].filter((note) => typeof note === 'string');
}

/** A fit starts from the model, and so undoes what was adjusted by hand. */
function droppedAdjustments(old: RateBook | undefined, history: Adjustment[]): string[] {
  return (old ? adjustmentsOf(old) : [])
    .filter((made) => !history.some((kept) => isDeepStrictEqual(kept, made)))
    .map(
      ({ by, on, reason }) =>
        `This version does not include the adjustment that ${by} made on ${on}: ${quoted(reason)}.`,
    );
}

export async function reviewOf(context: Context, which: VersionName, asked: ReviewRequest): Promise<Review> {
  const { service } = context;
  const { db, bookCache } = service;
  const { changes, on = service.today() } = asked;
  const book = await readStoredBook(db, which);
  const lineage = await lineageOf(db, which);
  const against = asked.against ?? baselineOf(context, lineage, changes !== undefined);
  const old = against === undefined ? undefined : await readStoredBook(db, { ...which, version: against });
  const scope = scopeOf(context);
  const sample = old && (await policySample(service, { book: which.name, on, scope }));
  const { wanted, gates, ...findings } = await service.pricer.run(
    'assess',
    {
      books: { own: await bookCache(which), old: old && (await bookCache(old)) },
      examples: { own: book.examples, old: old?.examples },
      changes,
      policies: sample?.text ?? '[]',
      isSample: sample !== undefined && sample.size < sample.population,
    },
    BOOK_WORK,
  );

  const isPreviewOfChanges = findings.version !== which.version;
  const drafts = isPreviewOfChanges && lineage[0].status === 'published' ? [] : sinceLastPublished(lineage);
  const wasRefreshed = !isPreviewOfChanges && (await gatesOf(db, lineage[0])).length > 0;
  // A book carries its whole history. The approver needs what has happened since the version that it replaces.
  const history = adjustmentsOf(book);
  const since = history.findLastIndex(({ from }) => from === against);
  const adjustments = against === which.version ? [] : history.slice(Math.max(0, since));
  const earlier = [
    ...droppedAdjustments(old, history),
    ...adjustments.flatMap((each) => likelyMistakes(each.changes)),
    ...(await Promise.all(drafts.map((draft) => fitWarningsOf(db, draft)))).flat(),
  ];
  return {
    ...findings,
    // A preview shows only the warnings that the unsaved changes cause.
    warnings: [...findings.warnings, ...(changes ? [] : earlier)],
    against: against ?? null,
    business: {
      on,
      inForce: sample?.population ?? 0,
      sampled: sample?.size ?? 0,
      teams: scope?.teams ?? null,
    },
    adjustments,
    gates: [...gates, ...(await refreshGates(db, drafts, findings.version))],
    notRun: wasRefreshed || !old ? [] : gatesNotRun(wanted, Boolean(findings.impact?.policies)),
  };
}
