import { buhlmannStraub, type Observation } from '../../actuarial/credibility/buhlmann-straub.js';
import { classify } from '../../actuarial/trend/by-period.js';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { Strict } from '../../core/schema/types.js';
import { figureList, tabulate } from '../../exhibits/tabulate.js';
import { ColumnName, nonNegative, readStudyTable, studyTableKeys } from '../study-table.js';
import { Method, type Study } from '../study.js';

const BuhlmannStraubSpec = Strict({
  method: Method('buhlmann-straub'),
  ...studyTableKeys,
  group: ColumnName(
    'The column that identifies each risk or class. Each has a row for each period. Default: `group`.',
  ),
  ratio: ColumnName(
    'The column that holds the figure to estimate, such as a loss ratio, frequency or average ' +
      'cost. Default: `ratio`.',
  ),
  amount: ColumnName(
    "A column of totals to use in place of `ratio`. Each total is divided by the row's weight.",
  ),
  weight: ColumnName(
    'The column that holds the exposure, premium or number of claims behind each row. Default: ' +
      'every row has the same weight.',
  ),
});

export const buhlmannStraubStudy: Study<typeof BuhlmannStraubSpec> = {
  method: 'buhlmann-straub',
  summary: 'Credibility weights from the variance within and between groups.',
  schema: BuhlmannStraubSpec,
  async run(spec, folder) {
    const { group = 'group', ratio = 'ratio', amount, weight } = spec;
    if (amount !== undefined && spec.ratio !== undefined)
      throw new InputError('Name either `ratio` or `amount`, but not both.');
    const figure = amount ?? ratio;
    const table = await readStudyTable(
      spec,
      [
        { name: group, type: 'label' },
        { name: figure, type: 'number', allowBlank: true },
        ...(weight === undefined ? [] : [{ name: weight, type: 'number' as const }]),
      ],
      folder,
    );
    const warnings = [...table.warnings];
    if (weight === undefined && table.headers.some((heading) => /weight|exposure/i.test(heading))) {
      warnings.push(
        'Every row is given the same weight, although the table seems to have weights. Name their column as `weight`.',
      );
    }
    const { codes, levels } = classify(table.labels(group));
    const weights = weight === undefined ? undefined : nonNegative(table, weight);
    const observations = levels.map((): Observation[] => []);
    table.numbers(figure).forEach((value, row) => {
      const own = weights?.[row] ?? 1;
      if (own > 0 && Number.isNaN(value))
        throw table.fault(row, `${quoted(figure)} is blank. Fill it in, or remove the row.`);
      if (own === 0 && amount && value)
        throw table.fault(row, `${quoted(figure)} is ${value} on a weight of 0. Correct or remove the row.`);
      observations[codes[row]].push({ ratio: amount === undefined ? value : value / own, weight: own });
    });
    const fit = buhlmannStraub(observations);
    if (!fit)
      throw new InputError(
        'Bühlmann-Straub needs at least two groups with a weight above 0, and at least one group with two periods. Add rows, or check `group` and `weight`.',
      );
    if (fit.k === null)
      warnings.push('The groups differ by no more than chance, so each gets the overall mean.');
    const groups = fit.groups.map((each, code) => [levels[code], each] as const);
    const exhibits = [
      figureList('Bühlmann-Straub', [
        ['Variance within groups', fit.withinVariance, 'number'],
        ['Variance between groups', fit.betweenVariance, 'number'],
        ['k: the weight that earns half credibility', fit.k, 'number'],
        ['Collective mean', fit.collective, 'number'],
      ]),
      tabulate('Estimates by group', groups, [
        [group, 'text', ([name]) => name],
        ['Weight', 'number', ([, each]) => each.weight],
        ['Own mean', 'factor', ([, each]) => each.mean],
        ['Credibility', 'percent', ([, each]) => each.z],
        ['Estimate', 'factor', ([, each]) => each.estimate],
      ]),
    ];
    return { result: { ...fit, groups: Object.fromEntries(groups) }, exhibits, warnings };
  },
};
