import { CircleAlert, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Problem } from '../../shared/fault.ts';
import type { Progress } from '../../shared/ipc/shapes.ts';
import { call } from './bridge.ts';
import { Button } from './buttons.tsx';
import { complain } from './notices.ts';
import { counted, fileName } from './words.ts';

const AROUND = 40;

function Excerpt({ source, span }: Problem): ReactNode {
  if (!source || !span) return null;
  const from = Math.max(0, span.start - AROUND);
  return (
    <code>
      {from > 0 && '…'}
      {source.slice(from, span.start)}
      <mark>{source.slice(span.start, span.end)}</mark>
      {source.slice(span.end, span.end + AROUND)}
    </code>
  );
}

interface ProblemsProps {
  readonly problems: readonly Problem[];
  readonly isWarning?: boolean;
  /** The report that would be allowed something, and what to do once it is. */
  readonly file?: string;
  readonly onAllowed?: () => void;
}

export function AllowButton({
  needs,
  file,
  onAllowed,
}: Pick<ProblemsProps, 'file' | 'onAllowed'> & Pick<Problem, 'needs'>): ReactNode {
  if (!needs || !onAllowed) return null;
  const allow = (): void =>
    void call('trust.allow', { file, permission: needs }).then((isAllowed) => isAllowed && onAllowed(), complain);
  return <Button onPress={allow}>{needs.kind === 'read' ? 'Allow that folder' : 'Allow the network'}</Button>;
}

export function Problems({ problems, isWarning, file, onAllowed }: ProblemsProps): ReactNode {
  const Icon = isWarning ? TriangleAlert : CircleAlert;
  return problems.slice(0, 20).map((problem, at) => {
    const { message, cure, place, row, needs } = problem;
    const where = [
      place?.file && fileName(place.file),
      place?.line && `line ${place.line}`,
      place?.id && `"${place.id}"`,
      row,
    ]
      .filter(Boolean)
      .join(', ');
    return (
      <div key={at} className={isWarning ? 'problem warning' : 'problem'} role={isWarning ? undefined : 'alert'}>
        <Icon aria-hidden />
        <div className="column grow">
          <p>
            {message} {needs ? 'Allow it only if you trust the report.' : cure}
          </p>
          <Excerpt {...problem} />
          {where && <p className="hint">{where}</p>}
          <AllowButton needs={needs} file={file} onAllowed={onAllowed} />
        </div>
      </div>
    );
  });
}

export function Empty({
  icon: Icon,
  children,
}: {
  readonly icon: LucideIcon;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <div className="empty">
      <Icon aria-hidden />
      {children}
    </div>
  );
}

export function Busy({
  label,
  progress,
  onCancel,
}: {
  readonly label: string;
  readonly progress?: Progress;
  readonly onCancel?: () => void;
}): ReactNode {
  const counts =
    progress &&
    [[progress.rows, 'row'] as const, [progress.pages, 'page'] as const, [progress.documents, 'document'] as const]
      .filter(([count]) => count)
      .map(([count, unit]) => counted(count, unit));
  return (
    <div className="busy">
      <div className="busy-bar" role="progressbar" aria-label={label} />
      <p className="quiet">{counts?.join(', ') || label}</p>
      {onCancel && <Button onPress={onCancel}>Cancel</Button>}
    </div>
  );
}

export function KeychainNote({ hasKeychain }: { readonly hasKeychain: boolean }): ReactNode {
  return (
    <p className="hint">
      {hasKeychain
        ? "Secrets are kept with the system's keychain."
        : 'There is no keychain here, so secrets are kept only until Bandwright ends.'}
    </p>
  );
}
