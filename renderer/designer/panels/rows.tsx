import { ChevronDown, ChevronRight, Ellipsis, type LucideIcon } from 'lucide-react';
import { useState, type DragEvent, type ReactNode } from 'react';
import { Button } from '../../parts/buttons.tsx';
import { ContextMenu, MenuButton, type Item, type Point } from '../../parts/menus.tsx';
import { DRAG_TYPE, type Dragged } from '../canvas/dropping.ts';

interface RowProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly aside?: string;
  readonly isSelected?: boolean;
  readonly startsOpen?: boolean;
  readonly dragged?: Dragged;
  readonly menu?: readonly Item[];
  readonly onPress?: () => void;
  readonly onOpen?: () => void;
  readonly children?: ReactNode;
}

/** A line of a side panel, with what folds out under it. */
export function Row({
  icon: Icon,
  label,
  aside,
  isSelected,
  startsOpen = false,
  dragged,
  menu,
  onPress,
  onOpen,
  children,
}: RowProps): ReactNode {
  const [isOpen, setOpen] = useState(startsOpen);
  const [menuAt, setMenuAt] = useState<Point>();
  const onDragStart = ({ dataTransfer }: DragEvent): void => dataTransfer.setData(DRAG_TYPE, JSON.stringify(dragged));
  return (
    <li>
      <div
        className="tree-row"
        data-selected={isSelected}
        onContextMenu={(event) => {
          event.preventDefault();
          setMenuAt({ x: event.clientX, y: event.clientY });
        }}
      >
        {children ? (
          <Button
            look="icon small"
            icon={isOpen ? ChevronDown : ChevronRight}
            aria-label={`Contents of ${label}`}
            aria-expanded={isOpen}
            onPress={() => setOpen(!isOpen)}
          />
        ) : (
          <span className="no-twist" />
        )}
        <button
          className="tree-label"
          draggable={dragged !== undefined}
          onDragStart={onDragStart}
          onDoubleClick={onOpen}
          onClick={({ detail }) => (onPress ? onPress() : children ? setOpen(!isOpen) : detail === 0 && onOpen?.())}
        >
          <Icon aria-hidden />
          <span className="clipped">{label}</span>
          {aside && <span className="hint clipped">{aside}</span>}
        </button>
        {menu && (
          <MenuButton label={label} groups={[menu]}>
            <Button look="icon small more" icon={Ellipsis} aria-label={`Actions for ${label}`} />
          </MenuButton>
        )}
      </div>
      {menu && menuAt && <ContextMenu at={menuAt} label={label} groups={[menu]} onClose={() => setMenuAt(undefined)} />}
      {isOpen && children && <ul>{children}</ul>}
    </li>
  );
}

export function Topic({
  title,
  action,
  children,
}: {
  readonly title: string;
  readonly action?: ReactNode;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <section className="tree-topic">
      <div className="row">
        <h2 className="grow">{title}</h2>
        {action}
      </div>
      <ul>{children}</ul>
    </section>
  );
}
