import 'pdfjs-dist/web/pdf_viewer.css';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { call } from '../parts/bridge.ts';
import { Problems } from '../parts/feedback.tsx';
import { complain } from '../parts/notices.ts';
import { useCall } from '../parts/use-call.ts';
import '../preview/preview.css';
import { Viewer } from '../preview/viewer.ts';

/** The very PDF that a message carries. */
export function MessageView({ mailing, number }: { readonly mailing: number; readonly number: number }): ReactNode {
  const { value, problems } = useCall('outbox.document', { mailing, number });
  const container = useRef<HTMLDivElement>(null);
  const [unlock, setUnlock] = useState<{ with: (password: string) => void }>();
  useEffect(() => {
    if (!value) return undefined;
    const viewer = new Viewer(container.current!, { ...value, explanations: [] }, (tryPassword) =>
      setUnlock({ with: tryPassword }),
    );
    // It fails only if it is closed while it loads.
    viewer.ready.then(
      () => setUnlock(undefined),
      () => undefined,
    );
    return () => {
      viewer.destroy();
      call('run.close', { id: value.id }).catch(complain);
    };
  }, [value]);
  return (
    <div className="stage">
      <div ref={container} className="document" tabIndex={0} role="region" aria-label="The document of this message">
        <div className="pdfViewer" />
      </div>
      {problems.length > 0 && (
        <div className="empty">
          <Problems isWarning problems={problems} />
        </div>
      )}
      {unlock && (
        <div className="stage cover">
          <label className="empty">
            This document has a password.
            <input
              className="input"
              type="password"
              onKeyDown={({ key, currentTarget }) => key === 'Enter' && unlock.with(currentTarget.value)}
            />
          </label>
        </div>
      )}
    </div>
  );
}
