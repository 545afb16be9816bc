import type { Picture } from '../../../shared/page/primitives.ts';
import type { Face } from '../../../shared/text/face.ts';
import type { FontSubset, Kit, Reference } from './kit.ts';

/** The fonts, pictures and opacities of a document, each stored once. */
export class Resources {
  readonly #kit: Kit;
  readonly #fonts = new Map<Face, FontSubset>();
  readonly #stored = new Map<string, Reference>();
  readonly #fontNames: Reference;
  readonly #states: Reference;

  constructor(kit: Kit) {
    this.#kit = kit;
    this.#fontNames = kit.reserve();
    this.#states = kit.reserve();
  }

  /** The resource dictionary of a page or a form. */
  dictionary(objects?: Record<string, Reference>): object {
    return { Font: this.#fontNames, ExtGState: this.#states, XObject: objects };
  }

  font(face: Face): FontSubset {
    let subset = this.#fonts.get(face);
    if (!subset) {
      this.#fonts.set(face, (subset = this.#kit.embedFont(face)));
      this.#fontNames.data[subset.name] = subset.reference;
    }
    return subset;
  }

  once(key: string, store: () => Reference): Reference {
    if (!this.#stored.has(key)) this.#stored.set(key, store());
    return this.#stored.get(key)!;
  }

  picture({ key, bytes }: Picture): Reference {
    return this.once(key, () => this.#kit.embedImage(bytes));
  }

  /** Writes a drawing that pages can refer to. */
  form(
    bounds: number[],
    objects: Record<string, Reference> | undefined,
    content: Uint8Array,
    form = this.#kit.reserve(),
  ): Reference {
    form.data = { Subtype: 'Form', BBox: bounds, Resources: this.dictionary(objects) };
    return this.#kit.stream(form, content);
  }

  opacity(opacity: number): string {
    const percent = Math.round(opacity * 100);
    this.#states.data[`G${percent}`] ??= { ca: percent / 100, CA: percent / 100 };
    return `G${percent}`;
  }

  end(): void {
    this.#kit.finish(this.#fontNames);
    this.#kit.finish(this.#states);
  }
}
