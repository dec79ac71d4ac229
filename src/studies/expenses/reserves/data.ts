import type { ClaimReserves } from '../../../actuarial/expenses/ratio-reserves.js';
import { listed, quoted } from '../../../core/label.js';
import { sumOf } from '../../../core/sum-of.js';
import { errorAt } from '../../error-at.js';
import { readRows, refuseRepeats, type Placed, type ReadContext } from '../expense-tables.js';
import { Names } from '../names.js';
import { money } from '../wording.js';
import { checkClosedCounts, readYearlyTriangles } from '../yearly-triangles.js';
import { FutureCountRow, HistoryRow, OriginRow, type DataSpec } from './data-spec.js';
import type { Origin, PastYear, Triangles } from './data-types.js';
import { countsFrom, historyFrom, originsFrom } from './from-triangles.js';

export type Reserves = ClaimReserves & { origin?: string; unpaidDefence?: number };

/** What the study states, before the triangles fill it in. */
export interface StatedData {
  history: Placed<HistoryRow>[];
  origins: Placed<OriginRow>[];
  totals?: Reserves;
  futureCounts: FutureCountRow[];
  triangles: Triangles;
  tailYears: number;
  latest?: number;
}

export interface ReserveData {
  /** Oldest first. */
  history: PastYear[];
  /** How many of the newest calendar years to average over. */
  latest?: number;
  /** In the triangles' order, where there are any. */
  origins: Origin[];
  /** By origin if they are known so; else one row, or none. */
  reserves: Reserves[];
  futureCounts: FutureCountRow[];
  triangles: Triangles;
}

export async function readStatedData(spec: DataSpec, context: ReadContext): Promise<StatedData> {
  const triangles: Triangles = await readYearlyTriangles(spec.triangles ?? {}, context);
  if (triangles.opened && triangles.closed)
    checkClosedCounts(triangles.opened, triangles.closed, 'triangles.closed');
  const history = await readRows(spec.history, HistoryRow, 'history', context);
  refuseRepeats(history, ({ year }) => String(year), 'year');
  const origins = await readRows(spec.origins, OriginRow, 'origins', context);
  refuseRepeats(origins, ({ origin }) => origin, 'origin');
  const futureCounts = await readRows(spec.futureCounts, FutureCountRow, 'futureCounts', context);
  const unplaced = futureCounts.find((row) => !row.origin !== !futureCounts[0].origin);
  if (unplaced) throw unplaced.fault('Give `origin` on every row of this table, or on none.');
  return {
    history,
    origins,
    totals: statedTotals(spec),
    futureCounts,
    triangles,
    tailYears: spec.tailYears ?? 1,
    latest: spec.latest,
  };
}

function statedTotals({ caseReserve, ibnr, future }: DataSpec): Reserves | undefined {
  if ((caseReserve === undefined) !== (ibnr === undefined)) {
    throw errorAt(ibnr === undefined ? 'ibnr' : 'caseReserve')(
      'Give both `caseReserve` and `ibnr`, even if one is 0.',
    );
  }
  const totals = caseReserve === undefined || ibnr === undefined ? undefined : { caseReserve, ibnr };
  if (!future) return totals;
  const implied = { caseReserve: future.unpaid - future.unreported, ibnr: future.unreported };
  if (implied.caseReserve < 0) {
    throw errorAt('future')(
      '`unpaid` includes what is unreported, so it cannot be less than `unreported`. Give it as case reserves plus IBNR.',
    );
  }
  if (totals) refuseDisagreement(implied, totals, 'future');
  return { ...implied, unpaidDefence: future.unpaidDefence };
}

function refuseDisagreement(found: ClaimReserves, stated: ClaimReserves, path: string): void {
  for (const key of ['caseReserve', 'ibnr'] as const) {
    if (Math.abs(found[key] - stated[key]) <= 0.001 * Math.abs(stated[key])) continue;
    throw errorAt(path)(
      `This makes ${key} ${money(found[key])}, but the study also gives it as ${money(stated[key])}. Keep one of the two.`,
    );
  }
}

/** Keeps the figures that the study states, and works the others out from the triangles. */
export function completeData(stated: StatedData): ReserveData {
  const { triangles, totals } = stated;
  const origins = completeOrigins(stated);
  const byOrigin = origins.flatMap(({ caseReserve, ibnr, ...rest }) =>
    caseReserve === undefined || ibnr === undefined ? [] : { ...rest, caseReserve, ibnr },
  );
  const isStated = stated.origins.some((row) => (row.caseReserve ?? row.ibnr) !== undefined);
  if (isStated && byOrigin.length < origins.length) {
    const lacking = origins.filter((row) => row.caseReserve === undefined || row.ibnr === undefined);
    throw errorAt('origins')(
      `Give both caseReserve and ibnr for ${listed(lacking.map((row) => quoted(row.origin)))} too.`,
    );
  }
  if (isStated && totals) {
    const found = {
      caseReserve: sumOf(byOrigin, (row) => row.caseReserve),
      ibnr: sumOf(byOrigin, (row) => row.ibnr),
    };
    refuseDisagreement(found, totals, 'origins');
  }
  const onlyInTotal = totals && (!isStated || totals.unpaidDefence !== undefined);

  const years = new Map(historyFrom(triangles, origins).map((row) => [row.year, row]));
  const lastYear = years.size > 0 ? Math.max(...years.keys()) : Infinity;
  for (const row of stated.history) {
    if (row.year > lastYear) {
      throw row.fault(
        `The triangles end in ${lastYear}, before the year ${row.year}. Bring them to the same date.`,
      );
    }
    const derived = years.get(row.year);
    const isOwn = (row.paidClaims ?? row.activity ?? row.priorPaid ?? row.open) !== undefined;
    years.set(row.year, { ...derived, ...row, isPartial: derived?.isPartial && !isOwn });
  }
  return {
    history: [...years.values()].sort((a, b) => a.year - b.year),
    latest: stated.latest,
    origins,
    reserves: onlyInTotal ? [totals] : byOrigin,
    futureCounts:
      stated.futureCounts.length > 0 ? stated.futureCounts : countsFrom(triangles, stated.tailYears),
    triangles,
  };
}

function completeOrigins({ origins: rows, triangles }: StatedData): Origin[] {
  const labels = Object.values(triangles)[0]?.origins;
  if (!labels) return rows;
  const names = new Names('origin in the triangles named', 'origins', labels);
  const stated = new Map(rows.map((row) => [names.get(row.origin, row.fault), row]));
  return originsFrom(
    triangles,
    labels.map((origin) => ({ ...stated.get(origin), origin })),
  );
}
