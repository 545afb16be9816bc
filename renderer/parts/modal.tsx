import type { ReactNode } from 'react';
import { Dialog, Heading, Modal as AriaModal, ModalOverlay } from 'react-aria-components';

interface Props {
  readonly title: string;
  readonly size?: 'medium' | 'wide';
  /** It holds work that a stray Escape should not throw away. */
  readonly holdsWork?: boolean;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

export function Modal({ title, size, holdsWork, onClose, children }: Props): ReactNode {
  return (
    <ModalOverlay className="veil" isOpen isKeyboardDismissDisabled={holdsWork} onOpenChange={onClose}>
      <AriaModal className={`modal ${size ?? ''}`}>
        <Dialog>
          <Heading slot="title" className="modal-title">
            {title}
          </Heading>
          {children}
        </Dialog>
      </AriaModal>
    </ModalOverlay>
  );
}
