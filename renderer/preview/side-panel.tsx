import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../parts/buttons.tsx';

export function SidePanel({
  title,
  onClose,
  children,
}: {
  readonly title: string;
  readonly onClose: () => void;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <aside className="side-panel" aria-label={title}>
      <div className="toolbar">
        <h2 className="grow">{title}</h2>
        <IconButton icon={X} label="Close the panel" onPress={onClose} />
      </div>
      <div className="side-panel-body scrolls">{children}</div>
    </aside>
  );
}
