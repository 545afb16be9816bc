import { CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react';
import { useContext, useDeferredValue, useMemo, type ReactNode } from 'react';
import { layoutWarnings } from '../../../shared/design/lint.ts';
import { missingTranslations } from '../../../shared/design/translating.ts';
import { tidy } from '../../../shared/design/new-nodes.ts';
import { boxesAt } from '../../../shared/design/placing.ts';
import { boundsOf } from '../../../shared/design/strips.ts';
import { nameAt, nodePathOf } from '../../../shared/design/tree.ts';
import type { Problem } from '../../../shared/fault.ts';
import { thingsToDo } from '../../../shared/model/to-do.ts';
import { ParameterForm } from '../../parameters/parameter-form.tsx';
import { call } from '../../parts/bridge.ts';
import { Button } from '../../parts/buttons.tsx';
import { AllowButton, Empty, Problems } from '../../parts/feedback.tsx';
import { complain } from '../../parts/notices.ts';
import { useCall } from '../../parts/use-call.ts';
import { fileName } from '../../parts/words.ts';
import { DesignContext, select, useDesign, type DesignState } from '../store.ts';
import { DatasetPane } from './dataset-pane.tsx';
import { Translations } from './translations.tsx';

function ProblemList({
  errors,
  warnings,
}: {
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
}): ReactNode {
  const design = useContext(DesignContext);
  const report = useDesign((state) => state.report);
  const file = useDesign((state) => state.file);
  if (!errors.length && !warnings.length) return <Empty icon={CircleCheck}>Nothing is wrong with this report.</Empty>;
  return (
    <ul className="problem-list scrolls grow">
      {[...errors, ...warnings].slice(0, 200).map(({ message, cure, place, needs, row }, at) => {
        const isElsewhere = place?.file !== undefined && place.file !== file;
        const path = nodePathOf(report, isElsewhere ? [] : (place?.path ?? []));
        const lead = (): void => {
          select(design, [path]);
          if (path[0] === 'datasets') design.setState({ drawer: 'Rows', dataset: String(path[1]) });
        };
        return (
          <li key={at} className="row">
            <button className="grow" onClick={lead}>
              {at < errors.length ? (
                <CircleAlert className="is-error" aria-label="Error" />
              ) : (
                <TriangleAlert className="is-warning" aria-label="Warning" />
              )}
              <span className="grow">
                {message} {!needs && <span className="quiet">{cure}</span>}
              </span>
              <span className="hint clipped">
                {[isElsewhere ? fileName(place.file!) : nameAt(report, path), row].filter(Boolean).join(', ')}
              </span>
            </button>
            <AllowButton
              needs={needs}
              file={file}
              onAllowed={() => design.setState(({ refreshes }) => ({ refreshes: refreshes + 1 }))}
            />
          </li>
        );
      })}
    </ul>
  );
}

function SampleAnswers(): ReactNode {
  const design = useContext(DesignContext);
  const { file, report, answers } = useDesign((state) => state);
  const { value, problems } = useCall('form.fill', { subject: { file, report }, answers }, 150);
  return (
    <div className="sample-answers scrolls grow">
      <p className="hint">The canvas and the live preview use these answers.</p>
      <Problems problems={problems} />
      {value && (
        <ParameterForm
          fields={value.fields}
          answers={answers}
          showsAllErrors
          onChange={(given) => design.setState({ answers: given })}
        />
      )}
    </div>
  );
}

function Position(): ReactNode {
  const board = useDesign((state) => state.board);
  const boxes = boxesAt(
    board,
    useDesign((state) => state.selection),
  );
  if (!boxes.length) return null;
  const { x, y, width, height } = boundsOf(boxes);
  return (
    <span className="hint position">
      x {tidy(x - boxes[0]!.strip.x)} &ensp; y {tidy(y - boxes[0]!.strip.y)} &ensp; {tidy(width)} × {tidy(height)} mm
    </span>
  );
}

export function Drawer(): ReactNode {
  const design = useContext(DesignContext);
  const { drawer, sketch, sketchProblems, isSketching, report: current } = useDesign((state) => state);
  const { report, board } = useDeferredValue(useDesign((state) => state));
  const overlaps = useMemo(
    () => [...thingsToDo(report), ...layoutWarnings(report, board), ...missingTranslations(report)],
    [report, board],
  );
  const errors = [...sketchProblems, ...(sketch?.errors ?? [])];
  const warnings = [...(sketch?.warnings ?? []), ...overlaps];
  const tab = (name: NonNullable<DesignState['drawer']>, label: ReactNode = name): ReactNode => (
    <Button
      look="plain"
      aria-pressed={drawer === name}
      onPress={() => design.setState({ drawer: drawer === name ? undefined : name })}
    >
      {label}
    </Button>
  );
  return (
    <section className="drawer" aria-label="Problems and rows">
      <div className="status-bar row tight">
        {tab(
          'Problems',
          <>
            {errors.length > 0 && <CircleAlert className="is-error" aria-hidden />}Problems (
            {errors.length + warnings.length})
          </>,
        )}
        {tab('Rows', 'Query and rows')}
        {current.parameters.length > 0 && tab('Parameters', 'Sample answers')}
        {tab('Translations')}
        <span className="grow" />
        {isSketching && (
          <span className="slow row">
            <span className="hint">Reading rows…</span>
            <Button look="plain" onPress={() => void call('task.cancel', { id: 'sketch' }).catch(complain)}>
              Cancel
            </Button>
          </span>
        )}
        <Position />
      </div>
      {drawer && (
        <div className="drawer-body">
          {drawer === 'Problems' && <ProblemList errors={errors} warnings={warnings} />}
          {drawer === 'Rows' && <DatasetPane />}
          {drawer === 'Translations' && <Translations />}
          {drawer === 'Parameters' && <SampleAnswers />}
        </div>
      )}
    </section>
  );
}
