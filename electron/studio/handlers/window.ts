import path from 'node:path';
import { fault } from '../../../shared/fault.ts';
import { isWebLink } from '../../../shared/page/links.ts';
import type { Picker } from '../host.ts';
import type { CallsUnder, Handlers, Services } from '../services.ts';

function pickerOf({ host }: Services): Picker {
  if (host.picker) return host.picker;
  throw fault('This host uses the dialogs of the system.');
}

export const windowHandlers: Handlers<CallsUnder<'studio' | 'window' | 'link' | 'picker' | 'trust'>> = {
  'studio.start'(_, { host, grants, drafts, startFiles, workers, watcher }) {
    workers.warmUp();
    const orphans = drafts.orphans().map(({ read, ...draft }) => {
      if (draft.file) watcher.watch(grants.report(draft.file));
      else for (const folder of read) grants.allow(undefined, { kind: 'read', folder });
      return draft;
    });
    return { host: host.kind, isMac: process.platform === 'darwin', files: startFiles.splice(0), drafts: orphans };
  },
  'window.show': ({ title, isDirty, menus }, { host }) => host.show(title, isDirty, menus),
  'window.close': (_, { host }) => host.close(),
  async 'link.open'({ url }, { host }) {
    if (!isWebLink(url)) throw fault('Only http, https and mailto links are opened.');
    await host.openUrl(url);
  },
  async 'trust.allow'({ file, permission }, { grants, host }) {
    if (!grants.wasAsked(permission)) throw fault('No report has asked for that.', 'Run the report again.');
    const name = path.basename(grants.check(file) ?? 'this report');
    const wish = permission.kind === 'read' ? `read the files in ${permission.folder}` : 'fetch from the network';
    const isAllowed = await host.confirm(
      `Let ${name} ${wish}?`,
      'Allow this only for a report that you trust.',
      'Allow',
    );
    if (isAllowed) grants.allow(file, permission);
    return isAllowed;
  },
  'picker.list': ({ id, folder, into }, services) => pickerOf(services).list(id, folder, into),
  'picker.answer': ({ id, folder, name, replaces }, services) => pickerOf(services).answer(id, folder, name, replaces),
};
