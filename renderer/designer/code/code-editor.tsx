import { acceptCompletion, autocompletion } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, insertNewline } from '@codemirror/commands';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { Annotation, Compartment, Prec, type Extension } from '@codemirror/state';
import { EditorView, keymap, placeholder as showPlaceholder, tooltips } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import type { Problem } from '../../../shared/fault.ts';
import './code.css';

interface Props {
  readonly label: string;
  readonly value: string;
  /** The language, with its completion. */
  readonly language: Extension;
  readonly problem?: Problem;
  readonly placeholder?: string;
  readonly className?: string;
  readonly takesFocus?: boolean;
  readonly onChange: (value: string) => void;
  /** Makes Enter and Escape finish; Shift+Enter then breaks the line. */
  readonly onDone?: () => void;
  readonly onFocusChange?: (hasFocus: boolean) => void;
}

const COLOURS = HighlightStyle.define([
  { tag: [tags.keyword, tags.brace], class: 'code-keyword' },
  { tag: tags.string, class: 'code-text' },
  { tag: [tags.number, tags.bool, tags.null], class: 'code-number' },
  { tag: tags.comment, class: 'quiet' },
]);
const fromOutside = Annotation.define<boolean>();
const NONCE = document.querySelector<HTMLElement>('meta[property=csp-nonce]')?.nonce ?? '';

export function CodeEditor({
  label,
  value,
  language,
  problem,
  placeholder = '',
  className = '',
  takesFocus,
  onChange,
  onDone,
  onFocusChange,
}: Props): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const [changing] = useState(() => new Compartment());
  const changed = useEffectEvent(onChange);
  const focusChanged = useEffectEvent((hasFocus: boolean) => onFocusChange?.(hasFocus));
  const finish = useEffectEvent((): boolean => {
    onDone?.();
    return onDone !== undefined;
  });
  const create = useEffectEvent(() => {
    const editor = new EditorView({
      parent: holder.current!,
      doc: value,
      selection: takesFocus ? { anchor: 0, head: value.length } : undefined,
      extensions: [
        EditorView.cspNonce.of(NONCE),
        EditorView.lineWrapping,
        history(),
        autocompletion({ icons: false }),
        syntaxHighlighting(COLOURS),
        changing.of([]),
        tooltips({ position: 'fixed' }),
        Prec.high(
          keymap.of([
            { key: 'Tab', run: acceptCompletion },
            { key: 'Enter', run: () => finish(), shift: insertNewline },
            { key: 'Escape', run: () => finish() },
          ]),
        ),
        keymap.of([...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'), ...historyKeymap]),
        EditorView.updateListener.of((update) => {
          if (update.docChanged && !update.transactions.some((step) => step.annotation(fromOutside)))
            changed(update.state.doc.toString());
          if (update.focusChanged) focusChanged(update.view.hasFocus);
        }),
      ],
    });
    if (takesFocus) editor.focus();
    return editor;
  });

  useEffect(() => {
    const editor = (view.current = create());
    return () => editor.destroy();
  }, []);
  useEffect(() => {
    view.current!.dispatch({
      effects: changing.reconfigure([
        language,
        showPlaceholder(placeholder),
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
      ]),
    });
  }, [changing, language, placeholder, label]);
  useEffect(() => {
    const { doc } = view.current!.state;
    if (doc.toString() !== value)
      view.current!.dispatch({
        changes: { from: 0, to: doc.length, insert: value },
        annotations: fromOutside.of(true),
      });
  }, [value]);
  useEffect(() => {
    const { state } = view.current!;
    const span = problem?.source === value ? problem.span : undefined;
    const to = Math.min(span?.end ?? 0, state.doc.length);
    view.current!.dispatch(
      setDiagnostics(
        state,
        span
          ? [{ from: Math.max(0, Math.min(span.start, to - 1)), to, severity: 'error', message: problem!.message }]
          : [],
      ),
    );
  }, [problem, value]);
  return (
    <div
      ref={holder}
      className={`code input ${className}`}
      // An Escape that closed the completions must not close the dialog around them too.
      onKeyDown={(event) => event.key === 'Escape' && event.defaultPrevented && event.stopPropagation()}
    />
  );
}
