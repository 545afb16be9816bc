import { burst, findBurst } from '../../shared/delivery/burst.ts';
import { compileEnvelope, type Envelope } from '../../shared/delivery/envelope.ts';
import { fault, suggest } from '../../shared/fault.ts';
import type { Plan } from '../../shared/fill/plan.ts';
import { indexOfName } from '../../shared/names.ts';
import { FORMATS, type FormatName } from '../../shared/output/formats.ts';
import type { Document, Prepared } from '../run/document.ts';

/** Which documents a run makes. */
export interface Selection {
  readonly burst?: string;
  readonly section?: string;
  readonly format?: FormatName;
  /** Of a burst, only the documents from this index to before that one. */
  readonly range?: readonly [from: number, to: number];
}

/** The other sections stay in the plan, hidden, since their lists may feed this one's totals. */
function onlySection({ plan, report }: Prepared, id: string): Plan {
  const ids = report.sections.map((section) => section.id ?? '');
  const index = indexOfName(ids, id);
  if (index < 0)
    throw fault(`There is no section "${id}".`, suggest(id, ids.filter(Boolean)) ?? 'Give the section an id.');
  const detail = plan.root.detail.map((block) =>
    block.kind === 'section' && block.place.path![1] !== index ? { ...block, when: () => false } : block,
  );
  return { ...plan, root: { ...plan.root, detail } };
}

/** The whole report as one document, or one for each instance of a group; each with its templates worked out. */
export async function* documentsOf<Key extends string>(
  given: Prepared,
  selection: Selection,
  templates: Readonly<Record<Key, string>>,
): AsyncGenerator<{ document: Document; envelope: Envelope<Key> }> {
  const prepared = await given.inForm(FORMATS[selection.format ?? 'pdf'].form);
  const { filling: whole, site, pace, report, onPage, checkTarget } = prepared;
  const plan = selection.section === undefined ? prepared.plan : onlySection(prepared, selection.section);
  if (selection.burst !== undefined) findBurst(prepared, selection.burst);
  const envelopeOf = await compileEnvelope(site.unit.loaded, whole.environment, selection.burst, templates);
  const [from, to] = selection.range ?? [0, Infinity];
  let at = 0;
  for await (const filling of selection.burst === undefined ? [whole] : burst(prepared, whole, selection.burst)) {
    if (at++ < from) continue;
    yield { document: { report, plan, filling, pace, onPage, checkTarget }, envelope: await envelopeOf(filling) };
    pace.documents++;
    if (at >= to) return;
  }
}
