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

/** The database cannot be reached or is too busy, or its storage takes no writes. Trying again may work. */
export class Unavailable extends Error {
  readonly trouble: 'connection' | 'storage';

  constructor(cause: unknown, trouble: Unavailable['trouble'] = 'connection') {
    const { message, code } = cause as { message?: string; code?: string };
    const what = trouble === 'storage' ? 'cannot be written to' : 'is not available';
    super(`The database ${what}: ${message || code}`, { cause });
    this.trouble = trouble;
  }
}

export function found<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Refusal('not-found', `There is no ${what}.`);
  return value;
}
