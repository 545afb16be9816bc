import { useState, type ReactNode } from 'react';
import { FUNCTION_GROUPS } from '../../shared/formula/functions/catalog.ts';
import { Button } from '../parts/buttons.tsx';
import { Modal } from '../parts/modal.tsx';
import { showOverlay } from './store.ts';

export function Reference(): ReactNode {
  const [sought, setSought] = useState('');
  const close = (): void => showOverlay(undefined);
  const groups = Object.entries(FUNCTION_GROUPS)
    .map(
      ([name, functions]) =>
        [
          name,
          functions.filter(({ signature, help }) => (signature + help).toLowerCase().includes(sought.toLowerCase())),
        ] as const,
    )
    .filter(([, functions]) => functions.length);
  return (
    <Modal title="Formula functions" size="medium" onClose={close}>
      <div className="modal-body">
        <input
          className="input"
          aria-label="Search the functions"
          placeholder="Search"
          autoFocus
          value={sought}
          onChange={({ target }) => setSought(target.value)}
        />
      </div>
      <div className="modal-body reference" tabIndex={0} role="region" aria-label="Functions">
        {groups.map(([name, functions]) => (
          <section key={name} className="column">
            <h3>{name}</h3>
            {functions.map(({ signature, help, example }) => (
              <p key={signature}>
                <code>{signature}</code>
                <br />
                {help} <code className="quiet">{example}</code>
              </p>
            ))}
          </section>
        ))}
      </div>
      <div className="modal-actions">
        <Button onPress={close}>Close</Button>
      </div>
    </Modal>
  );
}
