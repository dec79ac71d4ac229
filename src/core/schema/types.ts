import {
  Type,
  type NumberOptions,
  type ObjectOptions,
  type SchemaOptions,
  type StringOptions,
  type TProperties,
  type TSchema,
} from '@sinclair/typebox';

/** An object that refuses unknown keys. */
export const Strict = <P extends TProperties>(properties: P, options?: ObjectOptions) =>
  Type.Object(properties, { ...options, additionalProperties: false });

/** Values under names of the user's choosing. */
export const Named = <S extends TSchema>(value: S, options?: ObjectOptions) =>
  Type.Record(Type.String(), value, { ...options, additionalProperties: false });

export const OneOf = <const W extends string>(words: readonly W[], options?: SchemaOptions) =>
  Type.Union(
    words.map((word) => Type.Literal(word)),
    options,
  );

/** The same schema, described for the place where it is used. */
export const Described = <S extends TSchema>(schema: S, description: string | undefined): S => ({
  ...schema,
  description,
});

export const Flag = (description: string) => Type.Boolean({ description });
export const Text = (description?: string) => Type.String({ minLength: 1, ...described(description) });
export const NonNegative = (description?: string) => Type.Number({ minimum: 0, ...described(description) });
export const Positive = (description?: string) =>
  Type.Number({ exclusiveMinimum: 0, ...described(description) });

// Symbols, so that they stay out of the published JSON Schema.
const FRACTION = Symbol('fraction');
const IN_WORDS = Symbol('pattern in words');

/** Text of a fixed form. `inWords` completes an error message that begins "Expected …". */
export const Patterned = (pattern: string, inWords: string, options: StringOptions) =>
  Type.String({ ...options, pattern, [IN_WORDS]: inWords });

export const patternInWords = (schema: object): string | undefined =>
  IN_WORDS in schema ? (schema[IN_WORDS] as string) : undefined;

/** A number that people read and type as a percentage. */
export const Fraction = (options: NumberOptions) => Type.Number({ ...options, [FRACTION]: true });

export const isFraction = (schema: object): boolean => FRACTION in schema;

/** From 0 to 1. */
export const Share = (description?: string) =>
  Fraction({ minimum: 0, maximum: 1, ...described(description) });

/** A share of a premium, which must leave something over. */
export const Loading = (description?: string) =>
  Fraction({ minimum: 0, exclusiveMaximum: 1, ...described(description) });

/** A yearly rate of change, as a fraction. */
export const Rate = (description?: string) =>
  Fraction({ exclusiveMinimum: -1, maximum: 1, ...described(description) });

export const IsoDate = (description?: string) => Type.String({ format: 'date', ...described(description) });

const described = (description?: string) => (description === undefined ? {} : { description });
