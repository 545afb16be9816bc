import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { fault } from '../../shared/fault.ts';
import type { StudioEvent } from '../../shared/ipc/contract.ts';
import { LIMITS } from '../../shared/limits.ts';
import { openWithSystem } from '../files/processes.ts';
import type { Host } from '../studio/host.ts';
import { Studio } from '../studio/studio.ts';
import { PagePicker } from './picker.ts';

export interface BrowserHost {
  /** Holds the token, without which the server answers nothing. */
  readonly url: string;
  readonly studio: Studio;
}

const LOOPBACK = '127.0.0.1';

function pageHost(emit: Host['emit']): Host {
  const picker = new PagePicker(emit);
  return {
    kind: 'browser',
    picker,
    emit,
    // A page has its own title and menu bar, and the browser closes it.
    show() {},
    close() {},
    chooseFile: (request) => picker.ask(request),
    // All that the user sees of this host is the page, and the page has asked.
    confirm: async () => true,
    openUrl: async (url) => void (await openWithSystem(url)),
    async openFile(file) {
      if (!(await openWithSystem(file)))
        throw fault('This machine has no way to open files in other programs.', `Open ${file} yourself.`);
    },
    keychain: () => undefined,
  };
}

export async function startBrowserHost(port: number): Promise<BrowserHost> {
  const token = randomBytes(24).toString('base64url');
  const listeners = new Set<ServerResponse>();
  const studio = new Studio(
    pageHost((event: StudioEvent) =>
      listeners.forEach((listener) => listener.write(`data: ${JSON.stringify(event)}\n\n`)),
    ),
  );
  process.once('exit', () => studio.stop());

  /** The token keeps out other users of the machine; Host and Origin keep out other sites. */
  function isOurs({ headers, method, socket }: IncomingMessage, given: string): boolean {
    const isOurHost = [LOOPBACK, 'localhost'].some((name) => headers.host === `${name}:${socket.localPort}`);
    const isOurOrigin =
      headers.origin === `http://${headers.host}` || (headers.origin === undefined && method === 'GET');
    return (
      isOurHost &&
      isOurOrigin &&
      Buffer.byteLength(given) === token.length &&
      timingSafeEqual(Buffer.from(given), Buffer.from(token))
    );
  }

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const { pathname, searchParams } = new URL(request.url!, `http://${LOOPBACK}`);
    const [, given = '', ...steps] = pathname.split('/');
    const route = steps.join('/');
    if (!isOurs(request, given))
      return response.writeHead(403).end('Use the address that Bandwright printed when it started.');
    if (route === 'events') {
      listeners.add(response.on('close', () => listeners.delete(response)));
      return response
        .writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' })
        .flushHeaders();
    }
    if (request.method === 'POST' && steps[0] === 'call') {
      if (!(Number(request.headers['content-length']) <= 2 * LIMITS.reportBytes)) return response.writeHead(413).end();
      const reply = await studio.call(steps[1], await json(request));
      return response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(reply));
    }
    const served = await studio.serve(route, searchParams);
    return response
      .writeHead(served.status, Object.fromEntries(served.headers))
      .end(Buffer.from(await served.arrayBuffer()));
  }

  const server = createServer(
    (request, response) => void handle(request, response).catch(() => response.writeHead(400).end()),
  ).listen(port, LOOPBACK);
  await once(server, 'listening').catch(() => {
    throw fault(
      `Cannot listen on port ${port}: it is in use, or reserved.`,
      'Choose another with --port, or leave that out.',
    );
  });
  return { url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`, studio };
}
