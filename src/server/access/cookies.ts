import type { FastifyReply } from 'fastify';
import { isDirect } from './loopback.js';

export const SESSION_COOKIE = 'ratebook_session';

/** Sets an HTTP-only cookie, or removes it if `seconds` is 0. */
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
