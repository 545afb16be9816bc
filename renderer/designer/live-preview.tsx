import { FileWarning } from 'lucide-react';
import { useContext, type ReactNode } from 'react';
import { contains } from '../../shared/design/strips.ts';
import { nodePathOf } from '../../shared/design/tree.ts';
import type { DrawnPage } from '../../shared/ipc/shapes.ts';
import { pathOf, sourceOf } from '../../shared/model/visit.ts';
import { Empty } from '../parts/feedback.tsx';
import { PagePicture } from '../parts/page-picture.tsx';
import { DesignContext, select, useDesign } from './store.ts';

export function LivePreview(): ReactNode {
  const design = useContext(DesignContext);
  const sketch = useDesign((state) => state.sketch);
  const selected = useDesign((state) => state.selection).map(sourceOf);
  const pick = ({ targets }: DrawnPage, x: number, y: number): void => {
    const target = targets.findLast((box) => contains(box, x, y, 0.6));
    select(design, target ? [nodePathOf(design.getState().report, pathOf(target.source))] : []);
  };
  return (
    <section className="live-preview scrolls" aria-label="Live preview" tabIndex={0}>
      {sketch?.pages.length === 0 && <Empty icon={FileWarning}>No page could be laid out. See Problems.</Empty>}
      {sketch?.pages.map((page, at) => (
        <figure key={at}>
          <PagePicture page={page} label={`Page ${at + 1}`} onPick={(x, y) => pick(page, x, y)}>
            {page.targets
              .filter(({ source }) => selected.includes(source))
              .map(({ x, y, width, height }, index) => (
                <rect key={index} className="echo" x={x} y={y} width={width} height={height} />
              ))}
          </PagePicture>
          <figcaption className="hint">
            Page {at + 1}. {page.explanation}
          </figcaption>
        </figure>
      ))}
      {sketch?.isPartial && (
        <p className="hint">These are the first pages, of the first rows. Preview runs the whole report.</p>
      )}
    </section>
  );
}
