import {
  byEvent,
  costPerEvent,
  countOf,
  EVENTS,
  valueLiability,
  workload,
  type HandlingBasis,
} from '../../../actuarial/expenses/claims-handling.js';
import { movedBases } from '../../../actuarial/expenses/handling-sensitivities.js';
import { ratioOf } from '../../../core/ratio-of.js';
import { sumOf } from '../../../core/sum-of.js';
import { errorAt } from '../../error-at.js';
import type { Study } from '../../study.js';
import { readClassTotal } from '../allocation/class-total.js';
import type { ReadContext } from '../expense-tables.js';
import { money } from '../wording.js';
import { readEffort } from './effort.js';
import { readEvents } from './events.js';
import { claimsHandlingExhibits } from './exhibits.js';
import type { ClaimsHandlingResult } from './result.js';
import { ClaimsHandlingSpec } from './spec.js';

const STEPS = { effort: 0.1, finalisation: 0.1, rates: 0.01, total: 0.1 };

export const claimsHandling: Study<typeof ClaimsHandlingSpec, ClaimsHandlingResult> = {
  method: 'claims-handling',
  summary: 'Cost claims handling by event, as loadings on outstanding claims and on premium liability.',
  schema: ClaimsHandlingSpec,
  async run(spec, folder) {
    const context: ReadContext = { folder, warnings: [] };
    const { total: booked, allocation } = await readClassTotal(spec.total, 'claims', context);
    const total = booked - (spec.oneOff ?? 0);
    const fixed = { amount: spec.fixed?.amount ?? 0, steps: spec.fixed?.steps ?? [1] };
    if (fixed.amount >= total) {
      throw errorAt(spec.fixed ? 'fixed.amount' : 'oneOff')(
        `This leaves nothing of the total, ${money(booked)}, to share among the claim events. Lower it.`,
      );
    }
    const { paid, ...events } = await readEvents(spec, context);
    const effortByYear = byEvent((event) => spec.effortByYear?.[event] ?? [1]);
    const workloads = byEvent((event) => sumOf(events.counts, (row) => workload(effortByYear, row, event)));
    const { effort, hours } = await readEffort(spec, workloads, context);
    for (const event of EVENTS.filter((event) => effort[event] > 0 && workloads[event] <= 0)) {
      throw errorAt(`effort.${event}`)(
        `A cost of ${money((total - fixed.amount) * effort[event])} cannot be shared out, because the year that is analysed has no such events. Check \`counts\`, or move this effort to another event.`,
      );
    }
    const { inflation = 0, discount = 0, costAge = 0 } = spec;
    const basis: HandlingBasis = {
      total,
      fixed,
      effort,
      effortByYear,
      inflation,
      discount,
      costAge,
      ...events,
    };

    function valued(liability: 'outstanding' | 'premium') {
      if (basis[liability].length === 0) return null;
      const valuation = valueLiability(basis, liability);
      if (valuation.loading !== null) return valuation;
      if (!spec.triangles)
        throw errorAt(liability)(
          'There are no payments, so the expense cannot be expressed as a loading. Give `payments`.',
        );
      context.warnings.push(`The triangles project no payments for \`${liability}\`, so it has no loading.`);
      return valuation;
    }
    const [outstanding, premium] = [valued('outstanding'), valued('premium')];
    const moved = outstanding || premium ? movedBases(basis, { ...STEPS, ...spec.sensitivities }) : [];
    const result: ClaimsHandlingResult = {
      total,
      fixed: fixed.amount,
      allocation,
      inflation,
      discount,
      effort,
      hours,
      counts: byEvent((event) => sumOf(events.counts, (row) => countOf(row, event))),
      perEvent: costPerEvent(basis),
      paidToPaid: ratioOf(total, paid),
      outstanding,
      premium,
      sensitivities: Object.fromEntries(
        moved.map(({ name, step, basis: changed }) => [
          name,
          {
            step,
            outstanding: valueLiability(changed, 'outstanding').loading,
            premium: valueLiability(changed, 'premium').loading,
          },
        ]),
      ),
    };
    return { result, exhibits: claimsHandlingExhibits(result), warnings: context.warnings };
  },
};
