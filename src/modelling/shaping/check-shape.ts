import { factorKind, modelFactors, type Mistake, type TermSpec } from '../model-parts.js';
import type { Model } from '../model.js';
import { PENALTY_KEYS } from './shape.js';

/** The ways in which a shape does not suit its term. */
export function* shapeMistakes(model: Model, { factors, shape }: TermSpec): Iterable<Mistake> {
  const specs = factors.map((name) => modelFactors(model).get(name) ?? {});
  const levelled = specs.filter((spec) => factorKind(spec) !== 'curve');

  if (typeof shape.fixed === 'number' && levelled.length > 0)
    yield [['fixed'], 'Give a relativity for each level to fix, such as { A: 0.9 }.'];
  if (typeof shape.fixed === 'object' && levelled.length < specs.length)
    yield [['fixed'], 'A curve is fixed by its coefficient, one number, and only in a term of its own.'];
  for (const key of PENALTY_KEYS) {
    if (shape[key] !== undefined && levelled.length === 0)
      yield [
        [key],
        `A curve has no levels to ${key === 'shrink' ? key : 'smooth'}. Remove this, or use \`bands\`.`,
      ];
  }
  for (const key of ['smooth', 'monotone'] as const) {
    if (shape[key] && specs.some(({ coordinates }) => coordinates))
      yield [[key], 'Places on a map have no order. Use `neighbours`.'];
  }
  if (shape.neighbours && specs.length > 1 && !specs.some(({ bands, coordinates }) => bands ?? coordinates))
    yield [['neighbours'], 'No factor of this table has `bands` or `coordinates`. Use `shrink`.'];
  if (typeof shape.fixed === 'object' && specs.some(({ bands }) => bands === 'auto'))
    yield [
      ['fixed'],
      'Automatic bands move with the data, so their relativities cannot be fixed. Give the edges in `bands`.',
    ];
  if (shape.monotone && specs.length > 1)
    yield [['monotone'], 'An interaction has no single order. Put this on a single factor.'];
}
