import { Type, type Static, type TSchema } from '@sinclair/typebox';
import { ExposureRate, Pricing } from '../../book/schema/pricing.js';
import { OneOf, Strict } from '../../core/schema/types.js';
import { FromStudy } from '../../studies/study.js';

const PolicyCosting = FromStudy('policy-costing');
const CatastropheRate = Type.Union([ExposureRate, FromStudy('catastrophe')]);

const orStudy = <Stated extends TSchema, Study extends TSchema>(
  stated: Stated,
  study: Study,
  fromStudy: string,
) => Type.Optional(Type.Union([stated, study], { description: `${stated.description} ${fromStudy}` }));
const oneOrMore = <Rate extends TSchema>(rate: Rate, description: string) =>
  Type.Optional(Type.Union([rate, Type.Array(rate)], { description }));

const stated = Type.Required(Pricing).properties;

/** The `pricing` section of a model file. */
export const ModelPricing = Strict(
  {
    ...Pricing.properties,
    catastrophe: oneOrMore(
      CatastropheRate,
      'The expected cost of catastrophes, as a rate on exposure or a list of rates. `{ study: FILE ' +
        '}` takes the gross annual cost from a `catastrophe` study, and also loads the net cost of ' +
        'its layers under `reinsurance`. A list may mix studies and stated rates.',
    ),
    latent: oneOrMore(
      ExposureRate,
      'The expected cost of latent claims, which emerge long after the cover has ended, as a rate ' +
        'on exposure or a list of rates.',
    ),
    reinsurance: oneOrMore(
      CatastropheRate,
      'The net cost of reinsurance (its premium less expected recoveries), as a rate on exposure or ' +
        'a list of rates. A study that is named here must be named under `catastrophe` too.',
    ),
    claimsHandling: orStudy(
      stated.claimsHandling,
      Strict({
        ...FromStudy('claims-handling').properties,
        as: Type.Optional(
          OneOf(['share', 'perClaim'], {
            description:
              "How the study's result is charged. `share` (the default) loads claims by a percentage. " +
              '`perClaim` charges an amount for each claim: that percentage of the undiscounted payment for ' +
              "each reported claim, at the prices of the year after the study's valuation date.",
          }),
        ),
      }),
      "`{ study: FILE }` takes the premium liability's loading from a `claims-handling` study.",
    ),
    perPolicy: orStudy(
      stated.perPolicy,
      Strict({
        ...PolicyCosting.properties,
        byBusiness: Type.Optional(
          Type.Boolean({
            description:
              'If true, new business and renewals are each charged their own fixed cost, in place of the ' +
              'average. Default: false.',
          }),
        ),
      }),
      '`{ study: FILE }` takes the fixed cost of a policy from a `policy-costing` study, less ' +
        'whatever `movements` charges.',
    ),
    movements: orStudy(
      stated.movements,
      PolicyCosting,
      '`{ study: FILE }` takes the fixed cost of an endorsement and of a cancellation from a ' +
        '`policy-costing` study.',
    ),
    expenses: orStudy(
      stated.expenses,
      PolicyCosting,
      '`{ study: FILE }` takes the premium-related cost from a `policy-costing` study, divided by ' +
        "the class's premium net of commission (or gross, on the `traditional` basis).",
    ),
    variableExpenses: orStudy(
      stated.variableExpenses,
      PolicyCosting,
      '`{ study: FILE }` takes the expense rate from a `policy-costing` study, without its overhead.',
    ),
    minimumPremium: orStudy(
      stated.minimumPremium,
      PolicyCosting,
      '`{ study: FILE }` takes the fixed cost of new business from a `policy-costing` study, ' +
        "grossed up for the model's expenses, profit and commission.",
    ),
  },
  {
    description:
      'The loadings, taxes and charges that turn expected claims into a premium. They are copied to ' +
      'the book. Several of them can be taken from a study with `{ study: FILE }`.',
  },
);
export type ModelPricing = Static<typeof ModelPricing>;

export const namesStudy = (value: unknown): value is { study: string } =>
  typeof value === 'object' && value !== null && 'study' in value;
