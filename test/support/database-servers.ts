import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { findTool, freePort, makeCertificate, tool } from './tools.ts';

export const POSTGRES_TOOLS = ['initdb', 'postgres', 'openssl'];
export const MARIADB_TOOLS = ['mariadb-install-db', 'mariadbd', 'openssl'];
export const PASSWORD = 'p@ss w0rd';

/** Neither server will run as root. */
async function prepare() {
  const folder = mkdtempSync(path.join(tmpdir(), 'bandwright-server-'));
  const owner =
    process.getuid() === 0 ? { uid: Number(tool('id', '-u', 'nobody')), gid: Number(tool('id', '-g', 'nobody')) } : {};
  const { key, cert } = makeCertificate(folder);
  chmodSync(key, 0o600);
  if (owner.uid) for (const file of [folder, key]) chownSync(file, owner.uid, owner.gid);
  return {
    folder,
    key,
    cert,
    port: await freePort(),
    options: { ...owner, cwd: folder, env: { ...process.env, LC_ALL: 'C' } },
  };
}

async function serve({ folder, cert, port, options }, scheme, [program, ...args], signal, connect) {
  const server = spawn(findTool(program), args, { ...options, stdio: 'ignore' });
  const ended = once(server, 'exit');
  let client;
  while (!(client = await connect().catch(() => sleep(100))))
    if (server.exitCode !== null) throw new Error(`${program} did not start.`);
  client.on('error', () => {});
  return {
    port,
    cert,
    url: (through = port) => `${scheme}://clerk:${encodeURIComponent(PASSWORD)}@127.0.0.1:${through}/shop`,
    sql: (text) => client.query(text),
    async stop() {
      await client.end();
      server.kill(signal);
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** A real PostgreSQL server on loopback, with the database "shop". Its clock is set far from UTC. */
export async function postgresServer() {
  const place = await prepare();
  const { folder, key, cert, port, options } = place;
  writeFileSync(path.join(folder, 'password'), PASSWORD);
  execFileSync(
    findTool('initdb'),
    ['-D', 'data', '-U', 'clerk', '--pwfile=password', '-A', 'scram-sha-256', '-E', 'UTF8', '--no-sync'],
    { ...options, stdio: 'pipe' },
  );
  execFileSync(findTool('postgres'), ['--single', '-F', '-D', 'data', 'postgres'], {
    ...options,
    input: 'create database shop',
    stdio: 'pipe',
  });
  const settings = {
    listen_addresses: '127.0.0.1',
    port,
    unix_socket_directories: '',
    fsync: 'off',
    timezone: 'Asia/Tokyo',
    ssl: 'on',
    ssl_key_file: key,
    ssl_cert_file: cert,
  };
  const command = ['postgres', '-D', 'data', ...Object.entries(settings).map(([name, value]) => `--${name}=${value}`)];
  return serve(place, 'postgres', command, 'SIGINT', async () => {
    const client = new pg.Client({ host: '127.0.0.1', port, user: 'clerk', password: PASSWORD, database: 'shop' });
    await client.connect();
    return client;
  });
}

export async function mariadbServer() {
  const place = await prepare();
  const { folder, key, cert, port, options } = place;
  const shared = [
    '--no-defaults',
    `--datadir=${folder}/data`,
    '--innodb-log-file-size=8M',
    '--innodb-flush-method=nosync',
    `--tmpdir=${folder}`,
  ];
  execFileSync(findTool('mariadb-install-db'), [...shared, '--skip-test-db', '--skip-name-resolve'], {
    ...options,
    stdio: 'pipe',
  });
  const start = `create database shop character set utf8mb4;\ncreate user clerk identified by '${PASSWORD}';\ngrant all on *.* to clerk;\n`;
  writeFileSync(path.join(folder, 'start.sql'), start);
  const settings = {
    'bind-address': '127.0.0.1',
    port,
    socket: `${folder}/socket`,
    'init-file': `${folder}/start.sql`,
    'default-time-zone': '+09:00',
    'ssl-key': key,
    'ssl-cert': cert,
  };
  const command = [
    'mariadbd',
    ...shared,
    '--skip-name-resolve',
    ...Object.entries(settings).map(([name, value]) => `--${name}=${value}`),
  ];
  return serve(place, 'mariadb', command, 'SIGKILL', () =>
    mysql.createConnection({
      host: '127.0.0.1',
      port,
      user: 'clerk',
      password: PASSWORD,
      database: 'shop',
      multipleStatements: true,
    }),
  );
}
