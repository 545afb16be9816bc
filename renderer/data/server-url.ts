import type { SavedConnection } from '../../shared/data/schema.ts';
import type { DriverName } from '../../shared/model/data.ts';

export interface ServerForm {
  readonly driver: DriverName;
  readonly host: string;
  readonly port: string;
  readonly user: string;
  /** For ODBC, the connection string. */
  readonly database: string;
  readonly tls: string;
  readonly ca: string;
  readonly timeout: string;
}

export const NEW_SERVER: ServerForm = {
  driver: 'postgres',
  host: '',
  port: '',
  user: '',
  database: '',
  tls: '',
  ca: '',
  timeout: '',
};

export function urlOf({ driver, host, port, user, database, ...options }: ServerForm): string {
  if (driver === 'odbc') return `odbc:${database}`;
  const query = new URLSearchParams(Object.entries(options).filter(([, value]) => value)).toString();
  const place = host.includes(':') ? `[${host}]` : encodeURIComponent(host);
  return `${driver}://${user && `${encodeURIComponent(user)}@`}${place}${port && `:${port}`}/${encodeURIComponent(database)}${query && `?${query}`}`;
}

export function formOf({ driver, url }: SavedConnection): ServerForm {
  if (driver === 'odbc') return { ...NEW_SERVER, driver, database: url.slice('odbc:'.length) };
  const { hostname, port, username, pathname, searchParams } = new URL(url);
  const [host, user, database] = [hostname.replace(/^\[|\]$/g, ''), username, pathname.slice(1)].map(
    decodeURIComponent,
  ) as [string, string, string];
  return { ...NEW_SERVER, ...Object.fromEntries(searchParams), driver, host, port, user, database };
}
