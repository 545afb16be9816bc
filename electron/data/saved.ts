import { z } from 'zod';
import type { SavedConnection } from '../../shared/data/schema.ts';
import { fault } from '../../shared/fault.ts';
import { sameName } from '../../shared/names.ts';
import { JsonStore } from '../files/json-store.ts';
import { inHome } from '../files/locations.ts';
import { Vault, type Keychain } from '../files/vault.ts';
import { driverOfUrl, holdsPassword } from './servers/address.ts';

const storeSchema = z.looseObject({
  version: z.number().default(1),
  connections: z.array(z.looseObject({ name: z.string(), url: z.string(), sealed: z.string().optional() })).default([]),
});

export type Passwords = Readonly<Record<string, string>>;

/** `BANDWRIGHT_CONNECTION_SHOP` for the connection "shop". */
export const variableFor = (kind: 'CONNECTION' | 'PASSWORD', name: string): string =>
  `BANDWRIGHT_${kind}_${name.toUpperCase().replace(/\W/g, '_')}`;

/** The user's database servers by name. A report holds only the name, so it can point nobody at a server of its own. */
export class SavedConnections {
  readonly #store = new JsonStore(inHome('connections.json'), storeSchema);
  readonly #vault: Vault<string>;

  constructor(keychain?: () => Keychain | undefined) {
    this.#vault = new Vault(keychain);
  }

  list(): SavedConnection[] {
    return this.#store.read().connections.map(({ name, url }) => ({ name, url, driver: driverOfUrl(url) }));
  }

  passwords(): Passwords {
    return Object.fromEntries(
      this.#store.read().connections.map(({ name, sealed }) => [name, this.#vault.open(name, sealed) ?? '']),
    );
  }

  /** A password that is left empty keeps its earlier value, unless the address has changed. */
  passwordFor(name: string, url: string, typed: string): string {
    return (
      typed || (this.list().some((saved) => saved.name === name && saved.url === url) ? this.passwords()[name]! : '')
    );
  }

  save(name: string, url: string, typed: string): void {
    if (holdsPassword(url))
      throw fault(
        'An address that is saved may not hold a password.',
        `Enter it in the studio, or set ${variableFor('PASSWORD', name)}.`,
      );
    const sealed = this.#vault.seal(name, this.passwordFor(name, url, typed));
    this.#store.update((store) => ({
      ...store,
      connections: [...store.connections.filter((other) => !sameName(other.name, name)), { name, url, sealed }],
    }));
  }

  remove(name: string): void {
    this.#store.update((store) => ({
      ...store,
      connections: store.connections.filter((other) => !sameName(other.name, name)),
    }));
  }
}
