import { ArrowUp, File, Folder } from 'lucide-react';
import { useEffect, useState, type FormEvent, type ReactNode } from 'react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import { problemsOf, type Problem } from '../../shared/fault.ts';
import type { StudioEvent } from '../../shared/ipc/contract.ts';
import { call, listen } from '../parts/bridge.ts';
import { Button, IconButton } from '../parts/buttons.tsx';
import { Problems } from '../parts/feedback.tsx';
import { Modal } from '../parts/modal.tsx';
import { useCall } from '../parts/use-call.ts';

type Request = Extract<StudioEvent, { kind: 'pick' }>;

const VERBS = { open: 'Open', save: 'Save', folder: 'Choose this folder' };

function Picker({
  id,
  request,
  folder: start,
  name: proposed,
  onDone,
}: Request & { readonly onDone: () => void }): ReactNode {
  const [place, setPlace] = useState<{ folder: string; into?: string }>({ folder: start });
  const [name, setName] = useState(proposed);
  const [existing, setExisting] = useState<string>();
  const [refusal, setRefusal] = useState<readonly Problem[]>([]);
  const { value: listing, problems } = useCall('picker.list', { id, ...place });
  const folder = listing?.folder ?? place.folder;

  const answer = async (chosen?: string): Promise<void> => {
    try {
      const verdict = await call(
        'picker.answer',
        chosen === undefined ? { id } : { id, folder, name: chosen, replaces: existing === chosen },
      );
      if (verdict === 'taken') onDone();
      else setExisting(chosen);
    } catch (error) {
      if (chosen === undefined) onDone();
      setRefusal(problemsOf(error));
    }
  };
  const pick = (picked: string): void => {
    if (listing!.entries.find((entry) => entry.name === picked)!.isFolder) setPlace({ folder, into: picked });
    else if (request.purpose === 'open') void answer(picked);
    else setName(picked);
  };
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    void answer(name);
  };
  const replaces = existing === name;
  return (
    <Modal title={request.title} size="medium" onClose={() => void answer()}>
      <form onSubmit={submit}>
        <div className="modal-body">
          <div className="row">
            <IconButton
              icon={ArrowUp}
              label="Up one folder"
              isDisabled={listing && !listing.parent}
              onPress={() => setPlace({ folder: listing?.parent ?? place.folder })}
            />
            <span className="grow clipped quiet">{folder}</span>
          </div>
          <ListBox
            className="menu file-list"
            aria-label="Files"
            items={listing?.entries ?? []}
            onAction={(key) => pick(String(key))}
            renderEmptyState={() => <p className="empty">Nothing of this kind is here.</p>}
          >
            {(entry) => (
              <ListBoxItem id={entry.name} className="menu-item" textValue={entry.name}>
                <span className="glyph">{entry.isFolder ? <Folder aria-hidden /> : <File aria-hidden />}</span>
                {entry.name}
              </ListBoxItem>
            )}
          </ListBox>
          <input
            className="input"
            aria-label="Name or path"
            placeholder="A name, or a whole path"
            autoFocus
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
          <Problems problems={[...problems, ...refusal]} />
          {replaces && <Problems isWarning problems={[{ message: `${name} exists already.` }]} />}
        </div>
        <div className="modal-actions">
          <Button onPress={() => void answer()}>Cancel</Button>
          <Button type="submit" look="primary" isDisabled={!name && request.purpose !== 'folder'}>
            {replaces ? 'Replace' : VERBS[request.purpose]}
          </Button>
        </div>
      </form>
    </Modal>
  );
}

/** The browser host's file dialog. */
export function FilePicker(): ReactNode {
  const [request, setRequest] = useState<Request>();
  useEffect(() => listen((event) => event.kind === 'pick' && setRequest(event)), []);
  return (
    request && (
      <Picker
        key={request.id}
        {...request}
        onDone={() => setRequest((current) => (current === request ? undefined : current))}
      />
    )
  );
}
