import { useEffect, useEffectEvent, useState } from 'react';
import { problemsOf, type Problem } from '../../shared/fault.ts';
import type { Progress } from '../../shared/ipc/shapes.ts';
import { Cancelled, call, listen, newId } from './bridge.ts';
import { complain } from './notices.ts';

export interface Task {
  /** Set while it runs. */
  readonly id: string | undefined;
  readonly progress: Progress | undefined;
  readonly problems: readonly Problem[];
  readonly start: (work: (id: string) => Promise<unknown>) => void;
  readonly cancel: () => void;
}

/** Work that the user starts, can watch and can cancel. */
export function useTask(): Task {
  const [state, setState] = useState<Pick<Task, 'id' | 'progress' | 'problems'>>({
    id: undefined,
    progress: undefined,
    problems: [],
  });
  useEffect(
    () =>
      listen(
        (event) =>
          event.kind === 'progress' &&
          setState((now) => (now.id === event.id ? { ...now, progress: event.progress } : now)),
      ),
    [],
  );
  return {
    ...state,
    start(work) {
      const id = newId();
      const end = (problems: readonly Problem[]): void => setState({ id: undefined, progress: undefined, problems });
      setState({ id, progress: undefined, problems: [] });
      work(id).then(
        () => end([]),
        (error: unknown) => end(error instanceof Cancelled ? [] : problemsOf(error)),
      );
    },
    cancel: () => void (state.id && call('task.cancel', { id: state.id }).catch(complain)),
  };
}

export function useEvery(milliseconds: number, isOn: boolean, tick: () => void): void {
  const run = useEffectEvent(tick);
  useEffect(() => {
    const timer = isOn ? setInterval(() => run(), milliseconds) : undefined;
    return () => clearInterval(timer);
  }, [milliseconds, isOn]);
}
