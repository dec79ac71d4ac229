import { Type, type Static } from '@sinclair/typebox';
import { Credibility } from '../../book/schema/assumptions.js';

/** The `credibility` key of a model file, or of one of its perils. */
export const CredibilitySpec = Type.Union([Type.Literal('none'), Credibility], {
  description: 'Constants that are given stand. Where none are, they are chosen from the data.',
});
export type CredibilitySpec = Static<typeof CredibilitySpec>;
