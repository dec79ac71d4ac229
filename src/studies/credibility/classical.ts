import { Type } from '@sinclair/typebox';
import { squareRootZ } from '../../actuarial/credibility/square-root.js';
import { InputError } from '../../core/errors.js';
import { NonNegative, Positive, Strict } from '../../core/schema/types.js';
import { figureList } from '../../exhibits/tabulate.js';
import { normalQuantile } from '../../statistics/normal.js';
import { Method, type Study } from '../study.js';
import { Probability, credibilityWeighted } from './weighted.js';

const ClassicalSpec = Strict({
  method: Method('classical-credibility'),
  claimCount: NonNegative(
    'The number of claims in the experience. The credibility is the square root of this divided ' +
      'by `fullCredibility`, up to 1.',
  ),
  tolerance: Type.Optional(
    Probability(
      'For full credibility, how close the experience must be to its true mean, as a share of that ' +
        'mean. Default: 0.05.',
    ),
  ),
  confidence: Type.Optional(
    Probability(
      'For full credibility, the probability that the experience is within `tolerance`. Default: ' +
        '0.9, which with the default tolerance gives a standard of 1,082 claims.',
    ),
  ),
  severityVariation: Type.Optional(
    NonNegative(
      'The coefficient of variation of claim size (its standard deviation divided by its mean). It ' +
        'raises the standard from one for frequency to one for cost. Default: 0.',
    ),
  ),
  fullCredibility: Type.Optional(
    Positive(
      'The number of claims that earns full credibility. Give it in place of `tolerance`, ' +
        '`confidence` and `severityVariation`.',
    ),
  ),
  observed: Type.Optional(
    Type.Number({
      description:
        'The figure from the experience. With `complement`, the study gives a credibility-weighted estimate.',
    }),
  ),
  complement: Type.Optional(
    Type.Number({ description: 'The figure that gets the remaining weight, such as the book rate.' }),
  ),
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
        'The standard is either stated here, or comes from `tolerance`, `confidence` and `severityVariation`. Remove this key or those.';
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
      ['Credibility', z, 'percent'],
      ['Observed', observed, 'number'],
      ['Complement', complement, 'number'],
      ['Estimate', estimate, 'number'],
    ]);
    return { result: { fullCredibility, z, estimate }, exhibits: [exhibit], warnings: [] };
  },
};
