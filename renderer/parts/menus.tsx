import { Check, type LucideIcon } from 'lucide-react';
import { useContext, useRef, type ReactNode } from 'react';
import { Menu, MenuItem, MenuSection, MenuTrigger, Popover } from 'react-aria-components';
import { Actions, shortcutText, type Action } from './command.ts';

/** A command's id, or an item that exists in this menu alone. */
export type Item = string | { readonly label: string; readonly icon?: LucideIcon; readonly run: () => void };

interface Props {
  readonly label: string;
  readonly groups: readonly (readonly Item[])[];
  readonly hidesDisabled?: boolean;
  readonly onClose?: () => void;
}

export function ActionLine({ label, icon, shortcut, isChecked }: Partial<Action>): ReactNode {
  const Icon = isChecked ? Check : isChecked === undefined ? icon : undefined;
  return (
    <>
      <span className="glyph">{Icon && <Icon aria-hidden />}</span>
      {label}
      {shortcut && <kbd>{shortcutText(shortcut)}</kbd>}
    </>
  );
}

function Items({ label, groups, hidesDisabled, onClose }: Props): ReactNode {
  const actions = useContext(Actions);
  const shown = groups
    .map((group) =>
      group
        .map((item) => (typeof item === 'string' ? actions.get(item)! : { ...item, isEnabled: true }))
        .filter(({ isEnabled }) => isEnabled || !hidesDisabled),
    )
    .filter((group) => group.length);
  return (
    <Menu className="menu" aria-label={label} autoFocus onClose={onClose}>
      {shown.map((group) => (
        <MenuSection key={group[0]!.label} aria-label={group[0]!.label}>
          {group.map((item) => (
            <MenuItem
              key={item.label}
              className="menu-item"
              textValue={item.label}
              isDisabled={!item.isEnabled}
              onAction={item.run}
            >
              <ActionLine {...item} />
            </MenuItem>
          ))}
        </MenuSection>
      ))}
    </Menu>
  );
}

export function MenuButton({ children, ...menu }: Props & { readonly children: ReactNode }): ReactNode {
  return (
    <MenuTrigger>
      {children}
      <Popover className="popover" placement="bottom start" offset={4}>
        <Items {...menu} />
      </Popover>
    </MenuTrigger>
  );
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export function ContextMenu({
  at,
  onClose,
  ...menu
}: Props & { readonly at: Point; readonly onClose: () => void }): ReactNode {
  const anchor = useRef<HTMLSpanElement>(null);
  return (
    <>
      <span ref={anchor} style={{ position: 'fixed', left: at.x, top: at.y }} />
      <Popover
        className="popover"
        triggerRef={anchor}
        isOpen
        onOpenChange={onClose}
        placement="bottom start"
        offset={2}
        aria-label={menu.label}
      >
        <Items {...menu} hidesDisabled onClose={onClose} />
      </Popover>
    </>
  );
}
