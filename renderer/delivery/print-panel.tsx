import { Printer as PrinterIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { PrintJob, PrintSettings, Printer } from '../../shared/delivery/printing.ts';
import { app } from '../app/store.ts';
import { call } from '../parts/bridge.ts';
import { Button } from '../parts/buttons.tsx';
import { Busy, Problems } from '../parts/feedback.tsx';
import { Checkbox, SelectField, TextField } from '../parts/inputs.tsx';
import { complain } from '../parts/notices.ts';
import { useCall } from '../parts/use-call.ts';
import { useEvery, useTask } from '../parts/use-task.ts';
import { BurstField, TaskState, type Run } from './parts.tsx';

const STATES: Readonly<Record<PrintJob['state'], string>> = {
  waiting: 'Waiting for',
  printing: 'Printing on',
  printed: 'Printed on',
  cancelled: 'Cancelled on',
  failed: 'Failed on',
  handed: 'Handed to',
};
const AS_SET = { value: '', label: 'As the printer is set' };
const SIDES = [
  AS_SET,
  { value: 'off', label: 'One side' },
  { value: 'long', label: 'Both, long edge' },
  { value: 'short', label: 'Both, short edge' },
];
const COLOURS = [AS_SET, { value: 'color', label: 'Colour' }, { value: 'gray', label: 'Grey' }];

async function printThroughDialog(run: Run, pages: string): Promise<void> {
  const route = await call('print.dialog', { run: run.id, pages });
  if (!route) return;
  document.querySelector('.print-frame')?.remove();
  const frame = document.body.appendChild(
    Object.assign(document.createElement('iframe'), {
      className: 'print-frame unseen',
      title: 'Pages to print',
      src: route,
      inert: true,
    }),
  );
  await new Promise((resolve) => frame.addEventListener('load', resolve));
  await (frame.contentWindow as Window & { drawn: Promise<void> }).drawn;
  frame.contentWindow!.print();
}

export function Jobs({ id }: { readonly id: string }): ReactNode {
  const { value: jobs = [], problems, isBusy, reload } = useCall('print.jobs', { id });
  const isOpen = jobs.some(({ state }) => state === 'waiting' || state === 'printing');
  useEvery(1000, isOpen && !isBusy, reload);
  return (
    <div className="column" role="status">
      <Problems problems={problems} />
      {jobs.slice(-5).map(({ id: job, state, printer, detail }) => (
        <p key={job} className="job" data-state={state}>
          {STATES[state]} {printer}
          {job && <span className="hint"> · {job}</span>}
          {detail && (
            <span className="hint">
              <br />
              {detail}
            </span>
          )}
        </p>
      ))}
      {isOpen && (
        <Button onPress={() => void call('print.cancel', { id }).then(reload, complain)}>Cancel printing</Button>
      )}
    </div>
  );
}

function PrintForm({
  run,
  printers,
  remembered,
}: {
  readonly run: Run;
  readonly printers: readonly Printer[];
  readonly remembered: PrintSettings;
}): ReactNode {
  const known =
    printers.find(({ name }) => name === remembered.printer) ??
    printers.find(({ isDefault }) => isDefault) ??
    printers[0];
  const [settings, setSettings] = useState({ ...remembered, printer: known?.name });
  const [copies, setCopies] = useState(String(remembered.copies));
  const [sent, setSent] = useState<string>();
  const task = useTask();
  const { value: offers } = useCall('print.options', settings.printer ? { printer: settings.printer } : undefined);
  const change = (changes: Partial<PrintSettings>): void => setSettings({ ...settings, ...changes });
  const isCount = /^[1-9]\d{0,2}$/.test(copies);
  const print = (): void =>
    task.start((id) =>
      call('print.submit', { id, run: run.id, settings: { ...settings, copies: Number(copies) } }).then(() =>
        setSent(id),
      ),
    );
  const pages = (
    <TextField
      label="Pages"
      placeholder={`All ${run.pages}, or 1-3,7`}
      value={settings.pages}
      onChange={(text) => change({ pages: text })}
    />
  );
  return (
    <>
      {!known ? (
        <>
          <p className="quiet">No printer was found here. The system's own dialog may know of one.</p>
          {pages}
        </>
      ) : (
        <>
          <SelectField
            label="Printer"
            value={settings.printer!}
            options={printers.map(({ name, label, isDefault }) => ({
              value: name,
              label: isDefault ? `${label} (default)` : label,
            }))}
            onChange={(printer) => change({ printer, tray: undefined, duplex: undefined, color: undefined })}
          />
          <div className="row top">
            <TextField
              label="Copies"
              type="number"
              value={copies}
              complaint={isCount ? undefined : 'From 1 to 999.'}
              onChange={setCopies}
            />
            {pages}
          </div>
          {Number(copies) > 1 && (
            <Checkbox label="Collate" value={settings.collates} onChange={(collates) => change({ collates })} />
          )}
          {offers?.hasDuplex && (
            <SelectField
              label="Sides"
              value={settings.duplex ?? ''}
              options={SIDES}
              onChange={(duplex) => change({ duplex: duplex || undefined })}
            />
          )}
          {offers?.hasColor && (
            <SelectField
              label="Colour"
              value={settings.color ?? ''}
              options={COLOURS}
              onChange={(color) => change({ color: color || undefined })}
            />
          )}
          {offers && offers.trays.length > 1 && (
            <SelectField
              label="Tray"
              value={settings.tray ?? ''}
              options={[AS_SET, ...offers.trays.map((tray) => ({ value: tray, label: tray }))]}
              onChange={(tray) => change({ tray: tray || undefined })}
            />
          )}
          <SelectField
            label="Size"
            value={settings.fits ? 'fit' : 'actual'}
            options={[
              { value: 'actual', label: 'Actual size' },
              { value: 'fit', label: 'Fit to the printable area' },
            ]}
            onChange={(size) => change({ fits: size === 'fit' })}
          />
          <BurstField run={run} value={settings.burst} onChange={(burst) => change({ burst })} />
        </>
      )}
      <TaskState
        task={task}
        label="Sending to the printer"
        onCancel={() => void call('print.cancel', { id: task.id! }).catch(complain)}
      >
        {known && (
          <Button look="primary large" icon={PrinterIcon} isDisabled={!isCount} onPress={print}>
            Print
          </Button>
        )}
        <Button
          look={known ? 'plain link' : 'primary large'}
          onPress={() => task.start(() => printThroughDialog(run, settings.pages))}
        >
          {app.getState().host === 'browser' ? "Use the browser's dialog" : 'Use the system dialog'}
        </Button>
      </TaskState>
      {sent && <Jobs key={sent} id={sent} />}
    </>
  );
}

export function PrintPanel({ run }: { readonly run: Run }): ReactNode {
  const { value, problems } = useCall('print.setup', { run: run.id });
  if (problems.length) return <Problems problems={problems} />;
  return value ? (
    <PrintForm run={run} printers={value.printers ?? []} remembered={value.settings} />
  ) : (
    <Busy label="Looking for printers" />
  );
}
