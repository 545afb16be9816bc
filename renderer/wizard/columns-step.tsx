import { Layers, Sigma } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Blueprint } from '../../shared/generate/blueprint.ts';
import type { ColumnProfile } from '../../shared/generate/profile.ts';
import { IconButton } from '../parts/buttons.tsx';
import { Checkbox } from '../parts/inputs.tsx';
import type { Choices } from './choices.ts';

interface Props {
  readonly columns: readonly ColumnProfile[];
  readonly blueprint: Blueprint | undefined;
  readonly hidden: readonly string[];
  readonly onChange: (changes: Partial<Choices>) => void;
}

const toggled = (names: readonly string[], name: string): string[] =>
  names.includes(name) ? names.filter((other) => other !== name) : [...names, name];

export function ColumnsStep({ columns, blueprint, hidden, onChange }: Props): ReactNode {
  const { groups = [], totals = [] } = blueprint ?? {};
  return (
    <section className="wizard-step">
      <h3>2. Columns, groups and totals</h3>
      {!columns.length && <p className="hint">They appear when you have chosen a table.</p>}
      {columns.length > 0 && (
        <Checkbox
          label="All columns"
          value={!hidden.length}
          onChange={() => onChange({ hidden: hidden.length ? [] : columns.slice(1).map(({ name }) => name) })}
        />
      )}
      <ul className="grow scrolls">
        {columns.map(({ name, type }, at) => (
          <li key={at} className="row tight wizard-column">
            <span className="grow clipped">
              <Checkbox
                label={name}
                value={!hidden.includes(name) || groups.includes(name)}
                onChange={() =>
                  onChange({ hidden: toggled(hidden, name), groups: groups.filter((other) => other !== name) })
                }
              />
            </span>
            {type === 'number' && (
              <IconButton
                icon={Sigma}
                label={`Total ${name}`}
                aria-pressed={totals.includes(name)}
                onPress={() => onChange({ totals: toggled(totals, name) })}
              />
            )}
            <IconButton
              icon={groups.includes(name) ? undefined : Layers}
              label={`Group by ${name}`}
              aria-pressed={groups.includes(name)}
              onPress={() => onChange({ groups: toggled(groups, name) })}
            >
              {groups.includes(name) && <span className="level" data-level={groups.indexOf(name) + 1} />}
            </IconButton>
          </li>
        ))}
      </ul>
      {columns.length > 0 && <p className="hint">Groups nest in the order in which you choose them.</p>}
    </section>
  );
}
