import { Fault, fault, type Problem } from '../../shared/fault.ts';
import type { Bridge, CallName, InputOf, OutputOf, Reply, StudioEvent } from '../../shared/ipc/contract.ts';
import { LIMITS } from '../../shared/limits.ts';

export class Cancelled extends Error {}

const GONE: Reply = {
  problems: [
    { message: 'Bandwright is no longer running.', cure: 'Start it again. It will bring back your unsaved edits.' },
  ],
};

/** In a browser there is no preload script, so calls go to the server that sent the page. */
function httpBridge(): Bridge {
  const events = new EventSource('events');
  const isListening = new Promise((resolve) => events.addEventListener('open', resolve));
  return {
    call: (name, input) =>
      isListening
        .then(() => fetch(`call/${name}`, { method: 'POST', body: JSON.stringify(input) }))
        .then((response) => response.json() as Promise<Reply>)
        .catch(() => GONE),
    listen: (listener) => events.addEventListener('message', ({ data }) => listener(JSON.parse(data) as StudioEvent)),
  };
}

const listeners = new Set<(event: StudioEvent) => void>();
let bridge: Bridge | undefined;

function connect(): Bridge {
  const found = (globalThis as { bandwright?: Bridge }).bandwright ?? httpBridge();
  found.listen((event) => listeners.forEach((listener) => listener(event)));
  return found;
}

export async function call<Name extends CallName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
  const reply = await (bridge ??= connect()).call(name, input);
  if ('problems' in reply) throw new Fault(...(reply.problems as [Problem]));
  if ('isCancelled' in reply) throw new Cancelled();
  return reply.value as OutputOf<Name>;
}

/** Returns the way to stop listening. */
export function listen(listener: (event: StudioEvent) => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export function newId(): string {
  return crypto.randomUUID();
}

export async function dropFile(file: File): Promise<void> {
  const { drop } = (bridge ??= connect());
  if (drop) return drop(file);
  if (file.size > LIMITS.reportBytes)
    throw fault(`${file.name} is too large to be dropped on a browser.`, 'Choose it under New report.');
  const reader = new FileReader();
  await new Promise((resolve, reject) =>
    Object.assign(reader, { onload: resolve, onerror: reject }).readAsDataURL(file),
  );
  await call('file.drop', { name: file.name, base64: (reader.result as string).replace(/^.*?,/, '') });
}
