import { Type, type Static, type TSchema } from '@sinclair/typebox';
import { ExposureRate, Pricing } from '../../book/schema/pricing.js';
import { OneOf, Strict } from '../../core/schema/types.js';
import { FromStudy } from '../../studies/study.js';

const PolicyCosting = FromStudy('policy-costing');
const CatastropheRate = Type.Union([ExposureRate, FromStudy('catastrophe')]);

const orStudy = <Stated extends TSchema, Study extends TSchema>(stated: Stated, study: Study) =>
  Type.Optional(Type.Union([stated, study], { description: stated.description }));
const oneOrMore = <Rate extends TSchema>(rate: Rate, description?: string) =>
  Type.Optional(Type.Union([rate, Type.Array(rate)], { description }));

const stated = Type.Required(Pricing).properties;

/** The `pricing` section of a model file. */
export const ModelPricing = Strict({
  ...Pricing.properties,
  catastrophe: oneOrMore(CatastropheRate),
  latent: oneOrMore(ExposureRate),
  reinsurance: oneOrMore(CatastropheRate, 'Premium less expected recoveries.'),
  claimsHandling: orStudy(
    stated.claimsHandling,
    Strict({
      ...FromStudy('claims-handling').properties,
      as: Type.Optional(OneOf(['share', 'perClaim'], { description: 'Default: a share of claims.' })),
    }),
  ),
  perPolicy: orStudy(
    stated.perPolicy,
    Strict({
      ...PolicyCosting.properties,
      byBusiness: Type.Optional(
        Type.Boolean({ description: 'Charge new business and renewals their own costs.' }),
      ),
    }),
  ),
  movements: orStudy(stated.movements, PolicyCosting),
  expenses: orStudy(stated.expenses, PolicyCosting),
  variableExpenses: orStudy(stated.variableExpenses, PolicyCosting),
  minimumPremium: orStudy(stated.minimumPremium, PolicyCosting),
});
export type ModelPricing = Static<typeof ModelPricing>;

export const namesStudy = (value: unknown): value is { study: string } =>
  typeof value === 'object' && value !== null && 'study' in value;
