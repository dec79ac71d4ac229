import { Type, type Static } from '@sinclair/typebox';
import { searchConstants } from '../../../actuarial/credibility/search.js';
import { InputError } from '../../../core/errors.js';
import { Positive, Share, Strict } from '../../../core/schema/types.js';
import type { Exhibit } from '../../../exhibits/exhibit.js';
import { seededRandom } from '../../../statistics/random.js';
import { Method, type Study } from '../../../studies/study.js';
import { CONSTANT_COLUMNS, constantCells } from '../../tuning/exhibit.js';
import { BURNING_COST_YEARS, raters, renewalsOf, scoreRater, type RaterScores } from './quote-fleets.js';
import { simulateFleet, type Market } from './simulate.js';

const Count = (minimum: number, maximum: number, description: string) =>
  Type.Optional(Type.Integer({ minimum, maximum, description }));
const Spread = (description: string) => Type.Optional(Type.Number({ minimum: 0, maximum: 2, description }));

const FleetExercise = Strict({
  method: Method('fleet-exercise'),
  fleets: Count(10, 10_000, 'The number of simulated fleets to quote. Default: 1,000.'),
  tuningFleets: Count(
    10,
    10_000,
    "The number of other simulated fleets on which the blend's credibility constants are chosen. " +
      'Default: 300.',
  ),
  vehicles: Type.Optional(Positive('The number of vehicles in each fleet. Default: 150.')),
  years: Count(5, 20, 'The number of years to simulate. Quotes start in the fourth year. Default: 11.'),
  frequency: Type.Optional(
    Positive('The average number of claims for each vehicle-year. Default: 40 ÷ 150.'),
  ),
  lognormal: Type.Optional(
    Strict(
      {
        mu: Type.Number({
          minimum: -20,
          maximum: 20,
          description: 'The mean of the natural logarithm of the claim size.',
        }),
        sigma: Type.Number({
          minimum: 0.01,
          maximum: 4,
          description: 'The standard deviation of the natural logarithm of the claim size.',
        }),
      },
      { description: 'The lognormal distribution of claim sizes. Default: `{ mu: 6.3, sigma: 1.4 }`.' },
    ),
  ),
  cap: Type.Optional(Positive('The amount at which the blend caps each claim. Default: 25,000.')),
  frequencySpread: Spread(
    "How much the fleets' true claim frequencies differ, as a coefficient of variation. Default: 0.25.",
  ),
  severitySpread: Spread(
    "How much the fleets' true average claims differ, as the standard deviation of their " +
      'logarithms. Default: 0.1.',
  ),
  turnover: Type.Optional(
    Share(
      "The chance each year that a fleet's true frequency and average claim are drawn again at " +
        'random. Default: 0.05.',
    ),
  ),
  reported: Type.Optional(
    Type.Array(Type.Number({ exclusiveMinimum: 0, maximum: 1 }), {
      maxItems: 10,
      description:
        "The share of a year's claims that is known at the next renewal, at the one after, and so on. " +
        'After the last share, all are known. Default: `[0.65, 0.9]`.',
    }),
  ),
  weight: Type.Optional(
    Share('The weight that the fixed-weight method gives to the burning cost. Default: 0.59.'),
  ),
  seed: Count(
    0,
    2 ** 31 - 1,
    'The seed for the random numbers. The same seed gives the same result. Default: 1997.',
  ),
});
type Spec = Required<Static<typeof FleetExercise>>;

// The fleet, the claims and the weight are the 1997 paper's. It has one fleet, so the rest are ours.
const DEFAULTS: Omit<Spec, 'method'> = {
  fleets: 1000,
  tuningFleets: 300,
  vehicles: 150,
  years: 11,
  frequency: 40 / 150,
  lognormal: { mu: 6.3, sigma: 1.4 },
  cap: 25_000,
  frequencySpread: 0.25,
  severitySpread: 0.1,
  turnover: 0.05,
  reported: [0.65, 0.9],
  weight: 0.59,
  seed: 1997,
};

