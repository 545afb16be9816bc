import { createHash } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { DATABASE_EXTENSIONS, DATA_EXTENSIONS } from '../../../shared/data/schema.ts';
import { fault } from '../../../shared/fault.ts';
import { describeImport } from '../../../shared/import/import.ts';
import type { InputOf } from '../../../shared/ipc/contract.ts';
import type { FileRequest } from '../../../shared/ipc/shapes.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { parseReport } from '../../../shared/model/read.ts';
import { REPORT_EXTENSION, type Report } from '../../../shared/model/report.ts';
import { writeReport } from '../../../shared/model/write.ts';
import { Access, isInside, realPath } from '../../files/access.ts';
import { safeFileName } from '../../files/file-names.ts';
import { EXAMPLES, inHome, relativeTo } from '../../files/locations.ts';
import { saveFile } from '../../files/output.ts';
import { readBytes, readText } from '../../files/read.ts';
import { relocated, relocatedPath } from '../../files/relocate.ts';
import { reportName } from '../../files/report-name.ts';
import { onFile } from '../../files/system-fault.ts';
import { DEFINITION_EXTENSIONS, isOwnReport } from '../../import/recognise.ts';
import type { CallsUnder, Handlers, Services } from '../services.ts';
import { stampOf } from '../watcher.ts';

const KINDS: Readonly<Record<InputOf<'file.choose'>['kind'], FileRequest['kind']>> = {
  report: { name: 'Reports', extensions: ['json'] },
  database: { name: 'SQLite databases', extensions: DATABASE_EXTENSIONS },
  data: { name: 'Data files', extensions: DATA_EXTENSIONS },
  source: { name: 'Databases and data files', extensions: [...DATABASE_EXTENSIONS, ...DATA_EXTENSIONS] },
  font: { name: 'Fonts', extensions: ['ttf', 'otf', 'ttc'] },
  image: { name: 'Images', extensions: ['png', 'jpg', 'jpeg', 'gif', 'webp', 'bmp', 'svg'] },
  any: undefined,
};

const OPENABLE = {
  name: "Reports, and other tools' definitions",
  extensions: ['json', ...DEFINITION_EXTENSIONS, 'sql'],
};
const GETTEXT = { name: 'gettext catalogs', extensions: ['po'] };

const folderOf = (file: string | undefined): string | undefined => file && path.dirname(file);

async function chooseTarget(
  file: string | undefined,
  { title }: Report,
  { host }: Services,
): Promise<string | undefined> {
  const start = file ?? safeFileName(title ?? 'Report') + REPORT_EXTENSION;
  for (let proposed = start; ;) {
    const chosen = await host.chooseFile({
      purpose: 'save',
      title: 'Save report',
      kind: KINDS.report,
      start: proposed,
    });
    if (!chosen || chosen.endsWith(REPORT_EXTENSION)) return chosen;
    proposed = path.join(path.dirname(chosen), reportName(chosen) + REPORT_EXTENSION);
    // The dialog has not asked about replacing a file of the completed name.
    if (!stampOf(proposed)) return proposed;
  }
}

/** What a report could read stays readable for it under its new name. */
function carryAllowance(files: readonly string[], from: string | undefined, to: string, { grants }: Services): void {
  const { read, net } = grants.allowance(from);
  const allowed = [...read, ...(from ? [path.dirname(from)] : [])].map(realPath);
  for (const file of files.map(realPath)) {
    if (!isInside(realPath(path.dirname(to)), file) && allowed.some((folder) => isInside(folder, file)))
      grants.allow(to, { kind: 'read', folder: file });
  }
  if (net) grants.allow(to, { kind: 'net' });
}

