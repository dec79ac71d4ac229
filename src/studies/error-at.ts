import { InputError } from '../core/errors.js';

/** Makes an error from a message, for a place that is already known. */
export type ErrorFactory = (message: string) => InputError;

export const errorAt =
  (path: string): ErrorFactory =>
  (message) =>
    new InputError({ path, message });
