import { useContext, type ReactNode } from 'react';
import { Autocomplete, Input, Menu, MenuItem, TextField, useFilter } from 'react-aria-components';
import { Actions } from '../parts/command.ts';
import { ActionLine } from '../parts/menus.tsx';
import { Modal } from '../parts/modal.tsx';
import { showOverlay } from './store.ts';

export function Palette(): ReactNode {
  const actions = useContext(Actions);
  const { contains } = useFilter({ sensitivity: 'base' });
  const run = (id: unknown): void => {
    showOverlay(undefined);
    actions.get(String(id))!.run();
  };
  return (
    <Modal title="Find a command" onClose={() => showOverlay(undefined)}>
      <div className="palette">
        <Autocomplete filter={contains}>
          <TextField aria-label="Command" autoFocus>
            <Input className="input" placeholder="Type to search" />
          </TextField>
          <div className="palette-list scrolls" tabIndex={0} role="region" aria-label="Matches">
            <Menu
              className="menu"
              aria-label="Commands"
              onAction={run}
              renderEmptyState={() => <p className="empty">No command here has that name.</p>}
            >
              {[...actions.values()]
                .filter(({ id, isEnabled }) => isEnabled && id !== 'palette')
                .map((action) => (
                  <MenuItem key={action.id} id={action.id} className="menu-item" textValue={action.label}>
                    <ActionLine {...action} />
                  </MenuItem>
                ))}
            </Menu>
          </div>
        </Autocomplete>
      </div>
    </Modal>
  );
}
