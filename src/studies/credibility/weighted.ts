import { Type } from '@sinclair/typebox';
import { InputError } from '../../core/errors.js';

export const Probability = (description: string) =>
  Type.Number({ exclusiveMinimum: 0, exclusiveMaximum: 1, description });

/** Z on what was observed and the rest on the complement. Null where a study asks for Z alone. */
export function credibilityWeighted(z: number, observed?: number, complement?: number): number | null {
  if (observed !== undefined && complement !== undefined) return z * observed + (1 - z) * complement;
  if ((observed ?? complement) === undefined) return null;
  throw new InputError('An estimate needs both `observed` and `complement`. Give the other too.');
}
