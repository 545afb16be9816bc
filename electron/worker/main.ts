import { problemsOf } from '../../shared/fault.ts';
import { tuneHeap } from '../run/heap.ts';
import { Pace } from '../run/pace.ts';
import { TASKS, type TaskName, type WorkerMessage } from './tasks.ts';

const send = (message: WorkerMessage): void => void (process.connected && process.send!(message));

process.on('disconnect', () => process.exit());
process.on('message', ({ name, input }: { name: TaskName; input: never }) => {
  TASKS[name](input, new Pace((progress) => send({ progress }))).then(
    (value) => send({ value }),
    (error: unknown) => send({ problems: problemsOf(error) }),
  );
});
tuneHeap();
