import { Type } from '@sinclair/typebox';
import { squareRootZ } from '../../actuarial/credibility/square-root.js';
import { InputError } from '../../core/errors.js';
import { NonNegative, Positive, Strict } from '../../core/schema/types.js';
import { figureList } from '../../exhibits/tabulate.js';
import { normalQuantile } from '../../statistics/normal.js';
import type { Study } from '../study.js';
import { Probability, credibilityWeighted } from './weighted.js';

const ClassicalSpec = Strict({
  method: Type.Literal('classical-credibility'),
  claimCount: NonNegative(),
  tolerance: Type.Optional(Probability('Full weight is within this share of the truth… Default: 0.05.')),
  confidence: Type.Optional(Probability('…this often. Default: 0.9.')),
  severityVariation: Type.Optional(
    NonNegative("To weigh cost, not frequency: a claim's standard deviation over its mean."),
  ),
  fullCredibility: Type.Optional(Positive('Or the claims that earn full weight.')),
  observed: Type.Optional(Type.Number()),
  complement: Type.Optional(Type.Number({ description: 'What takes the rest of the weight.' })),
});

export const classicalCredibilityStudy: Study<typeof ClassicalSpec> = {
  method: 'classical-credibility',
  summary: 'The standard for full credibility, and partial weight by the square-root rule.',
  schema: ClassicalSpec,
  run(spec) {
    const {
      claimCount,
      tolerance = 0.05,
      confidence = 0.9,
      severityVariation = 0,
      observed,
      complement,
    } = spec;
    if (spec.fullCredibility && (spec.tolerance ?? spec.confidence ?? spec.severityVariation) !== undefined) {
      const message =
        'The standard is either stated here, or comes from `tolerance` and `confidence`. Remove one.';
      throw new InputError({ path: 'fullCredibility', message });
    }
    const {
      fullCredibility = (normalQuantile((1 - confidence) / 2) / tolerance) ** 2 *
        (1 + severityVariation ** 2),
    } = spec;
    const z = squareRootZ(claimCount, fullCredibility);
    const estimate = credibilityWeighted(z, observed, complement);
    const exhibit = figureList('Square-root rule', [
      ['Claims', claimCount, 'number'],
      ['Claims for full credibility', fullCredibility, 'integer'],
      ['Weight', z, 'percent'],
      ['Observed', observed, 'number'],
      ['Complement', complement, 'number'],
      ['Estimate', estimate, 'number'],
    ]);
    return { result: { fullCredibility, z, estimate }, exhibits: [exhibit], warnings: [] };
  },
};
