import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { InputError } from '../../core/errors.js';

const SHORTEST = 12;
// 32 MB and three passes. The cost is stored with each hash, so it can rise in a later release.
const COST = [2 ** 15, 8, 3];

const derive = (password: string, salt: string, [N, r, p]: number[]) =>
  new Promise<Buffer>((resolve, reject) =>
    scrypt(password.normalize('NFKC'), salt, 32, { N, r, p, maxmem: 256 * N * r }, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );

export async function hashPassword(password: string): Promise<string> {
  if ([...password].length < SHORTEST) {
    throw new InputError({ path: 'password', message: `A password needs at least ${SHORTEST} characters.` });
  }
  const salt = randomBytes(16).toString('base64url');
  const key = await derive(password, salt, COST);
  return ['scrypt', COST.join(','), salt, key.toString('base64url')].join('$');
}

/** The same for the same text and salt, and as slow to guess as a password. */
export const slowHash = async (text: string, salt: string): Promise<string> =>
  (await derive(text, salt, COST)).toString('base64url');

/** Without a hash it takes as long, so that the time does not tell which names exist. */
export async function passwordMatches(password: string, hash: string | null | undefined): Promise<boolean> {
  const [, cost, salt = '', key] = hash?.split('$') ?? [];
  const derived = await derive(password, salt, cost?.split(',').map(Number) ?? COST);
  return key !== undefined && timingSafeEqual(derived, Buffer.from(key, 'base64url'));
}
