import { useEffect, useEffectEvent, useState } from 'react';
import { problemsOf, type Problem } from '../../shared/fault.ts';
import type { CallName, InputOf, OutputOf } from '../../shared/ipc/contract.ts';
import { Cancelled, call } from './bridge.ts';

export interface Answer<T> {
  /** The last value that came, which stays while the next is awaited. */
  readonly value: T | undefined;
  readonly problems: readonly Problem[];
  readonly isBusy: boolean;
  readonly reload: () => void;
}

/** Makes a call whenever its input changes. With no input it makes none. */
export function useCall<Name extends CallName>(
  name: Name,
  input: InputOf<Name> | undefined,
  delay = 0,
): Answer<OutputOf<Name>> {
  const [round, setRound] = useState(0);
  const key = input && `${round}${JSON.stringify(input)}`;
  const [settled, settle] = useState<{ key?: string; value?: OutputOf<Name>; problems: readonly Problem[] }>({
    problems: [],
  });
  const ask = useEffectEvent(() => call(name, input!));
  useEffect(() => {
    if (!key) return undefined;
    let isCurrent = true;
    const timer = setTimeout(
      () =>
        ask().then(
          (value) => isCurrent && settle({ key, value, problems: [] }),
          (error: unknown) =>
            isCurrent && settle({ key, problems: error instanceof Cancelled ? [] : problemsOf(error) }),
        ),
      delay,
    );
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [key, delay]);
  return {
    value: key ? settled.value : undefined,
    problems: key ? settled.problems : [],
    isBusy: key !== undefined && settled.key !== key,
    reload: () => setRound((count) => count + 1),
  };
}
