import type { IncomingHttpHeaders } from 'node:http';
import { Refusal } from '../../store/refusal.js';

const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i;

export const isLoopback = (host: string): boolean => host === '::1' || LOOPBACK.test(host);

/** Addressed to this machine by name, and not passed on by a proxy. */
export const isDirect = (headers: IncomingHttpHeaders): boolean =>
  isLoopback(headers.host ?? '') &&
  !(headers.forwarded ?? headers['x-forwarded-for'] ?? headers['x-forwarded-proto']);

/** Without users, only these checks keep out a page on another site that the local user has open. */
export function requireLocalRequest(headers: IncomingHttpHeaders): void {
  if (!isDirect(headers)) {
    throw new Refusal(
      'forbidden',
      'Until it has a user, the service accepts only requests sent directly to localhost. Add a user with "ratebook user add".',
    );
  }
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`) {
    throw new Refusal(
      'forbidden',
      'Until it has a user, the service refuses requests from pages on other sites.',
    );
  }
}