const TUNING_YEARS = 5;
const MOST_CLAIMS = 20_000_000;

function checkSpec({ fleets, tuningFleets, vehicles, years, frequency, reported }: Spec): void {
  const claims = Math.round((fleets * years + tuningFleets * TUNING_YEARS) * vehicles * frequency);
  if (claims > MOST_CLAIMS) {
    throw new InputError({
      path: 'fleets',
      message: `This would simulate ${claims} claims, and the most is ${MOST_CLAIMS}. Use fewer or smaller fleets.`,
    });
  }
  if (reported.some((share, age) => share < reported[age - 1])) {
    throw new InputError({
      path: 'reported',
      message: `The list ${reported.join(', ')} falls, but the shares are cumulative. Give the share known so far at each renewal.`,
    });
  }
}

function runExercise(spec: Spec) {
  const market: Market = { ...spec, ...spec.lognormal };
  const random = seededRandom(spec.seed);
  const simulate = (fleets: number, years: number) =>
    Array.from({ length: fleets }, () => simulateFleet(market, spec.vehicles, years, random));

  const tuned = searchConstants(
    renewalsOf(simulate(spec.tuningFleets, TUNING_YEARS), market, 1).flat(),
  ).chosen;
  const quoted = renewalsOf(simulate(spec.fleets, spec.years), market, BURNING_COST_YEARS);
  const ideal = searchConstants(
    quoted
      .flat()
      .map((renewal) => ({ ...renewal, cappedCost: renewal.expectedCost * renewal.trueMultiplier })),
  ).chosen;

  const scored = Object.entries(raters(market, spec.weight, tuned, ideal)).map(
    ([name, rate]) => [name, scoreRater(quoted, rate)] as const,
  );
  return {
    quotes: quoted.flat().length,
    constants: { tuned, ideal },
    methods: Object.fromEntries(scored) as Record<keyof ReturnType<typeof raters>, RaterScores>,
  };
}

function exhibitsOf({ methods, constants, quotes }: ReturnType<typeof runExercise>, spec: Spec): Exhibit[] {
  const row = (label: string, { error, bias, volatility, largeMoves }: RaterScores) => [
    label,
    error,
    bias,
    volatility,
    largeMoves,
  ];
  return [
    {
      title: `${quotes} quotes for simulated fleets of ${spec.vehicles} vehicles`,
      columns: [
        { label: 'Method', format: 'text' },
        ...['Error', 'Bias', 'Volatility', 'Moves over 10%'].map((label) => ({
          label,
          format: 'percent' as const,
        })),
      ],
      rows: [
        row('Book', methods.book),
        row('Three-year burning cost', methods.burningCost),
        row(`Burning cost at Z = ${spec.weight}`, methods.fixedWeight),
        row('Tuned blend', methods.blend),
        row('Blend tuned on the true costs', methods.idealBlend),
        row('Bayes: the best possible', methods.bayes),
      ],
      notes: [
        'Error is the root mean square of premium less true cost; volatility is that of the yearly change.',
        'Error, bias and volatility are shares of the book premium.',
      ],
    },
    {
      title: "The blends' constants",
      columns: [{ label: 'Tuned on', format: 'text' }, ...CONSTANT_COLUMNS],
      rows: [
        [`${TUNING_YEARS} years of ${spec.tuningFleets} other fleets`, ...constantCells(constants.tuned)],
        ['The true costs', ...constantCells(constants.ideal)],
      ],
    },
  ];
}

export const fleetExercise: Study<typeof FleetExercise, ReturnType<typeof runExercise>> = {
  method: 'fleet-exercise',
  summary: 'Quote simulated fleets, whose true cost is known, by book, burning cost and blend.',
  schema: FleetExercise,
  run(given) {
    const spec = { ...DEFAULTS, ...given };
    checkSpec(spec);
    const result = runExercise(spec);
    return { result, exhibits: exhibitsOf(result, spec), warnings: [] };
  },
};
