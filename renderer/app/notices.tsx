import { CircleAlert, CircleCheck, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { Button } from '../parts/buttons.tsx';
import { Modal } from '../parts/modal.tsx';
import { dismiss, notices } from '../parts/notices.ts';
import { fileName } from '../parts/words.ts';

export function Notices(): ReactNode {
  const { toasts, question } = useStore(notices);
  return (
    <>
      {question && (
        <Modal title={question.title} onClose={() => question.resolve(undefined)}>
          <p className="modal-body quiet">{question.detail}</p>
          <div className="modal-actions">
            <Button onPress={() => question.resolve(undefined)}>Cancel</Button>
            {question.answers.map((answer, at, { length }) => (
              <Button
                key={answer}
                look={at === length - 1 ? 'primary' : ''}
                autoFocus={at === length - 1}
                onPress={() => question.resolve(answer)}
              >
                {answer}
              </Button>
            ))}
          </div>
        </Modal>
      )}
      <div className="toasts" role="status" data-react-aria-top-layer>
        {toasts.map(({ id, isError, message, cure, place }) => (
          <div key={id} className="toast" data-error={isError}>
            {isError ? <CircleAlert aria-hidden /> : <CircleCheck aria-hidden />}
            <p className="grow">
              {place?.file && place.line && `${fileName(place.file)}, line ${place.line}: `}
              {message} {cure}
            </p>
            <Button look="icon small" icon={X} aria-label="Dismiss" onPress={() => dismiss(id)} />
          </div>
        ))}
      </div>
    </>
  );
}
