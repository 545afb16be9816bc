import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { findTool, freePort } from './tools.ts';

export const CUPS_TOOLS = ['cupsd', 'lp', 'lpadmin', 'ipptool'];

const FOLDERS = ['ServerRoot', 'RequestRoot', 'TempDir', 'CacheDir', 'StateDir'];
const FILES = ['ErrorLog', 'AccessLog', 'PageLog', 'Printcap'];

/** A driver that offers duplex, colour and two trays, and passes a PDF on untouched. */
const DRIVER = [
  '*PPD-Adobe: "4.3"',
  '*NickName: "Test"',
  '*ColorDevice: True',
  '*cupsFilter2: "application/pdf application/pdf 0 -"',
  ...Object.entries({
    PageSize: ['A4', 'A5'],
    Duplex: ['None', 'DuplexNoTumble', 'DuplexTumble'],
    ColorModel: ['RGB', 'Gray'],
    InputSlot: ['Upper', 'Lower'],
  }).flatMap(([key, choices]) => [
    `*OpenUI *${key}/${key}: PickOne`,
    `*Default${key}: ${choices[0]}`,
    ...choices.map((choice) => `*${key} ${choice}/${choice}: ""`),
    `*CloseUI: *${key}`,
  ]),
  '',
].join('\n');

/** A private CUPS scheduler for the workspace's commands. The queue Office is the default; Plain has no driver. */
export async function printServer(workspace) {
  const jobs = [];
  const device = createServer(async (socket) => jobs.push(Buffer.concat(await socket.toArray()))).listen(
    0,
    '127.0.0.1',
  );
  await once(device, 'listening');
  // Its helpers run as another user, who must be able to enter the folder.
  const folder = mkdtempSync(path.join(tmpdir(), 'bandwright-cups-'));
  chmodSync(folder, 0o755);
  const inFolder = (name) => path.join(folder, name);
  FOLDERS.forEach((name) => mkdirSync(inFolder(name)));
  const listening = `127.0.0.1:${await freePort()}`;
  writeFileSync(inFolder('driver.ppd'), DRIVER);
  writeFileSync(inFolder('files.conf'), [...FOLDERS, ...FILES].map((name) => `${name} ${inFolder(name)}\n`).join(''));
  const policy = '<Policy default>\nJobPrivateValues none\n<Limit All>\nOrder deny,allow\n</Limit>\n</Policy>';
  writeFileSync(inFolder('cupsd.conf'), `Listen ${listening}\nBrowsing No\nDefaultAuthType None\n${policy}\n`);
  const scheduler = spawn(findTool('cupsd'), ['-f', '-c', inFolder('cupsd.conf'), '-s', inFolder('files.conf')], {
    stdio: 'ignore',
  });
  const ended = once(scheduler, 'exit');
  onTestFinished(async () => {
    scheduler.kill();
    device.close();
    await ended;
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  workspace.env.CUPS_SERVER = listening;
  const settings = { env: { ...workspace.env, LC_ALL: 'C' }, encoding: 'utf8', stdio: 'pipe' };
  const cups = (name, ...args) => execFileSync(findTool(name), args, settings);
  await expect.poll(() => spawnSync(findTool('lpstat'), ['-r'], settings).stdout).toContain('is running');
  const address = `socket://127.0.0.1:${device.address().port}/?snmp=false`;
  cups('lpadmin', '-p', 'Plain', '-E', '-v', address);
  cups('lpadmin', '-p', 'Office', '-E', '-v', address, '-P', inFolder('driver.ppd'));
  cups('lpadmin', '-d', 'Office');
  return {
    jobs,
    cups,
    pagesOf: (job) => workspace.pages(workspace.write('got.pdf', job)),
    attributes: (id) => cups('ipptool', '-tv', `ipp://${listening}/jobs/${id}`, 'get-job-attributes.test'),
  };
}
