// lpstat does not print a job's state, and its reasons are the same for a job that printed and one that was cancelled.
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** Version 1.1, Get-Job-Attributes, request 1, and the tag that opens the operation's attributes (RFC 8010). */
const OPENING = Buffer.from([1, 1, 0, 9, 0, 0, 0, 1, 1]);
const TAGS = {
  end: 0x03,
  firstValue: 0x10,
  enumeration: 0x23,
  keyword: 0x44,
  uri: 0x45,
  charset: 0x47,
  language: 0x48,
};
const REPLY_HEAD = 8;
const WAIT_MS = 20_000;

function attribute(tag: number, name: string, value: string): Buffer {
  const sized = (text: string): number[] => [text.length >> 8, text.length & 0xff, ...Buffer.from(text, 'latin1')];
  return Buffer.from([tag, ...sized(name), ...sized(value)]);
}

function attributesIn(reply: Buffer): Map<string, string | number> {
  const found = new Map<string, string | number>();
  let at = REPLY_HEAD;
  const sized = (): Buffer => reply.subarray(at + 2, (at += 2 + reply.readUInt16BE(at)));
  for (let tag = reply[at++]; tag !== undefined && tag !== TAGS.end; tag = reply[at++]) {
    if (tag < TAGS.firstValue) continue;
    const [name, value] = [sized(), sized()];
    found.set(name.toString(), tag === TAGS.enumeration ? value.readInt32BE() : value.toString());
  }
  return found;
}

/** Asks a scheduler, named as `lpstat -H` prints it. Gives nothing if it will not say. */
export async function jobAttributes(scheduler: string, job: number): Promise<Map<string, string | number>> {
  const body = Buffer.concat([
    OPENING,
    attribute(TAGS.charset, 'attributes-charset', 'utf-8'),
    attribute(TAGS.language, 'attributes-natural-language', 'en'),
    attribute(TAGS.uri, 'job-uri', `ipp://localhost/jobs/${job}`),
    attribute(TAGS.keyword, 'requested-attributes', 'job-state'),
    attribute(TAGS.keyword, '', 'job-printer-state-message'),
    Buffer.from([TAGS.end]),
  ]);
  const isSocket = scheduler.startsWith('/');
  const options = {
    method: 'POST',
    socketPath: isSocket ? scheduler : undefined,
    headers: { 'Content-Type': 'application/ipp' },
    signal: AbortSignal.timeout(WAIT_MS),
  };
  return new Promise<Buffer>((resolve, reject) =>
    request(`http://${isSocket ? 'localhost' : scheduler}/`, options, (reply) =>
      reply.statusCode === 200 ? resolve(buffer(reply)) : (reply.resume(), reject(new Error(reply.statusMessage))),
    )
      .on('error', reject)
      .end(body),
  )
    .then(attributesIn)
    .catch(() => new Map());
}
