import { Type, type Static } from '@sinclair/typebox';
import { noSuchLevel } from '../../../book/check/report.js';
import { tableGrid, type TableGrid } from '../../../book/schema/table-grid.js';
import { InputError, withFileContext } from '../../../core/errors.js';
import { quoted } from '../../../core/label.js';
import { suggestion } from '../../../core/nearest.js';
import { ratioOf } from '../../../core/ratio-of.js';
import { Named, Positive, Strict, Text } from '../../../core/schema/types.js';
import { jointCodes } from '../../../statistics/glm/terms.js';
import { Method, type Study } from '../../../studies/study.js';
import { cappedCost } from '../../assumptions/restate.js';
import { levelledFactorMistake } from '../../check-model.js';
import { findLevel } from '../../data/levels.js';
import { loadModelData } from '../../data/load.js';
import { pick, total, totalsBy, type ModelData } from '../../data/model-data.js';
import { perilExposure } from '../../data/peril-exposure.js';
import { withFactorsIn } from '../../factor-uses.js';
import { bookFactors } from '../../fit/book-factors.js';
import { perilSpec } from '../../model-parts.js';
import type { Model } from '../../model.js';
import { readModel } from '../../read-model.js';
import { twoWayExhibits, type Observed, type TwoWayResult } from './exhibits.js';

const Factors = (description: string) =>
  Type.Union([Text(), Type.Array(Text(), { minItems: 1 })], { description });

const TwoWay = Strict({
  method: Method('two-way'),
  model: Text(
    'The path of a model file, relative to this file. Its data, groups and bands are used, but ' +
      'nothing is fitted.',
  ),
  peril: Type.Optional(Text('The peril to tabulate. It is needed if the model has more than one.')),
  rows: Factors('The factor, or list of factors, to show down the side of the table.'),
  columns: Type.Optional(Factors('The factor, or list of factors, to show across the top of the table.')),
  base: Type.Optional(
    Named(Text(), {
      description:
        "For each factor, the level of the cell whose relativities are 1. Default: each factor's base level.",
    }),
  ),
  cap: Type.Optional(
    Positive('The amount at which each claim is capped. Default: claims are used as reported.'),
  ),
});
type TwoWay = Static<typeof TwoWay>;

const MOST_CELLS = 10_000;

export const twoWayStudy: Study<typeof TwoWay, TwoWayResult> = {
  method: 'two-way',
  summary: 'Observed frequency, severity and risk premium for each combination of rating factors.',
  schema: TwoWay,
  async run(spec, folder) {
    const { model, folder: beside } = await readModel(spec.model, folder);
    const [rows, columns] = [spec.rows, spec.columns ?? []].map((names) => [names].flat());
    checkFactors(model, { rows, columns }, spec.base);
    const data = await withFileContext(spec.model, () => loadModelData(model, beside, [...rows, ...columns]));
    const result = tabulate(spec, model, data, rows, columns);
    const warnings = [...data.warnings];
    if (!result.cells.some(({ relativities }) => relativities.frequency !== null))
      warnings.push('The base cell has no claims, so there are no relativities. Name another in `base`.');
    return { result, exhibits: twoWayExhibits(result), warnings };
  },
};

function checkFactors(model: Model, sides: Record<string, string[]>, base: TwoWay['base'] = {}): void {
  const seen: string[] = [];
  for (const [path, names] of Object.entries(sides)) {
    for (const name of names) {
      const message = seen.includes(name)
        ? `${quoted(name)} is given twice. Keep one.`
        : levelledFactorMistake(model, name);
      if (message) throw new InputError({ path, message });
      seen.push(name);
    }
  }
  const stray = Object.keys(base).find((name) => !seen.includes(name));
  if (stray === undefined) return;
  const message = `${quoted(stray)} is not in the table. ${suggestion(stray, seen, 'factors')}`;
  throw new InputError({ path: 'base', message });
}

function perilOf({ peril }: TwoWay, data: ModelData): string {
  const names = [...data.claims.keys()];
  if (peril === undefined ? names.length === 1 : names.includes(peril)) return peril ?? names[0];
  const problem = peril === undefined ? 'Name one peril.' : `There is no peril ${quoted(peril)}.`;
  throw new InputError({ path: 'peril', message: `${problem} ${suggestion(peril ?? '', names, 'perils')}` });
}

function tabulate(
  spec: TwoWay,
  model: Model,
  data: ModelData,
  rows: string[],
  columns: string[],
): TwoWayResult {
  const peril = perilOf(spec, data);
  const { factors, levels } = bookFactors(
    withFactorsIn(model, (name) => [...rows, ...columns].includes(name)),
    data,
  );
  const grid = tableGrid({ factors: [...rows, ...columns] }, Object.fromEntries(factors));
  if (grid.size > MOST_CELLS)
    throw new InputError(
      `The table would have ${grid.size} cells, and the most is ${MOST_CELLS}. Use fewer factors.`,
    );
  const coded = grid.axes.map((axis) => ({
    codes: levels.get(axis.factor)!.codes,
    levelCount: axis.levels.length,
  }));
  const cellOfRow = jointCodes(coded, data.rowCount);

  const claims = data.claims.get(peril)!;
  const cellOfClaim = pick(cellOfRow, claims.rows);
  const exposure = totalsBy(cellOfRow, grid.size, perilExposure(model, perilSpec(model, peril), data));
  const counts = totalsBy(cellOfClaim, grid.size, claims.counts);
  const costs = totalsBy(
    cellOfClaim,
    grid.size,
    claims.amounts.map((_, claim) => cappedCost(claims, claim, spec.cap)),
  );
  const at = (cell: number) => observed(exposure[cell], counts[cell], costs[cell]);

  const baseLevels = baseCell(spec, grid, (name) => (factors.get(name) as { base: string }).base);
  const base = at(grid.positionOf(baseLevels));
  const cells = [...exposure.keys()]
    .filter((cell) => exposure[cell] > 0)
    .map((cell) => {
      const figures = at(cell);
      const relativities = {
        frequency: relativity(figures.frequency, base.frequency),
        severity: relativity(figures.severity, base.severity),
        riskPremium: relativity(figures.riskPremium, base.riskPremium),
      };
      return { levels: grid.levelsAt(cell), ...figures, relativities };
    });
  return {
    peril,
    rows,
    columns,
    base: baseLevels,
    cells,
    total: observed(total(exposure), total(counts), total(costs)),
  };
}

function baseCell(spec: TwoWay, { axes }: TableGrid, factorBase: (name: string) => string): string[] {
  const given = new Map(Object.entries(spec.base ?? {}));
  return axes.map(({ factor, levels }) => {
    const wanted = given.get(factor) ?? factorBase(factor);
    const code = findLevel(levels, wanted);
    if (code < 0)
      throw new InputError({ path: `base.${factor}`, message: noSuchLevel(factor, wanted, levels) });
    return levels[code];
  });
}

const relativity = (rate: number | null, base: number | null) => (rate === null ? null : ratioOf(rate, base));

const observed = (exposure: number, claimCount: number, cost: number): Observed => ({
  exposure,
  claimCount,
  cost,
  frequency: ratioOf(claimCount, exposure),
  severity: ratioOf(cost, claimCount),
  riskPremium: ratioOf(cost, exposure),
});
