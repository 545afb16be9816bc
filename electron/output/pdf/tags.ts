import type { Layer, Primitive } from '../../../shared/page/primitives.ts';
import { text, type Kit, type Reference } from './kit.ts';

/** The structure that screen readers follow: a division for each band, with a paragraph or a figure for each element. */
export class Tags {
  readonly #kit: Kit;
  readonly #root: Reference;
  readonly #document: Reference;
  readonly #parents: unknown[] = [];
  #page!: Reference;
  #marked: Reference[] = [];
  #band: Reference | undefined;

  constructor(kit: Kit) {
    this.#kit = kit;
    this.#root = kit.reserve({ Type: 'StructTreeRoot' });
    this.#document = kit.reserve({ S: 'Document', P: this.#root, K: [] });
  }

  /** Returns the page's own keys. */
  startPage(page: Reference): object {
    [this.#page, this.#marked] = [page, []];
    this.#parents.push(this.#parents.length / 2, this.#marked);
    return { StructParents: this.#parents.length / 2 - 1, Tabs: 'S' };
  }

  /** Draws a band's primitives between the marks that tie them to the structure. */
  draw({ primitives, isFurniture }: Layer, between: (opening: string, primitives: readonly Primitive[]) => void): void {
    const isContent = (primitive: Primitive): boolean =>
      primitive.kind === 'text' ||
      primitive.kind === 'late' ||
      (primitive.kind === 'cluster' && (primitive.description !== undefined || primitive.children.some(isContent)));
    for (let start = 0, end = 1; start < primitives.length; start = end++) {
      const first = primitives[start]!;
      while (
        end < primitives.length &&
        primitives[end]!.source === first.source &&
        isContent(primitives[end]!) === isContent(first)
      )
        end++;
      between(
        isFurniture || !isContent(first)
          ? '/Artifact BMC\n'
          : this.#mark(first.kind === 'cluster' ? first.description : undefined),
        primitives.slice(start, end),
      );
    }
    if (this.#band) this.#kit.finish(this.#band);
    this.#band = undefined;
  }

  end(): void {
    Object.assign(this.#root.data, {
      K: this.#kit.finish(this.#document),
      ParentTree: { Nums: this.#parents },
      ParentTreeNextKey: this.#parents.length / 2,
    });
    // pdfkit writes these two itself.
    Object.assign(this.#kit.catalog, { StructTreeRoot: this.#root, MarkInfo: this.#kit.reserve({ Marked: true }) });
  }

  #mark(description: string | undefined): string {
    if (!this.#band)
      (this.#document.data.K as Reference[]).push(
        (this.#band = this.#kit.reserve({ S: 'Div', P: this.#document, K: [] })),
      );
    const [type, id] = [description ? 'Figure' : 'P', this.#marked.length];
    this.#marked.push(
      this.#kit.finish(
        this.#kit.reserve({ S: type, P: this.#band, Pg: this.#page, K: id, Alt: description && text(description) }),
      ),
    );
    (this.#band.data.K as Reference[]).push(this.#marked.at(-1)!);
    return `/${type}<</MCID ${id}>>BDC\n`;
  }
}
