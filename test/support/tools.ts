import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const CLI = path.join(ROOT, 'dist/node/cli.js');
export const example = (name) => path.join(ROOT, 'examples', name.includes('.') ? name : `${name}.report.json`);

export function findTool(...names) {
  // Debian keeps PostgreSQL's programs off the path, in a folder for each version.
  const versions = existsSync('/usr/lib/postgresql')
    ? readdirSync('/usr/lib/postgresql').map((version) => `/usr/lib/postgresql/${version}/bin`)
    : [];
  const folders = [...versions, ...process.env.PATH.split(path.delimiter), '/usr/sbin'];
  return names.flatMap((name) => folders.map((folder) => path.resolve(folder, name))).find(existsSync);
}

/** For `skipIf`. Under CI a missing tool is a failure, since a skip there would hide it. */
export function lacks(...names) {
  const missing = names.filter((name) => !findTool(...name.split('|')));
  if (missing.length && process.env.CI === 'true') throw new Error(`These tests need ${missing.join(', ')}.`);
  if (missing.length) console.warn(`Skipping tests that need ${missing.join(', ')}.`);
  return missing.length > 0;
}

export const tool = (name, ...args) =>
  execFileSync(findTool(name), args, { encoding: 'utf8', maxBuffer: 1 << 28, stdio: ['ignore', 'pipe', 'pipe'] });

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** As `lacks`, for the fonts of the machine. */
export function lacksFonts(...families) {
  if (lacks('fc-list')) return true;
  const missing = families.filter((family) => !tool('fc-list', family));
  if (missing.length && process.env.CI === 'true') throw new Error(`These tests need the fonts ${missing.join(', ')}.`);
  if (missing.length) console.warn(`Skipping tests that need the fonts ${missing.join(', ')}.`);
  return missing.length > 0;
}

/** A certificate for 127.0.0.1 that is its own authority. */
export function makeCertificate(folder) {
  const [key, cert] = ['.key.pem', '.cert.pem'].map((name) => path.join(folder, name));
  const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=IP:127.0.0.1,DNS:localhost'];
  tool('openssl', 'req', '-x509', '-nodes', '-newkey', 'rsa:2048', ...subject, '-keyout', key, '-out', cert);
  return { key, cert };
}
