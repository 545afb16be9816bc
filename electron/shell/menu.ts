import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { Menus } from '../../shared/ipc/contract.ts';

/** The system must do these itself, or they would not reach a text field or the clipboard. */
const ROLES: Readonly<Record<string, MenuItemConstructorOptions['role']>> = {
  cut: 'cut',
  copy: 'copy',
  paste: 'paste',
};

export function setMenu(menus: Menus, run: (command: string) => void): void {
  const isMac = process.platform === 'darwin';
  const own = menus.map(({ label, groups }, menuAt): MenuItemConstructorOptions => {
    const items = groups.flatMap((group, at): MenuItemConstructorOptions[] => [
      ...(at ? [{ type: 'separator' as const }] : []),
      ...group.map(({ id, label: text, shortcut, isEnabled, isChecked }): MenuItemConstructorOptions =>
        ROLES[id]
          ? { role: ROLES[id] }
          : {
              label: text.replaceAll('&', '&&'),
              enabled: isEnabled,
              type: isChecked === undefined ? 'normal' : 'checkbox',
              checked: isChecked,
              // The page handles the keys. On macOS a bare letter in a menu would be taken from text fields.
              accelerator: isMac && !shortcut?.includes('Mod') ? undefined : shortcut?.replace('Mod', 'CmdOrCtrl'),
              registerAccelerator: false,
              click: () => run(id),
            },
      ),
    ]);
    return { label, submenu: !menuAt && !isMac ? [...items, { type: 'separator' }, { role: 'quit' }] : items };
  });
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(
      isMac ? [{ role: 'appMenu' }, ...own.slice(0, -1), { role: 'windowMenu' }, ...own.slice(-1)] : own,
    ),
  );
}
