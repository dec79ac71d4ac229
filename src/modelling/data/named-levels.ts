import { noSuchLevel } from '../../book/check/report.js';
import { levelKey } from '../../book/schema/levels.js';
import { InputError, type Fault } from '../../core/errors.js';
import { listed, quoted } from '../../core/label.js';
import type { Path } from '../../core/schema/origin.js';
import { allTerms, factorKind, modelFactors, modelFault } from '../model-parts.js';
import type { Model } from '../model.js';
import { fixedCells } from '../shaping/fixed.js';
import { findLevel, grouping, inOrder, levelColumn, levelName, presentValues, type Level } from './levels.js';
import type { ModelData } from './model-data.js';

const MANY_NUMERIC_LEVELS = 50;

/** Refuses a level that the model names and the whole data lack, as it is most likely a mistake. */
export function checkNamedLevels(model: Model, data: ModelData): void {
  const faults: Fault[] = [];
  const known = new Map<string, string[]>();
  const check = (factor: string, level: Level, path: Path) => {
    const levels = known.get(factor) ?? knownLevels(model, factor, data);
    known.set(factor, levels);
    if (findLevel(levels, level) < 0)
      faults.push(modelFault(model, path, noSuchLevel(factor, String(level), levels)));
  };

  for (const [name, factor] of modelFactors(model)) {
    const { base, unknown, blank, levels, groups = {} } = factor;
    if (base !== undefined) check(name, base, ['factors', name, 'base']);
    if (typeof unknown === 'object') check(name, unknown.fallback, ['factors', name, 'unknown']);
    if (!levels) continue;
    if (blank !== undefined) check(name, grouping(factor)(blank), ['factors', name, 'blank']);
    for (const group of Object.keys(groups)) check(name, group, ['factors', name, 'groups', group]);
  }
  for (const [peril, { appliesTo = {} }] of Object.entries(model.perils ?? {})) {
    for (const [name, levels] of Object.entries(appliesTo))
      for (const level of levels) check(name, level, ['perils', peril, 'appliesTo', name]);
  }
  for (const term of new Map(allTerms(model).map((each) => [each.shapePath.join(), each])).values()) {
    for (const { key, levels } of fixedCells(term)) {
      const path = [...term.shapePath, 'fixed', key];
      if (levels.length === term.factors.length)
        levels.forEach((level, at) => check(term.factors[at], level, path));
      else faults.push(modelFault(model, path, `Give a level of each factor, as in ${quoted(term.term)}.`));
    }
  }
  if (faults.length > 0) throw new InputError(faults);
}

function knownLevels(model: Model, name: string, data: ModelData): string[] {
  const factor = modelFactors(model).get(name) ?? {};
  const column = data.factors.get(name)!;
  if (column instanceof Float64Array) return levelColumn(model, name, data).levels;
  const { levels, groups = {}, blank } = factor;
  const values = [...presentValues(column), ...Object.keys(groups), ...(blank === undefined ? [] : [blank])];
  return levels?.map(levelName) ?? inOrder(values.map(grouping(factor)));
}

/** Signs that a categorical factor is not what its author meant. */
export function* levelWarnings(model: Model, data: ModelData): Iterable<string> {
  for (const [name, factor] of modelFactors(model)) {
    const column = data.factors.get(name)!;
    if (factorKind(factor) !== 'categorical' || column instanceof Float64Array) continue;
    const values = presentValues(column);
    const keys = new Set(values.map((value) => levelKey(value)));
    const absent = Object.values(factor.groups ?? {})
      .flat()
      .filter((value) => !keys.has(levelKey(value)));
    if (absent.length > 0)
      yield `No row has these grouped values of ${name}: ${listed(absent.map((value) => quoted(String(value))))}.`;
    const isOrdered = allTerms(model).some(
      ({ factors, shape }) =>
        factors.includes(name) &&
        (shape.monotone ?? shape.smooth ?? (factors.length === 1 && !factor.coordinates && shape.neighbours)),
    );
    const levels = knownLevels(model, name, data);
    if (isOrdered && !factor.levels && !levels.every((level) => isFinite(Number(level))))
      yield `${name} is smoothed or ordered with its levels in the order ${listed(levels)}. List its \`levels\` to confirm or change that.`;
    const plain = !factor.groups && !factor.levels && !factor.coordinates && name !== model.policies.account;
    if (plain && values.length > MANY_NUMERIC_LEVELS && values.every((value) => isFinite(Number(value))))
      yield `${name} has ${values.length} levels, all numbers. If it is a quantity, give it \`bands\` or a \`curve\`.`;
  }
}
