// A number with a level for its blanks or zeros becomes three factors of an ordinary book: the number as
// given, its curve or bands, and which kind of value it is.
import { GLM_KINDS } from '../../book/schema/relativities.js';
import { InputError } from '../../core/errors.js';
import { mapValues } from '../../core/records.js';
import { rowsWhere, pick, type ModelData } from '../data/model-data.js';
import { withFactors } from '../factor-uses.js';
import { curveOf } from '../fit/book-factors.js';
import { inExpression, modelFactors, modelFault, termFactors } from '../model-parts.js';
import type { Model, ModelFactor, ModelPeril } from '../model.js';
import { derivedName, withoutGaps } from './rewrite.js';

const OTHER = 'other';

export function withOwnLevels(given: Model, data: ModelData): Model {
  let model = given;
  for (const [name, factor] of modelFactors(given)) {
    if (!factor.ownLevel) continue;
    const [rated, level] = [factor.curve ? 'curve' : 'band', 'level'].map((suffix) =>
      derivedName(model, name, suffix),
    );
    const [plain, ...derived] = splitFactor(given, name, factor, data);
    const factors = modelFactors(model).set(name, plain).set(rated, derived[0]).set(level, derived[1]);
    const before = model;
    const renamed = (term: string) =>
      termFactors(before, term)
        .map((each) => (each === name ? rated : each))
        .join(':');
    const reworded = <Keys extends ModelPeril>(keys: Keys): Keys => {
      const glms = GLM_KINDS.flatMap((kind) => {
        if (!keys[kind]) return [];
        const { terms, shape } = keys[kind];
        const usesIt = Array.isArray(terms) && terms.some((term) => termFactors(before, term).includes(name));
        const changed = {
          ...keys[kind],
          terms: usesIt ? [...terms.map(renamed), level] : terms,
          shape:
            shape && Object.fromEntries(Object.entries(shape).map(([term, own]) => [renamed(term), own])),
        };
        return [[kind, withoutGaps(changed)] as const];
      });
      return { ...keys, ...Object.fromEntries(glms) };
    };
    model = withFactors(reworded(model), factors);
    if (model.perils) model.perils = mapValues(model.perils, reworded);
  }
  return model;
}

function splitFactor(model: Model, name: string, factor: ModelFactor, data: ModelData): ModelFactor[] {
  const { ownLevel = [], label, expression, blank, control, per, min, max, judgement, ...rating } = factor;
  const values = data.factors.get(name) as Float64Array;
  const rows = rowsWhere(
    data.rowCount,
    (row) => !Number.isNaN(values[row]) && !ownLevel.includes(values[row]),
  );
  if (rows.length === 0) {
    const message = `Every row of ${name} has one of these values. Remove this, and rate it by \`levels\`.`;
    throw new InputError(modelFault(model, ['factors', name, 'ownLevel'], message));
  }
  const others = pick(values, rows);
  // A value with its own level stands at the curve's reference, or in the middle band.
  const curve = factor.curve && curveOf(factor, others, pick(data.exposure, rows));
  const standIn = curve?.reference ?? others.toSorted()[Math.floor(others.length / 2)];
  const range = curve?.range && [Math.min(curve.range[0], standIn), Math.max(curve.range[1], standIn)];
  const tests = ownLevel.map((value) => `${inExpression(name)} == ${value === 'blank' ? '""' : value}`);
  const optional = ownLevel.includes('blank') || undefined;
  return [
    { kind: 'number' as const, label, expression, blank, optional, per, min, max, judgement },
    {
      ...rating,
      ...(curve && { reference: standIn, range }),
      control,
      expression: `if(${tests.join(' or ')}, ${standIn}, ${inExpression(name)})`,
    },
    {
      expression: tests.reduceRight(
        (rest, test, at) => `if(${test}, "${ownLevel[at]}", ${rest})`,
        `"${OTHER}"`,
      ),
      levels: [OTHER, ...ownLevel.map(String)],
      base: OTHER,
      control,
    },
  ].map(withoutGaps);
}
