import type { MouseEvent, ReactNode } from 'react';
import type { DrawnPage, FaceUse } from '../../shared/ipc/shapes.ts';

const loaded = new Set<string>();

/** Loads the very font files that the engine measured with. */
export function loadFaces(faces: readonly FaceUse[]): void {
  for (const { alias, id, isBold, isItalic } of faces) {
    if (loaded.has(alias) || /\.[ot]tc$/i.test(id)) continue;
    loaded.add(alias);
    document.fonts.add(
      new FontFace(alias, `url(font/${alias})`, {
        weight: isBold ? 'bold' : 'normal',
        style: isItalic ? 'italic' : 'normal',
      }),
    );
  }
}

interface Props {
  readonly page: DrawnPage;
  readonly label: string;
  readonly onPick?: (x: number, y: number) => void;
  readonly children?: ReactNode;
}

/** The markup is the engine's own, in which all of a report's text is escaped. */
export function PagePicture({ page: { width, height, svg }, label, onPick, children }: Props): ReactNode {
  const pick = ({ currentTarget, clientX, clientY }: MouseEvent): void => {
    const box = currentTarget.getBoundingClientRect();
    onPick?.(((clientX - box.left) / box.width) * width, ((clientY - box.top) / box.height) * height);
  };
  return (
    <svg className="sheet" viewBox={`0 0 ${width} ${height}`} role="img" aria-label={label} onClick={pick}>
      <g dangerouslySetInnerHTML={{ __html: svg }} />
      {children}
    </svg>
  );
}
