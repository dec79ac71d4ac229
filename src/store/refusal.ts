import { InputError } from '../core/errors.js';

type Ground =
  'unknown-caller' | 'forbidden' | 'not-found' | 'conflict' | 'key-reused' | 'too-large' | 'too-often';

/** The request is well formed, but cannot be granted. */
export class Refusal extends InputError {
  readonly ground: Ground;

  constructor(ground: Ground, message: string | string[]) {
    super([message].flat().map((text) => ({ message: text })));
    this.ground = ground;
  }
}

/** The database cannot be reached, or is too busy. Trying again may work. */
export class Unavailable extends Error {
  constructor(cause: unknown) {
    const { message, code } = cause as { message?: string; code?: string };
    super(`The database is not available: ${message || code}`, { cause });
  }
}

export function found<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Refusal('not-found', `There is no ${what}.`);
  return value;
}
