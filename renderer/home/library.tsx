import { X, Folder, FolderPlus, Star } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { OutputOf } from '../../shared/ipc/contract.ts';
import { openFile } from '../app/documents.ts';
import { call } from '../parts/bridge.ts';
import { Button, IconButton } from '../parts/buttons.tsx';
import { complain } from '../parts/notices.ts';
import { fileName, folderName } from '../parts/words.ts';

interface Props extends Pick<OutputOf<'home.list'>, 'library' | 'folders' | 'favourites'> {
  readonly onChange: () => void;
}

/** The reports of the user's folders, favourites first. A click leads to a report's form, never to the designer. */
export function Library({ library, folders, favourites, onChange }: Props): ReactNode {
  const [sought, setSought] = useState('');
  const change = (done: Promise<unknown>): void => void done.then(onChange, complain);
  const words = sought.toLowerCase().split(/\s+/);
  const found = library
    .filter(({ title, description = '', file }) =>
      words.every((word) => `${title} ${description} ${fileName(file)}`.toLowerCase().includes(word)),
    )
    .toSorted(
      (a, b) =>
        Number(favourites.includes(b.file)) - Number(favourites.includes(a.file)) || a.title.localeCompare(b.title),
    );
  return (
    <section className="library column" aria-label="Your reports">
      <div className="row">
        <h2 className="grow">Your reports</h2>
        {library.length > 0 && (
          <input
            className="input"
            type="search"
            aria-label="Search your reports"
            placeholder="Search"
            value={sought}
            onChange={({ target }) => setSought(target.value)}
          />
        )}
        <Button icon={FolderPlus} onPress={() => change(call('home.addFolder', {}))}>
          Add a folder…
        </Button>
      </div>
      <div className="folders">
        {folders.map((folder) => (
          <span key={folder} className="row tight quiet" title={folder}>
            <Folder aria-hidden />
            {fileName(folder)}
            <IconButton
              look="small"
              icon={X}
              label={`Stop listing ${fileName(folder)}`}
              onPress={() => change(call('home.removeFolder', { folder }))}
            />
          </span>
        ))}
      </div>
      {!found.length && (
        <p className="quiet">
          {folders.length ? 'No report is found.' : 'Add a folder, and its reports are listed here, ready to run.'}
        </p>
      )}
      <ul className="entries" hidden={!found.length}>
        {found.map(({ file, title, description }) => {
          const isFavourite = favourites.includes(file);
          return (
            <li key={file}>
              <button className="grow" onClick={() => void openFile(file).catch(complain)}>
                <strong className="clipped">{title}</strong>
                <span className="hint clipped">{description ?? folderName(file)}</span>
              </button>
              <IconButton
                icon={Star}
                look="star"
                label={`Favourite: ${title}`}
                aria-pressed={isFavourite}
                onPress={() => change(call('home.favour', { file, isFavourite: !isFavourite }))}
              />
            </li>
          );
        })}
      </ul>
    </section>
  );
}
