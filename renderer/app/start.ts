import { call, dropFile, listen } from '../parts/bridge.ts';
import { announce, complain } from '../parts/notices.ts';
import { counted } from '../parts/words.ts';
import { closeWindow, designFile, hasUnsavedEdits, openDesign } from './documents.ts';
import { app } from './store.ts';

export async function startStudio(): Promise<void> {
  listen((event) => {
    if (event.kind === 'open') designFile(event.file).catch(complain);
    if (event.kind === 'source') app.setState({ overlay: 'wizard', dropped: event.file });
    if (event.kind === 'closeRequested') closeWindow().catch(complain);
  });
  addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  addEventListener('drop', (event) => {
    const [file] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    dropFile(file).catch(complain);
  });
  const { host, files, drafts } = await call('studio.start', {});
  app.setState({ host });
  if (host === 'browser') addEventListener('beforeunload', (event) => hasUnsavedEdits() && event.preventDefault());
  for (const draft of drafts) openDesign(draft, false, draft.id);
  if (drafts.length) announce('Your unsaved edits have been recovered.');
  const unsent = await call('outbox.unsent', {}).catch(() => 0);
  if (unsent)
    announce(
      `${counted(unsent, 'message')} in the outbox ${unsent === 1 ? 'has' : 'have'} not been sent. See File > Outbox.`,
    );
  for (const file of files) await designFile(file).catch(complain);
}
