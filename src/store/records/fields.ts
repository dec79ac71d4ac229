import { Type, type TSchema } from '@sinclair/typebox';
import type { Exhibit } from '../../exhibits/exhibit.js';

export const OrNull = <S extends TSchema>(schema: S, description?: string) =>
  Type.Union([schema, Type.Null()], description === undefined ? {} : { description });

export const Instant = () => Type.String({ description: 'An ISO 8601 instant, in UTC.' });

export const Words = (maxLength: number, description?: string) =>
  Type.String({ minLength: 1, maxLength, ...(description && { description }) });

export const ExhibitTable = Type.Unsafe<Exhibit>(
  Type.Object({}, { description: 'A table of results, with its title.' }),
);
