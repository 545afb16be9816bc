import { promisify } from 'node:util';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { Fault, fault, messageOf } from '../../../shared/fault.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { xmlStream, type XmlListener } from '../../../shared/xml/stream.ts';

export interface Archive {
  has(name: string): boolean;
  text(name: string): AsyncGenerator<string>;
}

const damaged = (error: unknown): unknown =>
  error instanceof Fault
    ? error
    : fault(`This workbook is damaged: ${messageOf(error)}.`, 'Open it in a spreadsheet, and save it again.');

async function openZip(file: string): Promise<[ZipFile, Map<string, Entry>]> {
  const zip = await promisify<string, yauzl.Options, ZipFile>(yauzl.open)(file, { autoClose: false });
  const entries = new Map<string, Entry>();
  await new Promise((resolve, reject) =>
    zip
      .on('entry', (entry: Entry) => entries.set(entry.fileName.toLowerCase(), entry))
      .on('end', resolve)
      .on('error', reject),
  );
  return [zip, entries];
}

/** The file is open only while a part is being read. The reader holds each part to the size that it declares. */
export async function openArchive(file: string): Promise<Archive> {
  const [first, names] = await openZip(file).catch((error: unknown) => Promise.reject(damaged(error)));
  first.close();
  return {
    has: (name) => names.has(name.toLowerCase()),
    async *text(name) {
      const [zip, entries] = await openZip(file);
      try {
        const entry = entries.get(name.toLowerCase());
        if (!entry) throw new Error(`it has no ${name}`);
        if (entry.uncompressedSize > LIMITS.dataBytes)
          throw fault(`A part of a workbook may unpack to ${LIMITS.dataBytes / 1e9} GB at most.`, 'Split it.');
        const decoder = new TextDecoder();
        for await (const chunk of await promisify(
          zip.openReadStream.bind(zip) as (
            entry: Entry,
            done: (error: Error | null, stream: AsyncIterable<Buffer>) => void,
          ) => void,
        )(entry))
          yield decoder.decode(chunk, { stream: true });
      } catch (error) {
        throw damaged(error);
      } finally {
        zip.close();
      }
    },
  };
}

export async function* readPart(archive: Archive, name: string, listener: XmlListener): AsyncGenerator<void> {
  const stream = xmlStream(listener);
  for await (const chunk of archive.text(name)) yield stream.write(chunk);
  stream.end();
}
