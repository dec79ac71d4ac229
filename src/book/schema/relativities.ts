import { Type, type Static } from '@sinclair/typebox';
import { NonNegative, Positive, Strict, Text } from '../../core/schema/types.js';

export const RateRow = Strict({
  levels: Type.Array(Type.String(), {
    description: "The row's level of each categorical or banded factor of the table.",
  }),
  value: Type.Number({
    description:
      'The relativity. In a table with curve factors it is the coefficient b, and the relativity is ' +
      'exp(b × t), where t is the product over them of log(x / reference) or (x − reference).',
  }),
  refer: Type.Optional(Text('Why a quote that uses this row must be referred.')),
  fitted: Type.Optional(
    Type.Number({ description: 'The fitted value before any shaping. It does not affect a price.' }),
  ),
  exposure: Type.Optional(
    NonNegative('The exposure that the row had in the fitted data. It does not affect a price.'),
  ),
});
export type RateRow = Static<typeof RateRow>;

/** A row for every combination of its factors' levels. */
export const RateTable = Strict({
  factors: Type.Array(Text(), { minItems: 1, description: 'The names of the factors that the table is by.' }),
  rows: Type.Array(RateRow, { description: "A row for each combination of the factors' levels." }),
});
export type RateTable = Static<typeof RateTable>;

export const Relativities = Strict({
  base: Positive('The base rate, which applies where every relativity is 1.'),
  tables: Type.Array(RateTable, {
    description: 'Tables of relativities. The base rate is multiplied by one relativity from each.',
  }),
});
export type Relativities = Static<typeof Relativities>;

export const GLM_KINDS = ['frequency', 'severity', 'purePremium'] as const;
export type GlmKind = (typeof GLM_KINDS)[number];
