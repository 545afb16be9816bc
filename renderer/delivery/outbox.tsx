import { Inbox, Send } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { describeCounts, type MailingSummary, type MessageSummary } from '../../shared/delivery/mailing.ts';
import { app, showOverlay } from '../app/store.ts';
import { call } from '../parts/bridge.ts';
import { Button } from '../parts/buttons.tsx';
import { Empty, Problems } from '../parts/feedback.tsx';
import { Select } from '../parts/inputs.tsx';
import { Modal } from '../parts/modal.tsx';
import { announce, ask, complain } from '../parts/notices.ts';
import { useCall } from '../parts/use-call.ts';
import { useEvery, useTask } from '../parts/use-task.ts';
import { counted } from '../parts/words.ts';
import { MessageView } from './message-view.tsx';
import './delivery.css';

const STATES = { waiting: 'Waiting', sending: 'Sending', sent: 'Sent', failed: 'Failed', unknown: 'May have arrived' };
const PAGE = 200;
const close = (): void => showOverlay(undefined);

function Messages({
  messages,
  chosen,
  onChoose,
}: {
  readonly messages: readonly MessageSummary[];
  readonly chosen: number | undefined;
  readonly onChoose: (number: number) => void;
}): ReactNode {
  const [sought, setSought] = useState('');
  const [count, setCount] = useState(PAGE);
  const matches = messages.filter(({ to, subject, state }) =>
    `${to} ${subject} ${STATES[state]}`.toLowerCase().includes(sought.toLowerCase()),
  );
  return (
    <div className="column messages">
      <input
        className="input"
        aria-label="Search the messages"
        placeholder="Search by address, subject or state"
        value={sought}
        onChange={({ target }) => setSought(target.value)}
      />
      <ul className="grow scrolls">
        {matches.slice(0, count).map(({ number, to, subject, attachment, pages, state, problem }) => (
          <li key={number}>
            <button aria-current={number === chosen} onClick={() => onChoose(number)}>
              <span className="row">
                <strong className="grow clipped">{to || 'No recipient'}</strong>
                <span className="job" data-state={state}>
                  {STATES[state]}
                </span>
              </span>
              <span className="hint clipped">
                {subject} · {attachment}
                {pages > 0 && `, ${counted(pages, 'page')}`}
              </span>
              {problem && <span className="complaint">{problem}</span>}
            </button>
          </li>
        ))}
        {matches.length > count && (
          <li>
            <Button look="plain link" onPress={() => setCount(count + PAGE)}>
              Show more
            </Button>
          </li>
        )}
      </ul>
    </div>
  );
}

function Mailing({
  mailing: { id: mailing, counts },
  onChange,
}: {
  readonly mailing: MailingSummary;
  readonly onChange: () => void;
}): ReactNode {
  const { value: messages = [], reload, isBusy } = useCall('outbox.messages', { mailing });
  const [wanted, setWanted] = useState<number>();
  const task = useTask();
  const refresh = (): void => [reload, onChange].forEach((step) => step());
  useEvery(700, (task.id !== undefined || counts.sending > 0) && !isBusy, refresh);
  const chosen = messages.find(({ number }) => number === wanted) ?? messages[0];
  const hasDocument = chosen?.hasDocument;
  const again = async (): Promise<void> => {
    if (
      chosen!.state === 'unknown' &&
      !(await ask('Send this message again?', 'It may have arrived already.', ['Send again']))
    )
      return;
    await call('outbox.requeue', { mailing, number: chosen!.number }).then(refresh);
  };
  const remove = async (): Promise<void> => {
    if (await ask('Remove this mailing?', 'Its record goes, and what still waits is not sent.', ['Remove']))
      await call('outbox.remove', { mailing }).then(onChange);
  };
  return (
    <>
      <div className="outbox">
        <Messages messages={messages} chosen={chosen?.number} onChoose={setWanted} />
        {hasDocument && !task.id && chosen.attachment.endsWith('.pdf') ? (
          <MessageView key={chosen.number} mailing={mailing} number={chosen.number} />
        ) : (
          <div className="stage">
            <Empty icon={Inbox}>
              {task.id ? (
                'Sending…'
              ) : hasDocument ? (
                <Button onPress={() => void call('outbox.open', { mailing, number: chosen.number }).catch(complain)}>
                  Open {chosen.attachment}
                </Button>
              ) : (
                'A document is kept only until its message has been sent.'
              )}
            </Empty>
          </div>
        )}
      </div>
      {task.problems.length > 0 && (
        <div className="outbox-problems">
          <Problems problems={task.problems} />
        </div>
      )}
      <div className="modal-actions">
        <Button isDisabled={task.id !== undefined} onPress={() => void remove().catch(complain)}>
          Remove
        </Button>
        <span className="grow quiet" role="status">
          {describeCounts(counts)}
        </span>
        {hasDocument && (chosen.state === 'failed' || chosen.state === 'unknown') && (
          <Button onPress={() => void again().catch(complain)}>Queue this one again</Button>
        )}
        {hasDocument && (
          <Button
            isDisabled={task.id !== undefined}
            onPress={() =>
              void call('outbox.test', { mailing, number: chosen.number }).then(
                (address) => announce(`Sent a test to ${address}.`),
                complain,
              )
            }
          >
            Send this one to me
          </Button>
        )}
        <Button onPress={close}>Close</Button>
        {task.id ? (
          <Button onPress={task.cancel}>Stop</Button>
        ) : (
          counts.waiting > 0 && (
            <Button
              look="primary"
              icon={Send}
              onPress={() => task.start((id) => call('outbox.send', { id, mailing }).finally(refresh))}
            >
              Send {counted(counts.waiting, 'message')}
            </Button>
          )
        )}
      </div>
    </>
  );
}

export function Outbox(): ReactNode {
  const { value: mailings, problems, reload } = useCall('outbox.list', {});
  const wanted = useStore(app, (state) => state.mailing);
  const shown = mailings?.find(({ id }) => id === wanted) ?? mailings?.[0];
  const labelOf = ({ title, created, counts }: MailingSummary): string =>
    `${title}, ${new Date(created).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}: ${describeCounts(counts)}`;
  return (
    <Modal title="Outbox" size="wide" onClose={close}>
      <div className="modal-body account-choice">
        <Problems problems={problems} />
        {shown && (
          <Select
            aria-label="Mailing"
            value={String(shown.id)}
            options={mailings!.map((mailing) => ({ value: String(mailing.id), label: labelOf(mailing) }))}
            onChange={(id) => app.setState({ mailing: Number(id) })}
          />
        )}
      </div>
      {shown ? (
        <Mailing key={shown.id} mailing={shown} onChange={reload} />
      ) : (
        <>
          <Empty icon={Inbox}>Mail that you send from a preview is recorded here.</Empty>
          <div className="modal-actions">
            <Button onPress={close}>Close</Button>
          </div>
        </>
      )}
    </Modal>
  );
}
