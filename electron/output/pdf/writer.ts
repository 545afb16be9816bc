import { setImmediate } from 'node:timers/promises';
import { POINT, type Late, type Link, type Page } from '../../../shared/page/primitives.ts';
import type { Output } from '../../files/output.ts';
import { Canvas } from './canvas.ts';
import { Content } from './content.ts';
import { Kit, text, type PdfOptions, type Reference } from './kit.ts';
import { Outline } from './outline.ts';
import { Resources } from './resources.ts';
import { Tags } from './tags.ts';

/** A viewer finds a page in a tree of such branches without reading every page before it. */
const PAGES_PER_BRANCH = 100;
/** How far late text may reach beyond its box, in points. */
const OVERHANG = 100;
const LATE_LOT = 200;

/** Safe in any name tree, whatever letters the name has. */
const destinationName = (name: string): string => Buffer.from(name).toString('hex');

/** Writes each page as it comes, and keeps none. */
export class PdfWriter {
  readonly #kit: Kit;
  readonly #content = new Content();

  readonly #resources: Resources;
  readonly #outline: Outline;
  readonly #tags: Tags | undefined;
  readonly #named = new Set<string>();
  #waiting: { readonly late: Late; readonly form: Reference }[] = [];
  #branch: Reference | undefined;

  constructor(output: Output, options: PdfOptions) {
    this.#kit = new Kit(output, options);
    this.#resources = new Resources(this.#kit);
    this.#outline = new Outline(this.#kit);
    this.#tags = options.tagged ? new Tags(this.#kit) : undefined;
  }

  add({ width, height, layers, anchors }: Page): void {
    const [kit, content] = [this.#kit, this.#content];
    this.#fillKnown();
    const top = Math.round((height / POINT) * 100) / 100;
    const canvas = this.#canvas();
    content.raw('1 0 0 -1 0 ').number(top).raw('cm\n');
    const page = kit.reserve();
    const tagged = this.#tags?.startPage(page);
    for (const layer of layers) {
      if (!this.#tags) canvas.draw(layer.primitives, layer.x, layer.y);
      this.#tags?.draw(layer, (opening, primitives) => {
        content.raw(opening);
        canvas.draw(primitives, layer.x, layer.y);
        canvas.endText();
        content.raw('EMC\n');
      });
    }
    canvas.endText();
    Object.assign(page.data, {
      Type: 'Page',
      ...tagged,
      MediaBox: [0, 0, Math.round((width / POINT) * 100) / 100, top],
      Contents: kit.stream(kit.reserve(), content.take()),
      Resources: this.#resources.dictionary(canvas.objects),
      Annots: canvas.links.length ? canvas.links.map((link) => this.#annotation(link, top)) : undefined,
    });
    page.data.Parent = this.#adopt(page);
    kit.finish(page);
    for (const { name, title, level, y } of anchors) {
      const destination = [page, 'XYZ', 0, top - y / POINT, null];
      if (title) this.#outline.add(title, level, destination);
      if (name && !this.#named.has(name)) kit.nameDestination(destinationName(name), destination);
      if (name) this.#named.add(name);
    }
  }

  async end(): Promise<void> {
    // In lots, with a pause after each, in which the buffers of the lot before are freed.
    while (this.#fillKnown(LATE_LOT)) await setImmediate();
    if (this.#branch) this.#kit.finish(this.#branch);
    this.#outline.end();
    this.#tags?.end();
    this.#resources.end();
    this.#kit.end();
  }

  #canvas(): Canvas {
    return new Canvas(this.#content, this.#resources, (late) => {
      const form = this.#kit.reserve();
      this.#waiting.push({ late, form });
      return form;
    });
  }

  /** Draws the late texts whose values have come, each into the form that its page left for it. */
  #fillKnown(most = Infinity): boolean {
    const unknown = this.#waiting.findIndex(({ late }, at) => at >= most || !late.isKnown());
    const known = this.#waiting.splice(0, unknown < 0 ? Infinity : unknown);
    for (const { late, form } of known) {
      const canvas = this.#canvas();
      canvas.draw(late.draw(), 0, 0);
      canvas.endText();
      const bounds = [
        -OVERHANG,
        -OVERHANG,
        Math.ceil(late.width / POINT) + OVERHANG,
        Math.ceil(late.height / POINT) + OVERHANG,
      ];
      this.#resources.form(bounds, canvas.objects, this.#content.raw('\n').take(), form);
    }
    return known.length > 0;
  }

  #adopt(page: Reference): Reference {
    const root = this.#kit.pageTree;
    const count = root.data.Count as number;
    if (count % PAGES_PER_BRANCH === 0) {
      if (this.#branch) this.#kit.finish(this.#branch);
      this.#branch = this.#kit.reserve({ Type: 'Pages', Parent: root, Kids: [] });
      (root.data.Kids as Reference[]).push(this.#branch);
    }
    const { data } = this.#branch!;
    data.Count = (data.Kids as Reference[]).push(page);
    root.data.Count = count + 1;
    return this.#branch!;
  }

  #annotation({ x, y, width, height, target }: Link, top: number): Reference {
    const address = target.replace(/[^!-~]+/gu, (other) => encodeURIComponent(other.replace(/\p{Cs}/gu, '\ufffd')));
    const action = target.startsWith('#')
      ? { S: 'GoTo', D: text(destinationName(target.slice(1))) }
      : { S: 'URI', URI: text(address) };
    const bounds = [x / POINT, top - (y + height) / POINT, (x + width) / POINT, top - y / POINT];
    return this.#kit.finish(
      this.#kit.reserve({ Type: 'Annot', Subtype: 'Link', Rect: bounds, Border: [0, 0, 0], F: 4, A: action }),
    );
  }
}
