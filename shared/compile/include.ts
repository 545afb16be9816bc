import { Fault, fault, locate, suggest, throwIfAny, within, type Place } from '../fault.ts';
import type { BlockPlan, Formula, ListPlan } from '../fill/plan.ts';
import { descendants } from '../fill/scopes.ts';
import type { Include } from '../model/blocks.ts';
import { sourceOf } from '../model/visit.ts';
import { findNamed, indexOfName } from '../names.ts';
import { coerceAnswer, defaultOf } from '../parameters/values.ts';
import type { Row } from '../values/value.ts';
import { compileBlocks } from './blocks.ts';
import { compileAs, compileCondition } from './formula.ts';
import { bareList } from './lookup.ts';
import { findParameter } from './names.ts';
import type { Site, Unit } from './site.ts';

/** Wraps the blocks of a report in the list whose one row is its parameters. */
export function unitPlan(unit: Unit, blocks: readonly BlockPlan[], rows: ListPlan['rows']): ListPlan {
  return bareList(unit.list, rows, [...[...unit.lookups.values()].map(({ block }) => block), ...blocks]);
}

export function checkStyleSheets({ loaded }: Unit): void {
  throwIfAny(
    loaded.report.styleSheets.flatMap((file, at) => {
      const sheet = loaded.linked.get(file);
      return sheet instanceof Fault
        ? (locate(sheet, { file: loaded.file, path: ['styleSheets', at] }) as Fault).problems
        : [];
    }),
  );
}

export function compileInclude(include: Include, outer: Site, place: Place): ListPlan {
  const linked = outer.unit.loaded.linked.get(include.file);
  if (linked instanceof Fault) throw locate(linked, within(place, 'file'));
  const unit = outer.unit.outline.get(include) as Unit;
  const { report, file } = unit.loaded;
  const names = unit.list.columns!;
  checkStyleSheets(unit);
  const unknown = Object.keys(include.parameters).find((name) => indexOfName(names, name) < 0);
  if (unknown)
    throw fault(`${include.file} has no parameter "${unknown}".`, suggest(unknown, names) ?? 'Remove it.', {
      place: within(place, 'parameters', unknown),
    });

  const passed = report.parameters.map((parameter): Formula | undefined => {
    const formula = findNamed(include.parameters, parameter.name);
    if (formula !== undefined)
      return compileAs(
        (value) => coerceAnswer(parameter, value),
        formula,
        { ...outer, feedsTotals: true },
        within(place, 'parameters', parameter.name),
      );
    const inherited = findParameter(outer.unit, parameter.name);
    if (!inherited && parameter.required && parameter.default === undefined)
      throw fault(`${include.file} needs the parameter "${parameter.name}".`, 'Give it a formula under "parameters".');
    return inherited;
  });
  const inner = descendants(unit.list).filter((list) => !list.isReport);
  const site: Site = {
    ...outer,
    unit,
    list: unit.list,
    scope: unit.list.scopes[0]!,
    includedAt: outer.includedAt ?? sourceOf(place.path!),
    bodyLists: outer.part === 'body' ? [...new Set([...inner, ...outer.bodyLists])] : outer.bodyLists,
  };
  const blocks = report.sections.flatMap((section, at): BlockPlan[] => {
    const own = { file, path: ['sections', at] };
    const body = compileBlocks(section.body, site, within(own, 'body'));
    if (section.when === undefined) return body;
    const applies = compileCondition(section.when, site, within(own, 'when'));
    return body.map((block) => ({ ...block, when: (context) => applies(context) && (block.when?.(context) ?? true) }));
  });
  outer.compilation.finished.add(unit.list);

  return unitPlan(unit, blocks, (context) => {
    const row: Row = [];
    for (const at of names.keys())
      row.push(passed[at] ? passed[at](context) : defaultOf(report, at, row, context.environment, file));
    return [[row]];
  });
}
