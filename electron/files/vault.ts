/** Encrypts with a key that the system keeps. */
export interface Keychain {
  seal(text: string): string;
  unseal(sealed: string): string;
}

/** Secrets by name. With no keychain they last only until the program ends: they are never written in clear. */
export class Vault<Secret> {
  readonly #held = new Map<string, Secret>();
  readonly #keychain: () => Keychain | undefined;

  constructor(keychain: () => Keychain | undefined = () => undefined) {
    this.#keychain = keychain;
  }

  /** Returns what may be stored. */
  seal(name: string, secret: Secret): string | undefined {
    this.#held.set(name, secret);
    return this.#keychain()?.seal(JSON.stringify(secret));
  }

  open(name: string, sealed: string | undefined): Secret | undefined {
    try {
      return this.#held.get(name) ?? (JSON.parse(this.#keychain()!.unseal(sealed!)) as Secret);
    } catch {
      // Never sealed, or sealed on another machine: the user is asked for it again.
      return undefined;
    }
  }
}
