import { InputError } from '../../../core/errors.js';
import { Strict } from '../../../core/schema/types.js';
import { Method, type Study } from '../../study.js';
import type { ReadContext } from '../expense-tables.js';
import { expenseBudget } from './budget-method.js';
import { johnson, mangoAllen } from './count-methods.js';
import { dataKeys, type DataSpec } from './data-spec.js';
import { completeData, readStatedData } from './data.js';
import type { ReserveMethod } from './method.js';
import { expectedPaid, kittel, lossActivity, paidToPaid } from './ratio-methods.js';
import { expenseBornhuetterFerguson, expenseChainLadder, paidRatio } from './triangle-methods.js';

const { history, latest, caseReserve, ibnr, future, origins, futureCounts, triangles, tailYears } = dataKeys;
const ratioData = { history, latest, caseReserve, ibnr, future, origins, triangles };
const countData = { history, latest, futureCounts, triangles, tailYears };

/** Each method, and the data that its own study takes. */
const METHODS: [ReserveMethod, Partial<typeof dataKeys>][] = [
  [lossActivity, ratioData],
  [paidToPaid, ratioData],
  [expectedPaid, ratioData],
  [kittel, ratioData],
  [johnson, countData],
  [mangoAllen, countData],
  [expenseChainLadder, { triangles, latest }],
  [expenseBornhuetterFerguson, { triangles, origins, latest }],
  [paidRatio, { triangles, origins, latest }],
  [expenseBudget, {}],
];

export const reserveMethods = METHODS.map(([method]) => method);

export const reserveStudies = METHODS.map(([reserving, data]): Study => ({
  method: reserving.method,
  summary: reserving.summary,
  schema: Strict({ method: Method(reserving.method), ...data, ...reserving.options.properties }),
  async run(spec: DataSpec, folder) {
    const context: ReadContext = { folder, warnings: [] };
    const estimate = await reserving.estimate(
      completeData(await readStatedData(spec, context)),
      spec,
      context,
    );
    if ('needs' in estimate) throw new InputError(`The ${reserving.method} method needs ${estimate.needs}.`);
    const exhibits = estimate.exhibits.filter((exhibit) => exhibit.rows.length > 0);
    return { result: estimate.result, exhibits, warnings: context.warnings };
  },
}));
