import type { FastifyReply } from 'fastify';
import { isDirect } from './loopback.js';

export const SESSION_COOKIE = 'ratebook_session';

/** No script can read it. With `seconds` of 0, it is removed. */
export function setCookie(
  reply: FastifyReply,
  name: string,
  value: string,
  seconds: number,
  sameSite: 'strict' | 'lax' = 'strict',
): void {
  // Not every browser keeps a secure cookie from plain http://localhost.
  const options = {
    path: '/',
    httpOnly: true,
    sameSite,
    secure: !isDirect(reply.request.headers),
    maxAge: seconds,
  };
  reply.header('set-cookie', reply.server.serializeCookie(name, value, options));
}
