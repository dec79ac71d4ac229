import { Type, type Static } from '@sinclair/typebox';
import { ExposureRate, Pricing } from '../../book/assumptions.js';
import { Strict } from '../../schema.js';

const exposureRates = [ExposureRate, Type.Array(ExposureRate)] as const;

/** The `pricing` section of a model file. */
export const ModelPricing = Strict({
  ...Pricing.properties,
  catastrophe: Type.Optional(Type.Union([...exposureRates])),
  latent: Type.Optional(Type.Union([...exposureRates])),
  reinsurance: Type.Optional(
    Type.Union([...exposureRates], { description: 'Premium less expected recoveries.' }),
  ),
});
export type ModelPricing = Static<typeof ModelPricing>;
