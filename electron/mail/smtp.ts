import { Readable } from 'node:stream';
import SMTPConnection from 'nodemailer/lib/smtp-connection';
import XOAuth2 from 'nodemailer/lib/xoauth2';
import { Fault, fault, type Problem } from '../../shared/fault.ts';
import { isThisMachine } from '../files/hosts.ts';
import type { Sender } from './accounts.ts';

type SmtpError = Error & {
  readonly code?: string;
  readonly responseCode?: number;
  readonly response?: string;
  readonly command?: string;
};

/** Why nothing can be sent. Only a passing one is worth another try. */
export class ServerFault extends Fault {
  readonly isPassing: boolean;

  constructor(problem: Problem, isPassing: boolean) {
    super(problem);
    this.isPassing = isPassing;
  }
}

export interface Outcome {
  readonly state: 'sent' | 'waiting' | 'failed' | 'unknown';
  readonly problem?: string;
  /** The recipients that still wait, where others have it. */
  readonly pending?: readonly string[];
  /** Why no further message can go either. */
  readonly halt?: ServerFault;
}

interface Receipt {
  readonly rejected: readonly string[];
  readonly rejectedErrors?: readonly SmtpError[];
}

const TOO_LARGE = 552;
const isPassing = ({ responseCode = 500 }: SmtpError): boolean => responseCode < 500;

function outcomeOf({ rejected, rejectedErrors = [] }: Receipt): Outcome {
  if (!rejected.length) return { state: 'sent' };
  const problem = `The server refused ${rejected.join(', ')}.`;
  return rejectedErrors.some(isPassing) ? { state: 'waiting', problem, pending: rejected } : { state: 'sent', problem };
}

const WAITS = { connectionTimeout: 20_000, greetingTimeout: 20_000, socketTimeout: 300_000 };

function checkSender({ account: { host, security, signIn, tokenUrl, name }, secrets }: Sender): void {
  if (signIn !== 'none' && security === 'none' && !isThisMachine(host))
    throw fault(
      `Bandwright does not sign in to ${host} over a connection that is not encrypted.`,
      'Choose TLS or STARTTLS.',
    );
  if (signIn === 'password' && !secrets.password)
    throw fault(
      `The account "${name}" has no password.`,
      'Enter it under Mail accounts, or set BANDWRIGHT_SMTP_PASSWORD.',
    );
  if (signIn !== 'oauth2') return;
  if (!secrets.refreshToken)
    throw fault(
      `The account "${name}" has no refresh token.`,
      'Enter it under Mail accounts, or set BANDWRIGHT_SMTP_REFRESH_TOKEN.',
    );
  const url = URL.canParse(tokenUrl) ? new URL(tokenUrl) : undefined;
  if (!url || (url.protocol !== 'https:' && !isThisMachine(url.hostname)))
    throw fault(
      'The address for OAuth2 tokens must start with https://.',
      "Take it from your provider's documentation.",
    );
}

function explain(error: SmtpError, { account: { host, port, security }, secrets }: Sender): ServerFault {
  const said = Object.values(secrets).reduce<string>(
    (text, secret) => (secret ? text.replaceAll(secret, '…') : text),
    error.response ?? error.message,
  );
  const server = `${host}:${port}`;
  const lasting = (message: string, cure: string): ServerFault => new ServerFault({ message, cure }, false);
  if (/5\.7\.139|5\.7\.30|basic auth/i.test(said))
    return lasting(
      `${server} has password sign-in turned off for this account.`,
      'Sign in with OAuth2, or choose "Open in my mail program".',
    );
  if (error.code === 'EOAUTH2')
    return lasting(`The refresh token was not accepted: ${said}`, 'Get a new one from your provider.');
  if (error.code === 'EAUTH' && !said.startsWith('4'))
    return lasting(
      `${server} refused the sign-in: ${said}`,
      'Check the user name and the password. Many providers want an app password here.',
    );
  if (security === 'tls' && /wrong version number|packet length|unknown protocol/i.test(error.message)) {
    return lasting(
      `${server} does not speak TLS from the start.`,
      'It most likely expects STARTTLS: choose that, or write smtp:// in place of smtps://.',
    );
  }
  if (/certificate|altnames/i.test(error.message))
    return lasting(
      `The certificate of ${server} cannot be trusted: ${error.message}`,
      'Check the name of the server. For your own authority, set NODE_EXTRA_CA_CERTS.',
    );
  if (error.code === 'ETLS' && error.responseCode)
    return lasting(
      `${server} does not offer STARTTLS, and nothing is sent in clear.`,
      'Check the port, or choose TLS.',
    );
  if (/greeting never/i.test(error.message))
    return lasting(`${server} does not greet.`, 'It may expect TLS from the start: choose that, or write smtps://.');
  return new ServerFault(
    { message: `Cannot reach the mail server ${server}: ${said}`, cure: 'Check its address, and the network.' },
    (error.responseCode ?? 400) < 500,
  );
}

