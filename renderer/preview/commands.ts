import {
  CalendarClock,
  Download,
  FileOutput,
  Files,
  History,
  Mail,
  MessageCircleQuestion,
  MoveHorizontal,
  PencilRuler,
  Play,
  Printer,
  RefreshCw,
  Scan,
  Search,
  Share2,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import type { ScheduleForm } from '../../shared/jobs/shapes.ts';
import { designFile } from '../app/documents.ts';
import { app } from '../app/store.ts';
import { call, newId } from '../parts/bridge.ts';
import type { Command } from '../parts/command.ts';
import { announce } from '../parts/notices.ts';
import { fileName } from '../parts/words.ts';
import { previewTitle, runPreview, submitPreview, type Preview, type PreviewState } from './store.ts';
import type { Viewer } from './viewer.ts';

const hasRun = (preview: Preview): boolean => preview.getState().run !== undefined;
const isLive = (preview: Preview): boolean => !preview.getState().job;
const designOf = (preview: Preview): string | undefined =>
  app.getState().tabs.find(({ id }) => id === preview.getState().designId)?.id;

function viewing(command: Omit<Command<Preview>, 'run'>, act: (viewer: Viewer) => void): Command<Preview> {
  return {
    ...command,
    isGlobal: true,
    isEnabled: (preview) => preview.getState().viewer !== undefined,
    run: (preview) => act(preview.getState().viewer!),
  };
}

function opening(panel: PreviewState['panel'], command: Omit<Command<Preview>, 'run'>): Command<Preview> {
  return {
    isGlobal: true,
    isEnabled: hasRun,
    ...command,
    run: (preview) => preview.setState((state) => ({ panel: state.panel === panel ? undefined : panel })),
  };
}

export const PREVIEW_COMMANDS: readonly Command<Preview>[] = [
  opening('print', { id: 'print', label: 'Print…', shortcut: 'Mod+P', icon: Printer }),
  opening('mail', { id: 'mail', label: 'Email…', shortcut: 'Mod+Shift+M', icon: Mail }),
  opening('export', { id: 'export', label: 'Export…', shortcut: 'Mod+Shift+E', icon: FileOutput }),
  opening('files', {
    id: 'saveFiles',
    label: 'Save a file for each group…',
    icon: Files,
    isEnabled: (preview) => Boolean(preview.getState().run?.groups.length),
  }),
  opening('distribution', {
    id: 'distribute',
    label: 'Distribute…',
    icon: Share2,
    isEnabled: (preview) => Boolean(preview.getState().run?.distribution.length),
  }),
  {
    id: 'preview',
    label: 'Run again',
    shortcut: 'Mod+Enter',
    icon: Play,
    isGlobal: true,
    isEnabled: isLive,
    run: (preview) => runPreview(preview),
  },
  { id: 'submit', label: 'Run in the background', icon: History, isEnabled: isLive, run: submitPreview },
  {
    id: 'schedule',
    label: 'Schedule…',
    icon: CalendarClock,
    isEnabled: (preview) => Boolean(preview.getState().subject.file),
    run(preview) {
      const state = preview.getState();
      const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone;
      const schedule: ScheduleForm = {
        name: previewTitle(state),
        when: 'every weekday at 06:30',
        zone,
        missed: 'once',
        file: state.subject.file!,
        answers: state.answers,
        formulas: {},
        destinations: [],
        skipsEmpty: false,
        retries: 2,
      };
      app.setState({ scheduling: { schedule, isNew: true } });
    },
  },
  {
    id: 'refresh',
    label: 'Refresh the rows',
    icon: RefreshCw,
    isEnabled: isLive,
    run: (preview) => runPreview(preview, true),
  },
  {
    id: 'savePdf',
    label: 'Save PDF…',
    shortcut: 'Mod+S',
    icon: Download,
    isGlobal: true,
    isEnabled: hasRun,
    async run(preview) {
      const file = await call('run.save', { id: newId(), run: preview.getState().run!.id });
      if (file) announce(`Saved ${fileName(file)}.`);
    },
  },
  {
    id: 'edit',
    label: 'Edit the design',
    shortcut: 'Mod+E',
    icon: PencilRuler,
    isGlobal: true,
    isEnabled: (preview) => Boolean(designOf(preview) ?? preview.getState().subject.file),
    run: (preview) =>
      designOf(preview)
        ? app.setState({ activeId: designOf(preview) })
        : designFile(preview.getState().subject.file!, preview.getState().isExample),
  },
  {
    id: 'find',
    label: 'Find in the document',
    shortcut: 'Mod+F',
    icon: Search,
    isGlobal: true,
    isEnabled: hasRun,
    run: (preview) => preview.setState({ isSearching: true }),
  },
  {
    id: 'explain',
    label: 'Explain page breaks',
    icon: MessageCircleQuestion,
    isEnabled: hasRun,
    isChecked: (preview) => preview.getState().explains,
    run: (preview) => preview.setState(({ explains }) => ({ explains: !explains })),
  },
  viewing({ id: 'zoomIn', label: 'Zoom in', shortcut: 'Mod+=', icon: ZoomIn }, (viewer) => viewer.zoomBy(1)),
  viewing({ id: 'zoomOut', label: 'Zoom out', shortcut: 'Mod+-', icon: ZoomOut }, (viewer) => viewer.zoomBy(-1)),
  viewing({ id: 'zoomActual', label: 'Actual size', shortcut: 'Mod+0' }, (viewer) => viewer.zoomTo('page-actual')),
  viewing({ id: 'zoomFit', label: 'Fit the width', shortcut: 'Mod+1', icon: MoveHorizontal }, (viewer) =>
    viewer.zoomTo('page-width'),
  ),
  viewing({ id: 'zoomPage', label: 'Fit the page', shortcut: 'Mod+2', icon: Scan }, (viewer) =>
    viewer.zoomTo('page-fit'),
  ),
];
