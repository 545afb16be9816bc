import { FileText } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { problemsOf, type Problem } from '../../shared/fault.ts';
import { LAYOUTS } from '../../shared/generate/blueprint.ts';
import { blankReport, generateReport } from '../../shared/generate/generate.ts';
import { LABEL_SHEETS } from '../../shared/generate/labels.ts';
import { THEMES, THEME_NAMES } from '../../shared/generate/themes.ts';
import type { Report } from '../../shared/model/report.ts';
import { labelOf } from '../../shared/names.ts';
import { openDesign } from '../app/documents.ts';
import { app, showOverlay } from '../app/store.ts';
import { newId } from '../parts/bridge.ts';
import { Button } from '../parts/buttons.tsx';
import { Empty, Problems } from '../parts/feedback.tsx';
import { SelectField, TextField } from '../parts/inputs.tsx';
import { Modal } from '../parts/modal.tsx';
import { PagePicture, loadFaces } from '../parts/page-picture.tsx';
import { useCall } from '../parts/use-call.ts';
import { PROBE_DATASET, blueprintOf, probeOf, sourceIn, usableColumns, type Choices, type Source } from './choices.ts';
import { ColumnsStep } from './columns-step.tsx';
import { SourceStep } from './source-step.tsx';
import './wizard.css';

const PAPER_OPTIONS = ['A4', 'Letter', 'Legal', 'A3', 'A5'].map((name) => ({ value: name, label: name }));
const close = (): void => showOverlay(undefined);

function attempted(make: () => Report | undefined): { report?: Report; problems: readonly Problem[] } {
  try {
    return { report: make(), problems: [] };
  } catch (error) {
    return { problems: problemsOf(error) };
  }
}

function begin(report: Report, isWorthKeeping: boolean): void {
  close();
  openDesign({ file: undefined, report, stamp: undefined }, !isWorthKeeping);
}

export function Wizard(): ReactNode {
  const [id] = useState(newId);
  const [source, setSource] = useState(() => {
    const { dropped } = app.getState();
    return dropped ? sourceIn(dropped) : undefined;
  });
  const [choices, setChoices] = useState<Choices>({
    hidden: [],
    groups: [],
    theme: 'slate',
    paper: /-(US|CA)$/.test(navigator.language) ? 'Letter' : 'A4',
  });
  const change = (changes: Partial<Choices>): void => setChoices({ ...choices, ...changes });

  const { report: probe, problems: ofSource } = attempted(() => source && probeOf(source));
  const sample = useCall(
    'design.sample',
    probe && { id, subject: { report: probe }, answers: {}, dataset: PROBE_DATASET },
    source?.table ? 0 : 300,
  );
  const columns = usableColumns(sample.value?.columns ?? [], source?.table);
  const blueprint =
    source && probe && sample.value && blueprintOf(source, columns, choices, sample.value.shape?.reading.path);
  const { report, problems } = attempted(() => blueprint && generateReport(blueprint));
  const { value: sketch } = useCall(
    'design.sketch',
    report && { subject: { report }, answers: {}, showsFormulas: false },
    50,
  );
  useEffect(() => loadFaces(sketch?.faces ?? []), [sketch]);

  const chooseSource = (chosen: Source): void => {
    setSource(chosen);
    if (chosen.table || chosen.data?.file !== source?.data?.file) change({ hidden: [], groups: [], totals: undefined });
  };
  return (
    <Modal title="New report" size="wide" holdsWork={Boolean(source?.sql)} onClose={close}>
      <div className="wizard">
        <SourceStep
          source={source}
          problem={sample.problems[0]}
          detected={sample.value?.shape?.reading}
          onChange={chooseSource}
        />
        <ColumnsStep columns={columns} blueprint={blueprint} hidden={choices.hidden} onChange={change} />
        <section className="wizard-step wizard-look">
          <h3>3. Look</h3>
          <div className="row">
            <TextField
              label="Title"
              value={blueprint?.title ?? choices.title ?? ''}
              onChange={(title) => change({ title })}
            />
            <SelectField
              label="Layout"
              value={blueprint?.layout ?? choices.layout ?? 'tabular'}
              options={Object.entries(LAYOUTS).map(([value, label]) => ({ value, label }))}
              onChange={(layout) => change({ layout })}
            />
            {choices.layout === 'labels' ? (
              <SelectField
                label="Sheet"
                value={String(
                  choices.labelSheet ??
                    Math.max(
                      0,
                      LABEL_SHEETS.findIndex(({ paper }) => paper === choices.paper),
                    ),
                )}
                options={LABEL_SHEETS.map(({ name }, at) => ({ value: String(at), label: name }))}
                onChange={(at) => change({ labelSheet: Number(at) })}
              />
            ) : (
              <SelectField
                label="Paper"
                value={choices.paper}
                options={PAPER_OPTIONS}
                onChange={(paper) => change({ paper })}
              />
            )}
          </div>
          <div className="row tight" role="radiogroup" aria-label="Theme">
            {THEME_NAMES.map((theme) => (
              <label key={theme} className="option">
                <input type="radio" name="theme" checked={choices.theme === theme} onChange={() => change({ theme })} />
                <span className="dot" style={{ background: theme === 'plain' ? '#ffffff' : THEMES[theme].accent }} />
                {labelOf(theme)}
              </label>
            ))}
          </div>
          <div className="wizard-preview grow scrolls" tabIndex={0} role="region" aria-label="Preview">
            <Problems problems={[...ofSource, ...sample.problems, ...problems, ...(sketch?.errors ?? [])]} />
            <Problems isWarning problems={sample.value?.warnings ?? []} />
            {sketch?.pages[0] ? (
              <PagePicture page={sketch.pages[0]} label="The first page" />
            ) : (
              <Empty icon={FileText}>Your report takes shape here as you choose.</Empty>
            )}
          </div>
        </section>
      </div>
      <div className="modal-actions">
        <Button onPress={() => begin(blankReport(), false)}>Start blank</Button>
        <Button onPress={() => app.setState({ overlay: undefined, activeId: undefined })}>Start from an example</Button>
        <span className="grow" />
        <Button onPress={close}>Cancel</Button>
        <Button look="primary" isDisabled={!report || sample.isBusy} onPress={() => begin(report!, true)}>
          Create
        </Button>
      </div>
    </Modal>
  );
}
