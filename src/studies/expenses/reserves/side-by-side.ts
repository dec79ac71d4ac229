import { Type } from '@sinclair/typebox';
import { yearEarlier } from '../../../actuarial/expenses/run-off.js';
import { InputError } from '../../../core/errors.js';
import { percent } from '../../../core/format.js';
import { labelKey } from '../../../core/label.js';
import { NonNegative, OneOf, Positive, Rate, Strict } from '../../../core/schema/types.js';
import { errorAt } from '../../error-at.js';
import { Method, type Study } from '../../study.js';
import type { ReadContext } from '../expense-tables.js';
import { reasonablenessChecks } from './checks.js';
import { dataKeys } from './data-spec.js';
import { completeData, readStatedData, type ReserveData, type StatedData } from './data.js';
import type { Estimate, MissingData, ReserveMethod } from './method.js';
import { reserveMethods } from './methods.js';
import { sideBySideExhibits, type SideBySide } from './side-by-side-exhibits.js';

const Spec = Strict({
  method: Method('expense-reserves'),
  ...dataKeys,
  options: Type.Optional(
    Strict(
      Object.fromEntries(
        reserveMethods.map(({ method, options }) => [
          method,
          Type.Optional(
            Strict(options.properties, { description: `The settings of the \`${method}\` method.` }),
          ),
        ]),
      ),
      {
        description:
          "Each method's own settings, by the name of the method, such as `{ kittel: { caseShare: 0.4 } }`.",
      },
    ),
  ),
  selected: Type.Optional(
    OneOf(
      reserveMethods.map(({ method }) => method),
      {
        description:
          'The method whose reserve is reported and checked. Default: the method with the middle reserve.',
      },
    ),
  ),
  previous: Type.Optional(
    Strict(
      {
        reserve: Type.Optional(NonNegative('The reserve that was set a year ago.')),
        expectedExpense: Type.Optional(
          NonNegative('The expense that was then expected for the latest year.'),
        ),
      },
      { description: "Figures from last year's valuation, for the reasonableness checks." },
    ),
  ),
  inflation: Type.Optional(
    Rate("The yearly rate of expense inflation, for the check against last year's reserve."),
  ),
  tolerance: Type.Optional(
    Positive(
      'The largest difference that passes a check, as a share. A larger one gives a warning. Default: 0.25.',
    ),
  ),
});

export const expenseReserves: Study<typeof Spec, SideBySide> = {
  method: 'expense-reserves',
  summary: 'Run every unallocated expense method that the data allows, side by side, with checks.',
  schema: Spec,
  async run(spec, folder) {
    const context: ReadContext = { folder, warnings: [] };
    const stated = await readStatedData(spec, context);
    const data = completeData(stated);
    const estimates: (Estimate & { reserving: ReserveMethod })[] = [];
    const skipped: Record<string, string> = {};
    for (const reserving of reserveMethods) {
      const { method } = reserving;
      const estimate = await attempt(reserving, data, spec.options?.[method], context);
      if (!('needs' in estimate)) estimates.push({ ...estimate, reserving });
      else if (method === spec.selected || spec.options?.[method]) {
        throw errorAt(method === spec.selected ? 'selected' : `options.${method}`)(
          `The ${method} method needs ${estimate.needs}.`,
        );
      } else skipped[method] = estimate.needs;
    }
    if (estimates.length === 0) {
      throw new InputError(
        Object.entries(skipped).map(([method, needs]) => ({
          message: `The ${method} method needs ${needs}.`,
        })),
      );
    }

    const ranked = estimates.toSorted((a, b) => a.result.reserve - b.result.reserve);
    const { reserving, result: selected } =
      estimates.find((estimate) => estimate.reserving.method === spec.selected) ??
      ranked[Math.floor(ranked.length / 2)];
    const rerun = await reserveAYearAgo(reserving, stated, spec.options?.[reserving.method], context);
    const all = estimates.map(({ result }) => result);
    const checks = reasonablenessChecks(data, { selected, all, rerun }, { tolerance: 0.25, ...spec });
    const methods = Object.fromEntries(
      estimates.map((estimate) => [estimate.reserving.method, estimate.result]),
    );
    const result = {
      selected: reserving.method,
      reserve: selected.reserve,
      origins: selected.origins,
      methods,
      skipped,
      checks,
    };
    const findings = checks
      .filter((check) => !check.passes)
      .map(
        (check) =>
          `A reasonableness check failed. ${check.name}: the difference is ${percent(check.difference)}.`,
      );
    if (stated.totals && stated.triangles.paid && !stated.origins.some((row) => row.ibnr !== undefined)) {
      context.warnings.push(
        'The claim reserves are stated only in total, so the methods that work by origin use those of the chain ladder. Give `origins` so that every method uses the same reserves.',
      );
    }
    const exhibits = [
      ...sideBySideExhibits(result, data),
      ...estimates.flatMap((estimate) => estimate.exhibits),
    ];
    return {
      result,
      exhibits: exhibits.filter((exhibit) => exhibit.rows.length > 0),
      warnings: [...new Set(context.warnings), ...findings],
    };
  },
};

/** A fault in a method's own keys is placed under `options`. */
async function attempt(
  reserving: ReserveMethod,
  data: ReserveData,
  options: object | undefined,
  context: ReadContext,
): Promise<Estimate | MissingData> {
  try {
    return await reserving.estimate(data, { ...options }, context);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const isOption = (path = '') => Object.hasOwn(reserving.options.properties, path.split(/[.[]/)[0]);
    throw new InputError(
      error.faults.map((fault) =>
        isOption(fault.path) ? { ...fault, path: `options.${reserving.method}.${fault.path}` } : fault,
      ),
    );
  }
}

/** Only triangles can be wound back: stated reserves, counts and timesheets are today's. */
async function reserveAYearAgo(
  reserving: ReserveMethod,
  stated: StatedData,
  options: object | undefined,
  { folder }: ReadContext,
) {
  const triangles = Object.entries(stated.triangles).map(
    ([key, triangle]) => [key, yearEarlier(triangle)] as const,
  );
  if (triangles.length === 0 || triangles[0][1].rows.length < 2 || reserving.method === 'expense-budget')
    return null;
  const now = completeData(stated);
  const earlier = completeData({
    history: stated.history.filter(({ year }) => year < now.history[now.history.length - 1].year),
    origins: stated.origins
      .filter(({ origin }) => labelKey(origin) !== labelKey(now.origins[now.origins.length - 1].origin))
      .map(({ origin, exposure, priorRatio, fault }) => ({ origin, exposure, priorRatio, fault })),
    futureCounts: [],
    triangles: Object.fromEntries(triangles),
    tailYears: stated.tailYears,
    latest: stated.latest,
  });
  try {
    const estimate = await reserving.estimate(earlier, { ...options }, { folder, warnings: [] });
    return 'needs' in estimate ? null : estimate.result.reserve;
  } catch (error) {
    // Today's selections may not fit the smaller triangle; the check is then left out.
    if (error instanceof InputError) return null;
    throw error;
  }
}
