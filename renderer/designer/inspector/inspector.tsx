import { ChevronDown, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { kindAt } from '../../../shared/design/tree.ts';
import type { Path } from '../../../shared/fault.ts';
import { READING, type Dataset } from '../../../shared/model/data.ts';
import { describeAt, valueAt } from '../../../shared/model/description.ts';
import { sourceOf } from '../../../shared/model/visit.ts';
import { labelOf } from '../../../shared/names.ts';
import { ActionButton } from '../../parts/buttons.tsx';
import { useDesign } from '../store.ts';
import { Choices, ConnectionTest, EmbedImage, LabelSheets, OpenInclude } from './extras.tsx';
import { Fields, editableKeys } from './fields.tsx';
import { NameField } from './name-field.tsx';
import './inspector.css';

const MAIN = 'General';
const ORDER = ['Content', 'Axes and labels', MAIN, 'Page', 'Position and size', 'Font', 'Paragraph', 'Border and fill'];
const FOLDED = [
  'Link',
  'Navigation',
  'Variables',
  'Shared files',
  'Paragraph',
  'Mail',
  'Distribution',
  'Combining',
  'SQL fragments',
  'Text output',
  'Functions',
];
const RENAMED: readonly unknown[] = ['group', 'dataset', 'parameter', 'style', 'connection'];

function Topic({
  title,
  startsOpen,
  children,
}: {
  readonly title: string;
  readonly startsOpen: boolean;
  readonly children: ReactNode;
}): ReactNode {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <section className="topic">
      <h3>
        <button aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {title}
          {isOpen ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
        </button>
      </h3>
      {isOpen && children}
    </section>
  );
}

export function Inspector(): ReactNode {
  const report = useDesign((state) => state.report);
  const selection = useDesign((state) => state.selection);
  const paths: readonly Path[] = selection.length ? selection : [[]];
  const descriptions = paths.map((path) => describeAt(report, path));
  const [description, path] = [descriptions[0]!, paths[0]!];
  const kind = kindAt(path)!;
  const isSingle = paths.length === 1;
  const ownKind = isSingle ? (valueAt(report, [...path, 'kind']) ?? kind) : undefined;
  const dataset = kind === 'dataset' ? (valueAt(report, path) as Dataset) : undefined;
  const otherSource = dataset && (dataset.sql === undefined ? 'SQL fragments' : READING.topic);
  const keys = editableKeys(description).filter(
    (key) =>
      key !== 'name' &&
      (!otherSource || description.properties![key]!.topic !== otherSource) &&
      (isSingle || key !== 'id') &&
      descriptions.every(({ properties }) => properties?.[key]),
  );
  const topicOf = (key: string): string => description.properties![key]!.topic ?? MAIN;
  const rank = (topic: string): number =>
    kind === 'element' && topic === MAIN
      ? 100
      : ORDER.includes(topic)
        ? kind !== 'element' && topic === MAIN
          ? -1
          : ORDER.indexOf(topic)
        : ORDER.length;
  const topics = [...new Set([MAIN, ...keys.map(topicOf)])].sort((a, b) => rank(a) - rank(b));
  // Each selection gets fresh controls, so that nothing half typed carries over.
  const identity = paths.map(sourceOf).join();

  return (
    <aside className="inspector" aria-label="Inspector">
      <div className="toolbar">
        <h2 className="grow">{isSingle ? (description.title ?? labelOf(kind)) : `${paths.length} selected`}</h2>
        {(kind === 'block' || kind === 'group' || kind === 'section' || kind === 'parameter') && (
          <>
            <ActionButton id="moveUp" />
            <ActionButton id="moveDown" />
          </>
        )}
        {kind !== 'report' && <ActionButton id="delete" />}
      </div>
      <div className="scrolls">
        {topics.map((topic) => (
          <Topic key={`${kind} ${topic}`} title={topic} startsOpen={!FOLDED.includes(topic)}>
            <div key={identity} className="topic-body">
              {topic === MAIN && isSingle && RENAMED.includes(kind) && <NameField path={path} />}
              <Fields paths={paths} description={description} keys={keys.filter((key) => topicOf(key) === topic)} />
              {topic === MAIN && ownKind === 'connection' && <ConnectionTest path={path} />}
              {topic === MAIN && ownKind === 'parameter' && <Choices path={path} />}
              {topic === MAIN && ownKind === 'include' && <OpenInclude path={path} />}
              {topic === 'Content' && ownKind === 'image' && <EmbedImage path={path} />}
              {topic === 'Columns' && ownKind === 'list' && <LabelSheets path={path} />}
            </div>
          </Topic>
        ))}
      </div>
    </aside>
  );
}
