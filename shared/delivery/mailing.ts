import { z } from 'zod';
import { mailSchema } from '../model/delivery.ts';

export const accountSchema = z.strictObject({
  name: z.string().min(1),
  from: z.string(),
  host: z.string().min(1),
  port: z.int().min(1).max(65535),
  /** `auto` takes STARTTLS where it is offered, and insists on it before signing in to another machine. */
  security: z.enum(['tls', 'starttls', 'auto', 'none']),
  signIn: z.enum(['none', 'password', 'oauth2']),
  user: z.string().default(''),
  clientId: z.string().default(''),
  tokenUrl: z.string().default(''),
  /** 0 is no limit. */
  perMinute: z.number().min(0).default(0),
});

export const secretsSchema = z.strictObject({
  password: z.string().optional(),
  refreshToken: z.string().optional(),
  clientSecret: z.string().optional(),
});

/** A mail account without its secrets. */
export type Account = z.infer<typeof accountSchema>;
export type Secrets = z.infer<typeof secretsSchema>;

const STARTTLS = { port: 587, security: 'starttls', signIn: 'password', tokenUrl: '', perMinute: 30 } as const;
const TLS = { ...STARTTLS, port: 465, security: 'tls' } as const;

export const PROVIDERS: Readonly<Record<string, Partial<Account>>> = {
  Gmail: { ...TLS, host: 'smtp.gmail.com', tokenUrl: 'https://oauth2.googleapis.com/token' },
  'Microsoft 365': {
    ...STARTTLS,
    host: 'smtp.office365.com',
    signIn: 'oauth2',
    tokenUrl: 'https://login.microsoftonline.com/common/oauth2/v2.0/token',
  },
  iCloud: { ...STARTTLS, host: 'smtp.mail.me.com' },
  Yahoo: { ...TLS, host: 'smtp.mail.yahoo.com' },
  Fastmail: { ...TLS, host: 'smtp.fastmail.com' },
  Zoho: { ...TLS, host: 'smtp.zoho.com' },
};

/** Templates for the messages of one mailing. The password is one too, and is never stored. */
export const compositionSchema = mailSchema.extend({
  password: z.string().optional(),
  dataOnly: z.boolean().optional(),
});
export type Composition = z.infer<typeof compositionSchema>;

/** `unknown`: it was on its way when the connection or the program ended. */
export type MessageState = 'waiting' | 'sending' | 'sent' | 'failed' | 'unknown';

export interface MessageSummary {
  readonly number: number;
  readonly to: string;
  readonly subject: string;
  readonly attachment: string;
  readonly pages: number;
  /** A document is kept only until its message has been sent. */
  readonly hasDocument?: boolean;
  readonly state: MessageState;
  readonly problem: string | null;
}

export interface MailingSummary {
  readonly id: number;
  readonly title: string;
  readonly created: string;
  readonly counts: Readonly<Record<MessageState, number>>;
}

export function describeCounts({ sent, failed, unknown, waiting, sending }: MailingSummary['counts']): string {
  const counts = Object.entries({ sent, failed, 'of unknown fate': unknown, waiting: waiting + sending }).filter(
    ([, count]) => count,
  );
  return counts.map(([state, count]) => `${count} ${state}`).join(', ') || 'no messages';
}
