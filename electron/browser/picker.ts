import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { fault } from '../../shared/fault.ts';
import type { StudioEvent } from '../../shared/ipc/contract.ts';
import type { FileRequest, Listing } from '../../shared/ipc/shapes.ts';
import { onFile } from '../files/system-fault.ts';
import type { Picker } from '../studio/host.ts';

interface Question {
  readonly id: string;
  readonly request: FileRequest;
  readonly resolve: (file: string | undefined) => void;
}

function isFolder(file: string): boolean {
  try {
    return statSync(file).isDirectory();
  } catch {
    return false;
  }
}

/** A file dialog that the page draws. Folders can be listed only while one is open. */
export class PagePicker implements Picker {
  readonly #emit: (event: StudioEvent) => void;
  #question: Question | undefined;
  #lastFolder = process.cwd();

  constructor(emit: (event: StudioEvent) => void) {
    this.#emit = emit;
  }

  ask(request: FileRequest): Promise<string | undefined> {
    this.#question?.resolve(undefined);
    const start = path.resolve(this.#lastFolder, request.start ?? '.');
    const [folder, name] = request.purpose === 'save' ? [path.dirname(start), path.basename(start)] : [start, ''];
    return new Promise((resolve) => {
      this.#question = { id: randomUUID(), request, resolve };
      this.#emit({
        kind: 'pick',
        id: this.#question.id,
        request,
        folder: isFolder(folder) ? folder : this.#lastFolder,
        name,
      });
    });
  }

  list(id: string, from: string, into = '.'): Listing {
    const { request } = this.#open(id);
    const folder = path.resolve(from, into);
    const isWanted = (name: string): boolean =>
      request.purpose !== 'folder' &&
      (request.kind?.extensions.includes(path.extname(name).slice(1).toLowerCase()) ?? true);
    const entries = onFile('read', folder, () => readdirSync(folder))
      .filter((name) => !name.startsWith('.'))
      .map((name) => ({ name, isFolder: isFolder(path.join(folder, name)) }))
      .filter((entry) => entry.isFolder || isWanted(entry.name))
      .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name));
    return { folder, parent: path.dirname(folder) === folder ? undefined : path.dirname(folder), entries };
  }

  answer(id: string, folder?: string, name = '', replaces = false): 'taken' | 'exists' {
    const { request, resolve } = this.#open(id);
    const file = folder === undefined ? undefined : path.resolve(folder, name);
    if (file) {
      if (request.purpose !== 'folder' && isFolder(file)) throw fault(`${file} is a folder.`, 'Name a file.');
      if (request.purpose === 'open') onFile('read', file, () => statSync(file));
      if (request.purpose === 'save' && existsSync(file) && !replaces) return 'exists';
      this.#lastFolder = path.dirname(file);
    }
    this.#question = undefined;
    resolve(file);
    return 'taken';
  }

  #open(id: string): Question {
    if (this.#question?.id === id) return this.#question;
    throw fault('No file is being asked for.');
  }
}
