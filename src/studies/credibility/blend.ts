import type { Static } from '@sinclair/typebox';
import { BlendConstants, blendExperience, type ReportedPeriod } from '../../actuarial/credibility/blend.js';
import { fixedConstants, searchConstants } from '../../actuarial/credibility/search.js';
import { periodSpans } from '../../actuarial/periods.js';
import { classify } from '../../actuarial/trend/by-period.js';
import { yearsBetween } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { listed, quoted } from '../../core/label.js';
import { Strict } from '../../core/schema/types.js';
import { figureList, tabulate } from '../../exhibits/tabulate.js';
import type { Folder } from '../../tables/folder.js';
import { ColumnName, nonNegative, readStudyTable, studyTableKeys } from '../study-table.js';
import { Method, type Study } from '../study.js';

const BlendSpec = Strict({
  method: Method('frequency-severity'),
  ...studyTableKeys,
  group: ColumnName('The column that identifies each account. Default: all the rows belong to one risk.'),
  period: ColumnName(
    'The column of periods: years, quarters, months, first days, or years numbered 1, 2, 3. ' +
      'Default: `period`.',
  ),
  claimCount: ColumnName(
    'The column that holds the number of claims reported, without development. Default: `claimCount`.',
  ),
  cappedCost: ColumnName(
    'The column that holds the cost of those claims, capped and without development. Default: ' +
      '`cappedCost`.',
  ),
  expectedCount: ColumnName(
    'The column that holds the number of claims that the book expects to be reported by the same ' +
      'age. Default: `expectedCount`.',
  ),
  expectedCost: ColumnName(
    'The column that holds the capped cost that the book expects by the same age. Default: ' +
      '`expectedCost`.',
  ),
  ...BlendConstants.properties,
});
type BlendSpec = Static<typeof BlendSpec>;

type Year = Omit<ReportedPeriod, 'yearsOld'> & { year: number };

const FEWEST_RENEWALS = 30;

function yearsOf(labels: string[]): number[] {
  const years =
    periodSpans(labels)?.map(({ start }) => Math.round(12 * yearsBetween(0, start)) / 12) ??
    labels.map(Number);
  if (years.every(Number.isFinite)) return years;
  const message = `The periods ${listed(labels, 6)} cannot be put in order. Write them as 2025, 2025Q1, or 1, 2, 3.`;
  throw new InputError({ path: 'period', message });
}

/** Each account's periods. Rows that share both are added up. */
async function readAccounts(spec: BlendSpec, folder: Folder) {
  const { group, period = 'period' } = spec;
  const keys = ['claimCount', 'cappedCost', 'expectedCount', 'expectedCost'] as const;
  const labels = [period, ...(group === undefined ? [] : [group])].map((name) => ({
    name,
    type: 'label' as const,
  }));
  const figures = keys.map((key) => ({ name: spec[key] ?? key, type: 'number' as const }));
  const table = await readStudyTable(spec, [...labels, ...figures], folder);
  const columns = figures.map(({ name }, at) =>
    keys[at] === 'cappedCost' ? table.numbers(name) : nonNegative(table, name),
  );
  const periods = classify(table.labels(period));
  const years = yearsOf(periods.levels);
  const groups = classify(
    group === undefined ? Array<string>(table.rowCount).fill('risk') : table.labels(group),
  );
  const accounts = groups.levels.map(() => new Map<number, Year>());
  groups.codes.forEach((code, row) => {
    const year = years[periods.codes[row]];
    const own = accounts[code].get(year) ?? {
      year,
      claimCount: 0,
      cappedCost: 0,
      expectedCount: 0,
      expectedCost: 0,
    };
    keys.forEach((key, at) => (own[key] += columns[at][row]));
    if (own.claimCount > 0 && own.expectedCount * own.expectedCost === 0) {
      throw table.fault(
        row,
        `There are claims, yet ${quoted(figures[own.expectedCount === 0 ? 2 : 3].name)} is 0. Correct or remove the row.`,
      );
    }
    accounts[code].set(year, own);
  });
  return {
    names: groups.levels,
    accounts: accounts.map((own) => [...own.values()]),
    warnings: table.warnings,
  };
}

function asHistory(periods: Year[]): ReportedPeriod[] {
  const latest = Math.max(...periods.map(({ year }) => year));
  return periods.map(({ year, ...figures }) => ({ ...figures, yearsOld: latest - year }));
}

/** The constants that best predict each period of each account from its earlier ones. */
function backTested(accounts: Year[][], fixed: BlendConstants): BlendConstants {
  const renewals = accounts.flatMap((periods, account) =>
    periods.flatMap(({ year, expectedCost, cappedCost }) => {
      const history = asHistory(periods.filter((earlier) => earlier.year < year));
      return history.length > 0 && expectedCost > 0 ? { account, history, expectedCost, cappedCost } : [];
    }),
  );
  if (renewals.length >= FEWEST_RENEWALS) return searchConstants(renewals, fixed).chosen;
  throw new InputError(
    `Choosing the constants by back-test needs ${FEWEST_RENEWALS} renewals (periods that follow an earlier period of the same account), and there are ${renewals.length}. Give \`frequency: { k: … }\` and \`severity: { k: … }\`.`,
  );
}

export const blendStudy: Study<typeof BlendSpec> = {
  method: 'frequency-severity',
  summary:
    'Blend experience with the book rate as a quote does, with separate credibility for frequency and severity.',
  schema: BlendSpec,
  async run(spec, folder) {
    const { names, accounts, warnings } = await readAccounts(spec, folder);
    const { frequency, severity } = spec;
    const fixed = fixedConstants(spec);
    const isStated = (frequency ?? severity) !== undefined;
    const constants = isStated ? { frequency, severity, ...fixed } : backTested(accounts, fixed);
    const groups = accounts.map((periods, at) => {
      const blend = blendExperience(asHistory(periods), constants);
      return [
        names[at],
        { ...blend, multiplier: blend.frequencyMultiplier * blend.severityMultiplier },
      ] as const;
    });
    const exhibits = [
      figureList(isStated ? 'Constants' : 'Constants, chosen by back-test', [
        ['Frequency k', constants.frequency?.k ?? 'no weight', 'number'],
        ['Severity k', constants.severity?.k ?? 'no weight', 'number'],
        ['Decay', constants.decay, 'number'],
        ['Elasticity', constants.elasticity, 'number'],
        ['Severity balance', constants.severityBalance, 'number'],
      ]),
      tabulate('Multipliers on the book rate', groups, [
        [spec.group ?? 'Risk', 'text', ([name]) => name],
        ['Claims', 'money', ([, blend]) => blend.claimCount],
        ['Expected claims', 'money', ([, blend]) => blend.expectedCount],
        ['Frequency credibility', 'percent', ([, blend]) => blend.frequencyWeight],
        ['Frequency multiplier', 'factor', ([, blend]) => blend.frequencyMultiplier],
        ['Average claim ÷ book', 'factor', ([, blend]) => blend.severityRatio],
        ['Severity credibility', 'percent', ([, blend]) => blend.severityWeight],
        ['Severity multiplier', 'factor', ([, blend]) => blend.severityMultiplier],
        ['Overall multiplier', 'factor', ([, blend]) => blend.multiplier],
      ]),
    ];
    return { result: { constants, groups: Object.fromEntries(groups) }, exhibits, warnings };
  },
};
