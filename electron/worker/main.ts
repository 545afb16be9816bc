import { problemsOf } from '../../shared/fault.ts';
import { watchDrafts } from '../files/output.ts';
import { tuneHeap } from '../run/heap.ts';
import { Pace } from '../run/pace.ts';
import { TASKS, type DraftNotice, type TaskName, type WorkerMessage } from './tasks.ts';

const send = (message: WorkerMessage | DraftNotice): void => void (process.connected && process.send!(message));

process.on('disconnect', () => process.exit());
process.on('message', ({ name, input }: { name: TaskName; input: never }) => {
  TASKS[name](input, new Pace((progress) => send({ progress }))).then(
    (value) => send({ value }),
    (error: unknown) => send({ problems: problemsOf(error) }),
  );
});
watchDrafts((draftsIn) => send({ draftsIn }));
tuneHeap();
