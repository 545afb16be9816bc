import { ChevronDown, ChevronRight, Lock } from 'lucide-react';
import {
  createElement,
  useContext,
  useEffect,
  useId,
  useState,
  type DragEvent,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { moveBeside } from '../../../shared/design/structure.ts';
import { kindAt, nameAt, samePath, startsWith } from '../../../shared/design/tree.ts';
import type { Path } from '../../../shared/fault.ts';
import type { Block, Group, List } from '../../../shared/model/blocks.ts';
import { valueAt } from '../../../shared/model/description.ts';
import type { Element } from '../../../shared/model/elements.ts';
import { SECTION_PARTS, type Report } from '../../../shared/model/report.ts';
import { sourceOf } from '../../../shared/model/visit.ts';
import { ContextMenu, type Point } from '../../parts/menus.tsx';
import { contextCommands } from '../context-commands.ts';
import { iconOf } from '../icons.ts';
import { DesignContext, select, useDesign } from '../store.ts';
import { useEdit } from '../use-edit.ts';

interface Line {
  readonly path: Path;
  readonly kind: string;
  readonly level: number;
  readonly isOpen: boolean | undefined;
}

/** A group holds the groups inside it and, innermost, the detail: as they print. */
function childrenOf(report: Report, path: Path): Path[] {
  const each = (owner: Path, ...keys: string[]): Path[] =>
    keys.flatMap((key) => ((valueAt(report, [...owner, key]) ?? []) as unknown[]).map((_, at) => [...owner, key, at]));
  const node = valueAt(report, path) as Block | Element | Group;
  if (kindAt(path) === 'section') return each(path, ...SECTION_PARTS);
  if ('kind' in node && node.kind !== 'list') return each(path, 'elements', 'blocks');
  const [listPath, next] = 'kind' in node ? [path, 0] : [path.slice(0, -2), (path.at(-1) as number) + 1];
  const inside =
    next < (valueAt(report, listPath) as List).groups.length
      ? [[...listPath, 'groups', next]]
      : each(listPath, 'detail');
  return [...each(path, 'header'), ...inside, ...each(path, 'footer', 'empty')];
}

export function Outline(): ReactNode {
  const design = useContext(DesignContext);
  const report = useDesign((state) => state.report);
  const selection = useDesign((state) => state.selection);
  const edit = useEdit();
  const id = useId();
  const [toggled, setToggled] = useState<Readonly<Record<string, boolean>>>({});
  const [menuAt, setMenuAt] = useState<Point>();
  const [drag, setDrag] = useState<{ path: Path; over?: Path; isAfter?: boolean }>();

  const linesUnder = (path: Path, level: number): Line[] => {
    const kind = (valueAt(report, path) as { kind?: string }).kind ?? kindAt(path)!;
    const children = childrenOf(report, path);
    const holdsSelection = selection.some((other) => other.length > path.length && startsWith(other, path));
    const isOpen = children.length
      ? holdsSelection || (toggled[sourceOf(path)] ?? !['band', 'frame'].includes(kind))
      : undefined;
    return [
      { path, kind, level, isOpen },
      ...(isOpen ? children.flatMap((child) => linesUnder(child, level + 1)) : []),
    ];
  };
  const lines = report.sections.flatMap((_, at) => linesUnder(['sections', at], 1));
  const current = lines.findIndex(({ path }) => selection[0] && samePath(path, selection[0]));
  useEffect(() => void document.getElementById(`${id}${current}`)?.scrollIntoView({ block: 'nearest' }), [id, current]);

  const fold = ({ path }: Line, isOpen: boolean): void => {
    setToggled({ ...toggled, [sourceOf(path)]: isOpen });
    if (!isOpen) select(design, [path]);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const line = lines[current];
    const parent = lines.slice(0, current).findLast(({ level }) => level < (line?.level ?? 0));
    const next = {
      ArrowDown: lines[current + 1],
      ArrowUp: lines[current - 1],
      Home: lines[0],
      End: lines.at(-1),
      ArrowLeft: line?.isOpen ? undefined : parent,
    }[event.key];
    if (!/^(Arrow|Home|End)/.test(event.key)) return;
    event.preventDefault();
    if (next) select(design, [next.path]);
    else if (line && /Left|Right/.test(event.key)) fold(line, event.key === 'ArrowRight');
  };
  const onDragOver = (event: DragEvent, over: Path): void => {
    const isPeer =
      drag &&
      kindAt(over) === kindAt(drag.path) &&
      !startsWith(over, drag.path) &&
      (kindAt(over) !== 'group' || samePath(over.slice(0, -1), drag.path.slice(0, -1)));
    if (!isPeer) return;
    event.preventDefault();
    const { top, height } = event.currentTarget.getBoundingClientRect();
    setDrag({ ...drag, over, isAfter: event.clientY > top + height / 2 });
  };

  return (
    <>
      <ul
        className="scrolls tree outline"
        role="tree"
        aria-label="Outline"
        aria-multiselectable
        tabIndex={0}
        aria-activedescendant={current < 0 ? undefined : `${id}${current}`}
        onKeyDown={onKeyDown}
      >
        {lines.map((line, at) => {
          const { path, kind, level, isOpen } = line;
          const isSelected = selection.some((other) => samePath(other, path));
          return (
            <li
              key={sourceOf(path)}
              id={`${id}${at}`}
              className="tree-row"
              role="treeitem"
              aria-level={level}
              aria-expanded={isOpen}
              aria-selected={isSelected}
              data-selected={isSelected}
              data-drop={drag?.over && samePath(drag.over, path) ? (drag.isAfter ? 'after' : 'before') : undefined}
              style={{ paddingLeft: (level - 1) * 12 }}
              draggable
              onClick={({ shiftKey }) =>
                select(
                  design,
                  shiftKey && !isSelected && kindAt(selection[0] ?? []) === kindAt(path)
                    ? [...selection, path]
                    : [path],
                )
              }
              onContextMenu={(event) => {
                event.preventDefault();
                if (!isSelected) select(design, [path]);
                setMenuAt({ x: event.clientX, y: event.clientY });
              }}
              onDragStart={() => setDrag({ path })}
              onDragOver={(event) => onDragOver(event, path)}
              onDragEnd={() => setDrag(undefined)}
              onDrop={() => {
                edit((draft) => moveBeside(draft, drag!.path, path, drag!.isAfter!));
                setDrag(undefined);
              }}
            >
              <span
                className="no-twist"
                onClick={(event) => {
                  event.stopPropagation();
                  fold(line, !isOpen);
                }}
              >
                {isOpen !== undefined && (isOpen ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />)}
              </span>
              <span className="tree-label">
                {createElement(iconOf(kind), { 'aria-hidden': true })}
                <span className="clipped">{nameAt(report, path)}</span>
                {valueAt(report, [...path, 'locked']) === true && <Lock aria-label="Locked" />}
              </span>
            </li>
          );
        })}
      </ul>
      {menuAt && (
        <ContextMenu
          at={menuAt}
          label="Selection"
          groups={contextCommands(kindAt(selection[0] ?? []))}
          onClose={() => setMenuAt(undefined)}
        />
      )}
    </>
  );
}
