import { createStore } from 'zustand';
import { problemsOf, type Problem } from '../../shared/fault.ts';
import { Cancelled } from './bridge.ts';

export interface Toast extends Problem {
  readonly id: number;
  readonly isError: boolean;
}

export interface Question {
  readonly title: string;
  readonly detail: string;
  /** The last is the one that Enter gives. */
  readonly answers: readonly string[];
  readonly resolve: (answer: string | undefined) => void;
}

const SHOWN_MS = 5000;
let count = 0;

export const notices = createStore<{ toasts: readonly Toast[]; question?: Question }>(() => ({ toasts: [] }));

export function dismiss(id: number): void {
  notices.setState(({ toasts }) => ({ toasts: toasts.filter((toast) => toast.id !== id) }));
}

function show(problem: Problem, isError: boolean): void {
  const id = count++;
  notices.setState(({ toasts }) => ({
    toasts: [...toasts.filter(({ message }) => message !== problem.message).slice(-2), { ...problem, id, isError }],
  }));
  if (!isError) setTimeout(() => dismiss(id), SHOWN_MS);
}

export function announce(message: string): void {
  show({ message }, false);
}

export function complain(error: unknown): void {
  if (!(error instanceof Cancelled)) show(problemsOf(error)[0]!, true);
}

/** Undefined means that the user backed out. */
export function ask<const Answer extends string>(
  title: string,
  detail: string,
  answers: readonly Answer[],
): Promise<Answer | undefined> {
  notices.getState().question?.resolve(undefined);
  return new Promise((resolve) => {
    const answer = (given: string | undefined): void => {
      notices.setState({ question: undefined });
      resolve(given as Answer | undefined);
    };
    notices.setState({ question: { title, detail, answers, resolve: answer } });
  });
}
