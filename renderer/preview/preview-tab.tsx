import { Play } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { ExportPanel } from '../delivery/export-panel.tsx';
import { DistributionPanel, FilesPanel } from '../delivery/files-panel.tsx';
import { MailPanel } from '../delivery/mail-panel.tsx';
import { PrintPanel } from '../delivery/print-panel.tsx';
import { AnswerSets } from '../parameters/answer-sets.tsx';
import { ParameterForm } from '../parameters/parameter-form.tsx';
import { ActionButton, Button } from '../parts/buttons.tsx';
import { Busy, Problems } from '../parts/feedback.tsx';
import { PanelTabs } from '../parts/panel-tabs.tsx';
import { DocumentView } from './document-view.tsx';
import { FirstPages } from './first-pages.tsx';
import { Bookmarks, Thumbnails } from './navigation.tsx';
import { SidePanel } from './side-panel.tsx';
import { cancelRun, previewTitle, runPreview, setAnswers, type Preview } from './store.ts';
import { SearchBar, Toolbar } from './toolbar.tsx';
import 'pdfjs-dist/web/pdf_viewer.css';
import './preview.css';

interface Props {
  readonly store: Preview;
}

function Form({ store }: Props): ReactNode {
  const { form, answers, hasTried, subject } = useStore(store);
  return (
    <div>
      <ParameterForm
        fields={form!.fields}
        answers={answers}
        showsAllErrors={hasTried}
        onChange={(given) => setAnswers(store, given)}
        onRun={() => void runPreview(store)}
      />
      {subject.file && (
        <AnswerSets file={subject.file} answers={answers} onChange={(given) => setAnswers(store, given)} />
      )}
    </div>
  );
}

function Outcome({ store }: Props): ReactNode {
  const { running, problems, subject } = useStore(store);
  if (running) return <Busy label="Running the report" progress={running.progress} onCancel={() => cancelRun(store)} />;
  return <Problems problems={problems} file={subject.file} onAllowed={() => void runPreview(store)} />;
}

/** What shows until the first document is there. */
function Opening({ store }: Props): ReactNode {
  const state = useStore(store);
  const { form, running, problems, firstPages } = state;
  const card = useRef<HTMLDivElement>(null);
  const asks = Boolean(form?.fields.length);
  useEffect(() => card.current?.querySelector<HTMLElement>('input, select, textarea')?.focus(), [asks]);
  if (firstPages)
    return (
      <div className="stage">
        <FirstPages store={store} {...firstPages} />
      </div>
    );
  if (!form && !problems.length)
    return (
      <div className="stage">
        <Busy label="Opening the report" />
      </div>
    );
  return (
    <div className="stage scrolls">
      <div ref={card} className="form-card">
        <div className="row">
          <h2 className="grow">{previewTitle(state)}</h2>
          <ActionButton id="edit" />
        </div>
        {form?.description && <p className="quiet">{form.description}</p>}
        <div hidden={Boolean(running)}>
          {asks ? (
            <Form store={store} />
          ) : (
            <Button look="primary large" icon={Play} onPress={() => void runPreview(store)}>
              Run
            </Button>
          )}
        </div>
        <Outcome store={store} />
        {form && !state.job && (
          <div className="row">
            <ActionButton id="submit" look="plain">
              Run in the background
            </ActionButton>
            <ActionButton id="schedule" look="plain">
              Schedule…
            </ActionButton>
          </div>
        )}
      </div>
    </div>
  );
}

export function PreviewTab({ store }: Props): ReactNode {
  const { run, form, viewer, running, problems, isSearching, panel, subject, designId, firstPages } = useStore(store);
  const [side, setSide] = useState<'Parameters' | 'Pages' | 'Bookmarks'>('Parameters');
  if (!run) return <Opening store={store} />;
  const closePanel = (): void => store.setState({ panel: undefined });
  return (
    <div className="preview">
      <aside className="preview-side" aria-label="Parameters and navigation">
        <PanelTabs
          label="Side panel"
          selected={side}
          onSelect={setSide}
          panels={{
            Parameters: form!.fields.length > 0 && (
              <div className="side-panel-body scrolls">
                <Form store={store} />
              </div>
            ),
            Pages: viewer ? <Thumbnails key={run.id} viewer={viewer} /> : <span />,
            Bookmarks: viewer ? <Bookmarks viewer={viewer} /> : <span />,
          }}
        />
      </aside>
      <div className="preview-main">
        <Toolbar store={store} />
        <div className="stage">
          <DocumentView key={run.id} store={store} run={run} />
          {isSearching && viewer && (
            <SearchBar key={`find ${run.id}`} viewer={viewer} onClose={() => store.setState({ isSearching: false })} />
          )}
          {firstPages && <FirstPages store={store} {...firstPages} />}
          {!firstPages && (running || problems.length > 0) && (
            <div className="stage cover scrolls">
              <div className="form-card">
                <Outcome store={store} />
              </div>
            </div>
          )}
        </div>
      </div>
      {panel === 'print' && (
        <SidePanel title="Print" onClose={closePanel}>
          <PrintPanel run={run} />
        </SidePanel>
      )}
      {panel === 'mail' && (
        <SidePanel title="Email" onClose={closePanel}>
          <MailPanel key={JSON.stringify(run.mail)} run={run} designId={designId} />
        </SidePanel>
      )}
      {panel === 'export' && (
        <SidePanel title="Export" onClose={closePanel}>
          <ExportPanel run={run} />
        </SidePanel>
      )}
      {panel === 'files' && (
        <SidePanel title="Files" onClose={closePanel}>
          <FilesPanel run={run} />
        </SidePanel>
      )}
      {panel === 'distribution' && (
        <SidePanel title="Distribute" onClose={closePanel}>
          <DistributionPanel run={run} />
        </SidePanel>
      )}
      {panel === 'warnings' && (
        <SidePanel title="Warnings" onClose={closePanel}>
          <Problems isWarning problems={run.warnings} file={subject.file} onAllowed={() => void runPreview(store)} />
        </SidePanel>
      )}
    </div>
  );
}
