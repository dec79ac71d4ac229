import { isIP } from 'node:net';
import proxyAddresses from '@fastify/proxy-addr';
import rateLimit from '@fastify/rate-limit';
import type { FastifyRequest } from 'fastify';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';

/** Some proxies forward an address with its port, or in brackets. */
function bareAddress(text: string): string | undefined {
  const address = text.replace(/^\[(.*)](:\d+)?$/, '$1').replace(/%.*/, '');
  return [address, address.replace(/:\d+$/, '')].find((each) => isIP(each));
}

/** The key for a client's rate limits: its IPv4 address, or its IPv6 /64, since one machine may own a whole /64. */
export const clientNetwork = ({ ip = '', socket }: FastifyRequest): string =>
  rateLimit.normalizeIP(bareAddress(ip) ?? bareAddress(socket.remoteAddress ?? '') ?? '');

function isProxyRange(entry: string): boolean {
  try {
    proxyAddresses.compile(entry);
  } catch {
    return false;
  }
  // The parser takes a count of hops, such as 1, for the address 0.0.0.1.
  return !/^\d+$/.test(entry);
}

export function checkTrustedProxies(list: string | undefined): void {
  const wrong = list ? list.split(',').find((entry) => !isProxyRange(entry.trim())) : undefined;
  if (wrong === undefined) return;
  throw new InputError(
    `--trust-proxy has ${quoted(wrong.trim())}. Give IP addresses or ranges separated by commas, such as 127.0.0.1,10.0.0.0/8.`,
  );
}