export const reportHandlers: Handlers<CallsUnder<'report' | 'file' | 'draft'>> = {
  async 'report.choose'(_, { host, grants, settings }) {
    const file = await host.chooseFile({
      purpose: 'open',
      title: 'Open report',
      kind: OPENABLE,
      start: folderOf(settings.general.recent[0]),
    });
    return file && grants.report(file);
  },
  async 'report.open'({ file, asCopy }, { grants, settings, watcher, workers }) {
    if (!isOwnReport(grants.check(file))) {
      const imported = await workers.run('importFile', { source: file });
      grants.allow(undefined, { kind: 'read', folder: path.dirname(file) });
      return { file: undefined, stamp: undefined, report: imported.report, account: describeImport(imported) };
    }
    const stamp = stampOf(file);
    const report = parseReport(readText(file), file);
    if (asCopy)
      return { file: undefined, stamp: undefined, report: relocated(report, path.dirname(file), undefined).report };
    if (!isInside(EXAMPLES, file)) settings.remember(file);
    watcher.watch(file);
    return { file, stamp, report };
  },
  'report.isForeign': ({ file }, { grants }) => !isOwnReport(grants.check(file)),

  async 'report.save'({ file, report, stamp, mode, paths = [] }, services) {
    const { grants, settings, watcher } = services;
    const target = grants.check(file) && mode !== 'saveAs' ? file : await chooseTarget(file, report, services);
    if (!target) return undefined;
    const onDisk = stampOf(target);
    if (target === file && mode === 'save' && onDisk && onDisk !== stamp)
      throw fault(
        `${path.basename(target)} has changed on disk since you opened it.`,
        'Choose which version to keep, or use Save as.',
      );
    const moved = target === file ? { report, files: [] } : relocated(report, folderOf(file), path.dirname(target));
    saveFile(target, writeReport(moved.report));
    carryAllowance(moved.files, file, target, services);
    settings.remember(target);
    watcher.watch(grants.report(target));
    const movedPaths = paths.map((named) => relocatedPath(named, folderOf(file), path.dirname(target)));
    return { file: target, report: moved.report, stamp: stampOf(target), paths: movedPaths };
  },
  'report.follow'({ from, named }, { grants }) {
    const folder = folderOf(grants.check(from));
    return grants.report(new Access(folder, grants.allowance(from)).file(folder ?? '.', named));
  },
  async 'file.choose'({ for: owner, kind }, { host, grants }) {
    const folder = folderOf(grants.check(owner));
    const file = await host.chooseFile({ purpose: 'open', title: 'Choose a file', kind: KINDS[kind], start: folder });
    if (file && !(folder && isInside(realPath(folder), realPath(file))))
      grants.allow(owner, { kind: 'read', folder: file });
    return file && folder ? relativeTo(folder, file) : file;
  },
  async 'file.embed'(_, { host }) {
    const file = await host.chooseFile({ purpose: 'open', title: 'Embed an image', kind: KINDS.image });
    const type = path
      .extname(file ?? '')
      .slice(1)
      .toLowerCase()
      .replace('jpg', 'jpeg')
      .replace('svg', 'svg+xml');
    return file && `data:image/${type};base64,${readBytes(file, LIMITS.reportBytes / 5).toString('base64')}`;
  },

  async 'file.importTranslations'(_, { host }) {
    const file = await host.chooseFile({ purpose: 'open', title: 'Import translations', kind: GETTEXT });
    return file ? (await import('../../files/gettext.ts')).readCatalog(file) : undefined;
  },

  async 'file.exportTranslations'({ report, language }, { host }) {
    const file = await host.chooseFile({
      purpose: 'save',
      title: 'Export translations',
      kind: GETTEXT,
      start: `${language}.po`,
    });
    if (file) (await import('../../files/gettext.ts')).writeCatalog(file, report, language);
    return file;
  },

  'file.drop'({ name, base64 }, services) {
    const bytes = Buffer.from(base64, 'base64');
    const file = inHome('dropped', createHash('sha256').update(bytes).digest('hex').slice(0, 12), safeFileName(name));
    onFile('write', file, () => mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 }));
    if (!existsSync(file)) saveFile(file, bytes);
    services.dropped(file);
  },

  'draft.keep': ({ id, file, report, stamp }, { drafts, grants }) =>
    drafts.keep({ id, file: grants.check(file), report, stamp }, file ? [] : grants.allowance(undefined).read),
  'draft.drop': ({ id }, { drafts }) => drafts.drop(id),
};
