import { readFileSync } from 'node:fs';
import { fault } from '../../../shared/fault.ts';
import type { DriverName } from '../../../shared/model/data.ts';
import { findNamed } from '../../../shared/names.ts';
import { isThisMachine } from '../../files/hosts.ts';
import { onFile } from '../../files/system-fault.ts';

export interface ServerAddress {
  readonly driver: Exclude<DriverName, 'sqlite'>;
  readonly host: string;
  readonly port: number;
  readonly user: string;
  readonly password: string;
  /** For ODBC, the whole connection string. */
  readonly database: string;
  /** `require` encrypts, but takes any certificate. */
  readonly tls: 'off' | 'require' | 'verify';
  readonly ca: string | undefined;
  /** The longest wait for one answer. */
  readonly timeoutMs: number;
}

const SCHEMES: Readonly<Record<string, readonly [ServerAddress['driver'], number]>> = {
  postgres: ['postgres', 5432],
  postgresql: ['postgres', 5432],
  mysql: ['mysql', 3306],
  mariadb: ['mysql', 3306],
  sqlserver: ['sqlserver', 1433],
  mssql: ['sqlserver', 1433],
  oracle: ['oracle', 1521],
};
const TLS_MODES: Readonly<Record<string, ServerAddress['tls']>> = {
  off: 'off',
  disable: 'off',
  require: 'require',
  verify: 'verify',
  'verify-ca': 'verify',
  'verify-full': 'verify',
};
const DEFAULT_TIMEOUT_MS = 600_000;
export const CONNECT_MS = 15_000;

export const isServerUrl = (text: string): boolean => /^(odbc:|(?!sqlite:|file:|https?:)\w{2,}:\/\/)/i.test(text);

export const driverOfUrl = (url: string): DriverName => findNamed(SCHEMES, url.split(':')[0]!)?.[0] ?? 'odbc';

/** No message repeats the URL, which may hold a password. */
export function parseAddress(text: string, password = ''): ServerAddress {
  if (/^odbc:/i.test(text))
    return {
      driver: 'odbc',
      host: '',
      port: 0,
      user: '',
      password,
      database: text.slice(5),
      tls: 'off',
      ca: undefined,
      timeoutMs: DEFAULT_TIMEOUT_MS,
    };
  const wrong = fault(
    'The address of the database is not valid.',
    `Write postgres://user@host:5432/database?tls=verify, with special characters percent-encoded. It may also start with mysql, sqlserver, oracle or odbc.`,
  );
  if (!URL.canParse(text) || /%(?![\da-f]{2})/i.test(text)) throw wrong;
  const url = new URL(text);
  const option = (...names: string[]): string | undefined =>
    names.map((name) => url.searchParams.get(name)).find(Boolean) ?? undefined;
  const [driver, port] = findNamed(SCHEMES, url.protocol.slice(0, -1)) ?? [];
  const host = decodeURIComponent(url.hostname).replace(/^\[|\]$/g, '');
  const tls = findNamed(
    TLS_MODES,
    option('tls', 'sslmode') ?? (isThisMachine(host) || host.startsWith('/') ? 'off' : 'verify'),
  );
  const timeoutMs = Number(option('timeout') ?? DEFAULT_TIMEOUT_MS / 1000) * 1000;
  if (!driver || !host || !tls || !(timeoutMs > 0 && timeoutMs < 2 ** 31)) throw wrong;
  const ca = option('ca', 'sslrootcert');
  return {
    driver,
    host,
    tls,
    timeoutMs,
    port: Number(url.port || port),
    user: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password) || password,
    database: decodeURIComponent(url.pathname.slice(1)),
    ca: ca && onFile('read', ca, () => readFileSync(ca, 'utf8')),
  };
}

export const holdsPassword = (url: string): boolean =>
  Boolean(parseAddress(url).password) || /\b(pwd|password)=/i.test(url);

export function describeAddress({ driver, host, port, database }: ServerAddress): string {
  return driver === 'odbc' ? 'the ODBC source' : `${host}:${port}/${database}`;
}
