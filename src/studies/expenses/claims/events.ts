// The claims of the analysis year and of the years to come, as stated or from triangles.
import type { FutureEvents } from '../../../actuarial/expenses/claims-handling.js';
import {
  eventCounts,
  projectEvents,
  type ProjectedEvents,
} from '../../../actuarial/expenses/event-projection.js';
import { InputError } from '../../../core/errors.js';
import { sumOf } from '../../../core/sum-of.js';
import { errorAt } from '../../error-at.js';
import { readRows, type ReadContext } from '../expense-tables.js';
import { figure } from '../wording.js';
import { checkClosedCounts, readYearlyTriangles } from '../yearly-triangles.js';
import { CountRow, EventRow, type ClaimsHandlingSpec } from './spec.js';

export type Events = Omit<ProjectedEvents, 'paid'> & { paid?: number };

const NEEDS_DEVELOPMENT = 'Effort depends on the development year. Give each row its `development`.';

export async function readEvents(spec: ClaimsHandlingSpec, context: ReadContext): Promise<Events> {
  if (spec.triangles) return fromTriangles(spec, spec.triangles, context);
  if (spec.projection)
    throw errorAt('projection')('This key is only used with `triangles`. Give `triangles`, or remove it.');
  if (!spec.counts)
    throw new InputError("Give the analysis year's `counts`, or `triangles` to take them from.");
  const rows =
    'reported' in spec.counts
      ? [{ ...spec.counts, fault: errorAt('counts') }]
      : await readRows(spec.counts, CountRow, 'counts', context);
  const counts = rows.map(({ fault, development, ...row }) => {
    if (spec.effortByYear && development === undefined) throw fault(NEEDS_DEVELOPMENT);
    if (row.finalised > row.openAtStart + row.reported) {
      throw fault(
        `${figure(row.finalised)} claims are finalised, but only ${figure(row.openAtStart + row.reported)} were open or reported. Check the counts.`,
      );
    }
    return eventCounts({ ...row, development: development ?? 1 });
  });
  const outstanding = await readFuture(spec, 'outstanding', context);
  const premium = await readFuture(spec, 'premium', context);
  const [reported, finalised] = [
    sumOf(premium, (row) => row.reported),
    sumOf(premium, (row) => row.finalised),
  ];
  if (Math.abs(reported - finalised) > Math.max(1, 0.01 * reported)) {
    context.warnings.push(
      `The premium liability reports ${figure(reported)} claims and finalises ${figure(finalised)}. Its loading is right only if the rows run until every claim is closed.`,
    );
  }
  return { counts, paid: spec.paid, outstanding, premium };
}

async function readFuture(
  spec: ClaimsHandlingSpec,
  liability: 'outstanding' | 'premium',
  context: ReadContext,
): Promise<FutureEvents[]> {
  const rows = await readRows(spec[liability], EventRow, liability, context);
  return rows.map(({ fault, ...row }) => {
    if (spec.effortByYear && liability === 'outstanding' && !row.development) throw fault(NEEDS_DEVELOPMENT);
    return { development: row.year, ...row };
  });
}

async function fromTriangles(
  spec: ClaimsHandlingSpec,
  sources: NonNullable<ClaimsHandlingSpec['triangles']>,
  context: ReadContext,
): Promise<Events> {
  const stated = (['counts', 'outstanding', 'premium', 'paid'] as const).find(
    (key) => spec[key] !== undefined,
  );
  if (stated)
    throw errorAt(stated)('This is worked out from the triangles. Remove it, or remove `triangles`.');
  const triangles = await readYearlyTriangles(sources, context);
  checkClosedCounts(triangles.reported, triangles.finalised, 'triangles.finalised');
  const {
    tailYears = 1,
    paidTail = 1,
    claimsInflation = spec.inflation ?? 0,
    ...coming
  } = spec.projection ?? {};
  const events = projectEvents(triangles, { tailYears, paidTail, claimsInflation, ...coming });
  const lastAge = triangles.paid.rows[0].length;
  const late = sumOf(events.premium, (row) => (row.development > lastAge ? row.finalised : 0));
  if (
    late > 0.01 * sumOf(events.premium, (row) => row.finalised) &&
    spec.projection?.paidTail === undefined
  ) {
    context.warnings.push(
      `Claims are still open after year ${lastAge}, yet nothing is paid on them, which overstates the loadings. Give \`projection.paidTail\` and \`tailYears\`.`,
    );
  }
  return events;
}
