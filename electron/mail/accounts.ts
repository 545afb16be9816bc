import { z } from 'zod';
import { accountSchema, type Account, type Secrets } from '../../shared/delivery/mailing.ts';
import { fault, suggest } from '../../shared/fault.ts';
import { sameName } from '../../shared/names.ts';
import { JsonStore } from '../files/json-store.ts';
import { inHome } from '../files/locations.ts';
import { Vault, type Keychain } from '../files/vault.ts';

export interface Sender {
  readonly account: Account;
  readonly secrets: Secrets;
}

const storeSchema = z.looseObject({
  version: z.number().default(1),
  accounts: z.array(z.looseObject({ account: accountSchema.loose(), sealed: z.string().optional() })).default([]),
});

export function secretsFromEnvironment(): Secrets {
  const {
    BANDWRIGHT_SMTP_PASSWORD: password,
    BANDWRIGHT_SMTP_REFRESH_TOKEN: refreshToken,
    BANDWRIGHT_SMTP_CLIENT_SECRET: clientSecret,
  } = process.env;
  return { password, refreshToken, clientSecret };
}

const given = (secrets: Secrets): Secrets => Object.fromEntries(Object.entries(secrets).filter(([, value]) => value));

export class Accounts {
  readonly #store = new JsonStore(inHome('accounts.json'), storeSchema);
  readonly #vault: Vault<Secrets>;

  constructor(keychain?: () => Keychain | undefined) {
    this.#vault = new Vault(keychain);
  }

  list(): Account[] {
    return this.#store.read().accounts.map(({ account }) => account);
  }

  /** Secrets that are left empty keep their earlier value, unless the account now leads somewhere else. */
  withSecrets(account: Account, secrets: Secrets): Sender {
    const stored = this.#store.read().accounts.find((entry) => entry.account.name === account.name);
    const isSame =
      stored && (['host', 'user', 'tokenUrl'] as const).every((key) => stored.account[key] === account[key]);
    const earlier = isSame
      ? { ...given(secretsFromEnvironment()), ...this.#vault.open(account.name, stored.sealed) }
      : {};
    return { account, secrets: { ...earlier, ...given(secrets) } };
  }

  save(account: Account, typed: Secrets): void {
    const { secrets } = this.withSecrets(account, typed);
    const sealed = this.#vault.seal(account.name, secrets);
    // It keeps its place, since the first account is the default.
    this.#store.update((store) => {
      const at = store.accounts.findIndex((entry) => entry.account.name === account.name);
      return { ...store, accounts: store.accounts.toSpliced(at < 0 ? Infinity : at, 1, { account, sealed }) };
    });
  }

  remove(name: string): void {
    this.#store.update((store) => ({
      ...store,
      accounts: store.accounts.filter(({ account }) => account.name !== name),
    }));
  }

  sender(name: string): Sender {
    const account = this.list().find((candidate) => sameName(candidate.name, name));
    if (account) return this.withSecrets(account, {});
    throw fault(
      `There is no mail account "${name}".`,
      suggest(
        name,
        this.list().map((other) => other.name),
      ) ?? 'Add one in the studio, or give a server with --smtp.',
    );
  }
}

/** Reads `smtp://user@host:587` or `smtps://…`. No message repeats the URL, which may hold a password. */
export function senderFromUrl(text: string): Sender {
  const wrong = fault(
    'The address of the mail server is not valid.',
    'Write smtp://user@host:587 or smtps://user@host, with special characters percent-encoded.',
  );
  try {
    const { protocol, hostname, port, username, password, searchParams } = new URL(text);
    if (!/^smtps?:$/.test(protocol)) throw wrong;
    const clientId = searchParams.get('client_id') ?? '';
    const account = accountSchema.parse({
      name: hostname,
      from: '',
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || (protocol === 'smtps:' ? 465 : username ? 587 : 25)),
      security: protocol === 'smtps:' ? 'tls' : (searchParams.get('security') ?? 'auto'),
      signIn: clientId ? 'oauth2' : username ? 'password' : 'none',
      user: decodeURIComponent(username),
      clientId,
      tokenUrl: searchParams.get('token_url') ?? '',
    });
    return { account, secrets: { ...secretsFromEnvironment(), ...given({ password: decodeURIComponent(password) }) } };
  } catch {
    throw wrong;
  }
}