/** One connection, opened when it is needed and opened again when it is lost. */
export class Smtp {
  readonly #sender: Sender;
  readonly #tokens: XOAuth2 | undefined;
  #connection: SMTPConnection | undefined;

  constructor(sender: Sender) {
    checkSender(sender);
    const {
      account: { signIn, user, clientId, tokenUrl },
      secrets: { refreshToken, clientSecret },
    } = sender;
    this.#sender = sender;
    this.#tokens =
      signIn === 'oauth2'
        ? new XOAuth2({ user, clientId, clientSecret, refreshToken, accessUrl: tokenUrl })
        : undefined;
  }

  async connect(): Promise<void> {
    if (this.#connection) return;
    const {
      account: { host, port, security, signIn, user },
      secrets,
    } = this.#sender;
    const requireTLS = security === 'starttls' || (security === 'auto' && signIn !== 'none' && !isThisMachine(host));
    const connection = (this.#connection = new SMTPConnection({
      host,
      port,
      secure: security === 'tls',
      requireTLS,
      ignoreTLS: security === 'none',
      ...WAITS,
    }));
    const forget = (): void => void (this.#connection === connection && (this.#connection = undefined));
    connection.on('error', forget).on('end', forget);
    try {
      await this.#step(connection, (done) => connection.connect(done));
      if (signIn !== 'none')
        await this.#step(connection, (done) =>
          connection.login(this.#tokens ? { user, oauth2: this.#tokens } : { user, pass: secrets.password }, done),
        );
    } catch (error) {
      this.close();
      throw explain(error as SmtpError, this.#sender);
    }
  }

  /** Call `connect` first. */
  async send(from: string, to: readonly string[], mime: Buffer): Promise<Outcome> {
    const connection = this.#connection;
    if (!connection) return { state: 'waiting', problem: 'The connection was lost.' };
    let hasLeft = false;
    // It is read only once the server has asked for it. Until then, a lost connection has delivered nothing.
    const stream = new Readable({
      read() {
        hasLeft = true;
        this.push(mime);
        this.push(null);
      },
    });
    try {
      return outcomeOf(
        await this.#step<Receipt>(connection, (done) =>
          connection.send({ from, to: [...to], size: mime.length }, stream, done),
        ),
      );
    } catch (thrown) {
      const { responseCode, response, message, code, command } = thrown as SmtpError;
      const isAnswered = responseCode !== undefined || code === 'EENVELOPE' || code === 'EMESSAGE';
      if (isAnswered) await this.#step(connection, (done) => connection.reset(done)).catch(() => this.close());
      else this.close();
      // What the server holds against the sender, such as a quota, is no fault of this message.
      if (command === 'MAIL FROM' && responseCode && responseCode !== TOO_LARGE) {
        const cause = {
          message: `The server takes no mail from ${from}: ${response}`,
          cure: "Check the sender's address and its quota.",
        };
        return { state: 'waiting', halt: new ServerFault(cause, isPassing(thrown as SmtpError)) };
      }
      if (isAnswered)
        return { state: isPassing(thrown as SmtpError) ? 'waiting' : 'failed', problem: response ?? message };
      return hasLeft
        ? { state: 'unknown', problem: 'The connection ended before the server confirmed it.' }
        : { state: 'waiting', problem: message };
    }
  }

  close(): void {
    this.#connection?.close();
    this.#connection = undefined;
  }

  /** The connection reports some failures through the callback, and others as events. */
  #step<T = unknown>(
    connection: SMTPConnection,
    begin: (done: (error?: Error | null, result?: T) => void) => void,
  ): Promise<T> {
    return new Promise((resolve, reject) => {
      const onEnd = (): void => done(new Error('the connection was closed'));
      const done = (error?: Error | null, result?: T): void => {
        connection.off('error', done).off('end', onEnd);
        if (error) reject(error);
        else resolve(result as T);
      };
      connection.once('error', done).once('end', onEnd);
      begin(done);
    });
  }
}
