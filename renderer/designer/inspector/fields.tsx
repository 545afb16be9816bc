import { ArrowUp, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { inheritedValue, setKey, starterFor } from '../../../shared/design/keys.ts';
import { isOwnColumn } from '../../../shared/design/rename-column.ts';
import { kindAt } from '../../../shared/design/tree.ts';
import type { Path } from '../../../shared/fault.ts';
import {
  describeChild,
  isRecord,
  narrow,
  resolve,
  valueAt,
  type Description,
} from '../../../shared/model/description.ts';
import { isComputed } from '../../../shared/model/fields.ts';
import { STYLE_KEYS, type StyleKey } from '../../../shared/model/style.ts';
import { labelOf, unusedName } from '../../../shared/names.ts';
import { Button, IconButton } from '../../parts/buttons.tsx';
import { Checkbox, Select } from '../../parts/inputs.tsx';
import { MenuButton } from '../../parts/menus.tsx';
import { plainHelp } from '../../parts/words.ts';
import { stylesOf, useDesign } from '../store.ts';
import { useEdit } from '../use-edit.ts';
import { MIXED, type ControlProps } from './control.ts';
import { NameField } from './name-field.tsx';
import { Typed, useFileChooser } from './plain-controls.tsx';
import { Control, Property } from './property.tsx';

interface FieldsProps {
  /** The things that are edited together. */
  readonly paths: readonly Path[];
  readonly description: Description;
  readonly keys?: readonly string[];
}

const isStyleKey = (key: string): key is StyleKey => (STYLE_KEYS as string[]).includes(key);

/** Every element takes a format, since a style may bring one, but only these use it. */
const PRINTS_VALUES: readonly unknown[] = ['text', 'richText', 'chart', 'matrix'];

export function editableKeys({ properties = {} }: Description): string[] {
  const kind = properties.kind?.const;
  const isIdle = (key: string): boolean => key === 'format' && kind !== undefined && !PRINTS_VALUES.includes(kind);
  return Object.keys(properties).filter((key) => key !== 'kind' && properties[key]!.editor !== 'own' && !isIdle(key));
}

/** An entry of a list. Of the many style keys it shows those that are set, and offers the rest. */
function Entry({ paths, description }: FieldsProps): ReactNode {
  const entry = useDesign(({ report }) => valueAt(report, paths[0]!)) as Record<string, unknown> | undefined;
  const [added, setAdded] = useState<readonly string[]>([]);
  const all = editableKeys(description);
  const spare = all.filter(
    (key) =>
      all.includes('bold') &&
      (isStyleKey(key) || key === 'style') &&
      entry?.[key] === undefined &&
      !added.includes(key),
  );
  const options = spare.map((key) => ({ value: key, label: description.properties![key]!.title ?? labelOf(key) }));
  return (
    <>
      <Fields paths={paths} description={description} keys={all.filter((key) => !spare.includes(key))} />
      {spare.length > 0 && (
        <Select
          aria-label="Add a property"
          value=""
          options={[{ value: '', label: 'Add a property…' }, ...options]}
          onChange={(key) => setAdded([...added, key])}
        />
      )}
    </>
  );
}

function ListField({
  label,
  description,
  path,
  paths,
  value,
  onChange,
}: ControlProps & Pick<FieldsProps, 'paths'>): ReactNode {
  const edit = useEdit();
  // Each of the selected things keeps the entries that it has.
  const append = (entry: unknown): void =>
    edit((draft) => {
      for (const each of paths)
        setKey(draft, each.slice(0, -1), each.at(-1)!, [
          ...((valueAt(draft, each) ?? []) as unknown[]),
          structuredClone(entry),
        ]);
    });
  const chooseFile = useFileChooser(path, append);
  const items = Array.isArray(value) ? (value as unknown[]) : [];
  const item = describeChild(description, 0);
  const kinds = item.oneOf?.map(resolve) ?? [item];
  const adding = kinds.map((kind) => ({
    label: kind.title ?? label,
    run: kind.editor === 'file' ? chooseFile : () => append(starterFor(kind)),
  }));
  const add = (
    <IconButton
      look="small"
      icon={Plus}
      label={`Add to ${label.toLowerCase()}`}
      onPress={item.oneOf ? undefined : adding[0]!.run}
    />
  );
  const isForm = kinds[0]!.properties !== undefined;
  const replaced = (at: number, count: number, ...others: unknown[]): unknown[] | undefined =>
    items.length - count + others.length ? items.toSpliced(at, count, ...others) : undefined;
  return (
    <div className="nested" role="group" aria-label={label}>
      <div className="row" title={plainHelp(description.description)}>
        <span className="grow quiet">
          {label}
          {value === MIXED && ' (mixed)'}
        </span>
        {item.oneOf ? (
          <MenuButton label={label} groups={[adding]}>
            {add}
          </MenuButton>
        ) : (
          add
        )}
      </div>
      {items.map((entry, at) => (
        <div key={at} className={isForm ? 'entry' : 'row tight'}>
          {item.oneOf && <strong>{narrow(item, entry).title}</strong>}
          {isForm ? (
            <Entry paths={paths.map((each) => [...each, at])} description={narrow(item, entry)} />
          ) : (
            <Control
              label={`${label} ${at + 1}`}
              description={item}
              path={[...path, at]}
              value={entry}
              onChange={(changed) => changed !== undefined && onChange(replaced(at, 1, changed))}
            />
          )}
          <span className="row tight entry-tools">
            {at > 0 && (
              <IconButton
                look="small"
                icon={ArrowUp}
                label="Move this entry up"
                onPress={() => onChange(replaced(at - 1, 2, entry, items[at - 1]))}
              />
            )}
            <IconButton
              look="small"
              icon={Trash2}
              label="Remove this entry"
              isDisabled={items.length <= (description.minItems ?? 0)}
              onPress={() => onChange(replaced(at, 1))}
            />
          </span>
        </div>
      ))}
    </div>
  );
}

function RecordField({ label, description, path, value, onChange }: ControlProps): ReactNode {
  const entries = Object.entries(isRecord(value) ? value : {});
  const names = entries.map(([name]) => name);
  const item = describeChild(description, '');
  const Value = item.type === 'object' ? RecordField : Control;
  const put = (at: number, ...entry: [string, unknown][]): void =>
    onChange(Object.fromEntries(entries.toSpliced(at, 1, ...entry)));
  return (
    <div className="nested" role="group" aria-label={label}>
      <div className="row">
        <span className="grow quiet">{label}</span>
        <IconButton
          look="small"
          icon={Plus}
          label={`Add to ${label.toLowerCase()}`}
          onPress={() => put(entries.length, [unusedName('name', names), starterFor(item)])}
        />
      </div>
      {entries.map(([name, entry], at) => (
        <div key={at} className={Value === Control ? 'row tight' : 'entry'}>
          <Typed
            label={`Name of entry ${at + 1}`}
            text={name}
            onType={(text) => text !== '' && (text === name || !names.includes(text)) && (put(at, [text, entry]), true)}
          />
          <Value
            label={name}
            description={item}
            path={[...path, name]}
            value={entry}
            onChange={(changed) => put(at, [name, changed ?? ''])}
          />
          <span className="row tight entry-tools">
            <IconButton look="small" icon={Trash2} label={`Remove ${name}`} onPress={() => put(at)} />
          </span>
        </div>
      ))}
    </div>
  );
}

function ObjectField({
  label,
  description,
  value,
  onChange,
  paths,
}: ControlProps & { readonly paths: readonly Path[] }): ReactNode {
  const isThere = useDesign(({ report }) => paths.every((path) => valueAt(report, path) !== undefined));
  const isOptional = description.default === undefined && paths[0]!.at(-1) !== 'page';
  return (
    <>
      {isOptional && (
        <div title={plainHelp(description.description)}>
          <Checkbox
            label={label}
            value={value !== undefined}
            onChange={(isOn) => onChange(isOn ? starterFor(description) : undefined)}
          />
        </div>
      )}
      {isThere && <Fields paths={paths} description={description} />}
      {value === MIXED && !isThere && <Button onPress={() => onChange(starterFor(description))}>Set for all</Button>}
    </>
  );
}

/** Controls for the keys of whatever the model describes. A new kind of element needs nothing here. */
export function Fields({ paths, description, keys = editableKeys(description) }: FieldsProps): ReactNode {
  const report = useDesign((state) => state.report);
  const edit = useEdit();
  const styles = stylesOf({ report, sketch: useDesign((state) => state.sketch) });
  const nodes = paths.map((path) => valueAt(report, path) as Record<string, unknown> | undefined);
  const [first] = nodes;
  const kind = kindAt(paths[0]!);
  return (
    first &&
    keys.map((key) => {
      if (key === 'name' && paths.length === 1 && isOwnColumn(paths[0]!))
        return <NameField key={key} path={paths[0]!} />;
      const child = describeChild(description, key);
      const isRequired = description.required?.includes(key) ?? false;
      const path = [...paths[0]!, key];
      const inherited =
        isStyleKey(key) && kind && 'border' in description.properties!
          ? inheritedValue(
              styles,
              (first.style ?? first.basedOn) as string | undefined,
              key,
              kind === 'element' || (kind === 'style' && paths[0]![1] !== 'default'),
            )
          : undefined;
      const props: ControlProps = {
        label: description.properties![key]!.title ?? labelOf(key),
        description: child,
        path,
        isOptional: !isRequired && child.default === undefined,
        inherited: isComputed(inherited) ? 'Computed' : inherited,
        value: nodes.every((node) => JSON.stringify(node?.[key]) === JSON.stringify(first[key])) ? first[key] : MIXED,
        onChange(value) {
          const given = value ?? (isRequired && child.editor === 'formula' ? '' : undefined);
          if (given !== undefined || !isRequired)
            edit(
              (draft) => paths.forEach((each) => setKey(draft, each, key, given)),
              typeof given === 'boolean' || Array.isArray(given) ? undefined : JSON.stringify(path),
            );
        },
      };
      if (child.type === 'array') return <ListField key={key} {...props} paths={paths.map((each) => [...each, key])} />;
      if (child.properties) return <ObjectField key={key} {...props} paths={paths.map((each) => [...each, key])} />;
      return child.type === 'object' ? (
        <RecordField key={key} {...props} />
      ) : (
        <Property key={key} {...props} fallback={isRequired ? 10 : undefined} />
      );
    })
  );
}
