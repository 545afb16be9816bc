import { randomBytes } from 'node:crypto';
import { open, readFile } from 'node:fs/promises';
import path from 'node:path';
import { isInside } from '../files/access.ts';
import { built } from '../files/locations.ts';

/** The files beyond their own that windows may fetch, by the names that they have been given. */
export interface Offered {
  readonly documents: ReadonlyMap<string, string>;
  readonly fonts: ReadonlyMap<string, string>;
}

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.gif': 'image/gif',
  '.png': 'image/png',
};

function policy(nonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "connect-src 'self'",
    "worker-src 'self'",
    "frame-src 'self'",
    "frame-ancestors 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

function respond(body: Uint8Array | string, type: string, headers: Record<string, string> = {}): Response {
  return new Response(body as string, {
    headers: {
      'Content-Type': type,
      'X-Content-Type-Options': 'nosniff',
      'Referrer-Policy': 'no-referrer',
      'Cache-Control': 'no-store',
      ...headers,
    },
  });
}

async function readRange(file: string, from: number, to: number): Promise<Uint8Array> {
  const handle = await open(file);
  try {
    const length = Math.max(0, Math.min(to, (await handle.stat()).size) - from);
    return (await handle.read(Buffer.alloc(length), 0, length, from)).buffer;
  } finally {
    await handle.close();
  }
}

async function find(
  route: string,
  query: URLSearchParams,
  { documents, fonts }: Offered,
): Promise<Response | undefined> {
  const [kind, name = ''] = route.split('/');
  const pdf = kind === 'output' && documents.get(name);
  if (pdf)
    return respond(
      await readRange(pdf, Number(query.get('from') ?? 0), Number(query.get('to') ?? Infinity)),
      'application/pdf',
    );
  const font = kind === 'font' && fonts.get(name);
  if (font) return respond(await readFile(font), 'font/sfnt');

  const file = path.resolve(built('renderer'), route || 'index.html');
  const type = TYPES[path.extname(file)];
  if (!type || !isInside(built('renderer'), file)) return undefined;
  if (!file.endsWith('.html')) return respond(await readFile(file), type);
  const nonce = randomBytes(16).toString('base64');
  return respond((await readFile(file, 'utf8')).replaceAll('NONCE', nonce), type, {
    'Content-Security-Policy': policy(nonce),
  });
}

export async function serve(route: string, query: URLSearchParams, offered: Offered): Promise<Response> {
  return (await find(route, query, offered).catch(() => undefined)) ?? new Response('Not found', { status: 404 });
}
