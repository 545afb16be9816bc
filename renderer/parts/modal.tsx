import type { ReactNode } from 'react';
import { Dialog, Heading, Modal as AriaModal, ModalOverlay } from 'react-aria-components';

interface Props {
  readonly title: string;
  readonly size?: 'medium' | 'wide';
  readonly onClose: () => void;
  readonly children: ReactNode;
}

export function Modal({ title, size, onClose, children }: Props): ReactNode {
  return (
    <ModalOverlay className="veil" isOpen onOpenChange={onClose}>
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
