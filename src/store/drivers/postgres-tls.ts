// `sslmode` as libpq means it. Left to itself, pg takes every mode but `disable` as `verify-full`.
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { checkServerIdentity, type ConnectionOptions } from 'node:tls';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';

const VARIABLES = {
  sslmode: 'PGSSLMODE',
  sslrootcert: 'PGSSLROOTCERT',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  sslcrl: 'PGSSLCRL',
  sslpassword: undefined,
};
type Setting = keyof typeof VARIABLES;
export type TlsSettings = Partial<Record<Setting, string>>;

/** pg's own `ssl` parameter. */
const MODE_OF_SSL = new Map([
  ['true', 'verify-full'],
  ['1', 'verify-full'],
  ['0', 'disable'],
  ['false', 'disable'],
  ['no-verify', 'no-verify'],
]);

/** The TLS settings of a URL or else of the environment, and the URL without them. */
export function splitTlsSettings(url: string): { url: string; settings: TlsSettings } {
  const [address, query = ''] = url.split(/\?(.*)/s);
  const given = new URLSearchParams(query);
  const settings: TlsSettings = {};
  for (const [key, variable] of Object.entries(VARIABLES) as [Setting, string | undefined][])
    settings[key] = given.get(key) || (variable && process.env[variable]) || undefined;
  const ssl = given.get('ssl');
  if (ssl && !given.get('sslmode')) settings.sslmode = MODE_OF_SSL.get(ssl) ?? ssl;
  // A URL that names certificates, or asks for TLS from the start, never falls back to plain text.
  if (
    ['sslrootcert', 'sslcert', 'sslkey'].some((key) => given.get(key)) ||
    given.get('sslnegotiation') === 'direct'
  )
    settings.sslmode ??= 'verify-full';
  const others = query.split('&').filter((pair) => {
    const [key] = pair.split('=');
    return key !== '' && key !== 'ssl' && !Object.hasOwn(VARIABLES, key);
  });
  return { url: others.length > 0 ? `${address}?${others.join('&')}` : address, settings };
}

function readSetting(key: Setting, file: string | undefined): string | undefined {
  try {
    return file && readFileSync(file, 'utf8');
  } catch (error) {
    throw new InputError({
      file,
      message: `It is the database's ${key}, and cannot be read (${(error as NodeJS.ErrnoException).code}).`,
    });
  }
}

/** The ways to connect, in the order in which to try them. False is plain text. */
export function tlsChoices(settings: TlsSettings, host: string): (ConnectionOptions | false)[] {
  const usual = join(homedir(), '.postgresql/root.crt');
  const { sslrootcert = existsSync(usual) ? usual : undefined } = settings;
  const isSystem = sslrootcert === 'system';
  const { sslmode = isSystem ? 'verify-full' : 'prefer' } = settings;
  if (sslmode === 'disable' || host.startsWith('/')) return [false];
  if (isSystem && sslmode !== 'verify-full')
    throw new InputError(`sslrootcert=system needs sslmode=verify-full, but found ${quoted(sslmode)}.`);
  const ca = isSystem ? undefined : readSetting('sslrootcert', sslrootcert);
  const tls: ConnectionOptions = {
    ca,
    cert: readSetting('sslcert', settings.sslcert),
    key: readSetting('sslkey', settings.sslkey),
    crl: readSetting('sslcrl', settings.sslcrl),
    passphrase: settings.sslpassword,
    // With a root certificate, libpq checks the chain in every mode.
    rejectUnauthorized: ca !== undefined,
    checkServerIdentity: () => undefined,
  };
  switch (sslmode) {
    case 'allow':
      return [false, tls];
    case 'prefer':
      return [tls, false];
    case 'require':
      return [tls];
    case 'no-verify':
      return [{ ...tls, rejectUnauthorized: false }];
    case 'verify-ca':
      if (ca !== undefined) return [tls];
      throw new InputError('sslmode=verify-ca needs the root certificate. Name its file with sslrootcert.');
    case 'verify-full':
      return [
        {
          ...tls,
          rejectUnauthorized: true,
          checkServerIdentity: (_, peer) => checkServerIdentity(host, peer),
        },
      ];
    default:
      throw new InputError(
        `${quoted(sslmode)} is not an sslmode. Give disable, allow, prefer, require, verify-ca or verify-full.`,
      );
  }
}
