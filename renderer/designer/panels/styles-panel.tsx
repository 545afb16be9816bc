import { Paintbrush, Palette } from 'lucide-react';
import { useContext, type ReactNode } from 'react';
import { setKey } from '../../../shared/design/keys.ts';
import { kindAt, samePath } from '../../../shared/design/tree.ts';
import { ActionButton } from '../../parts/buttons.tsx';
import { DesignContext, select, useDesign } from '../store.ts';
import { useEdit } from '../use-edit.ts';
import { Row, Topic } from './rows.tsx';

export function StylesPanel(): ReactNode {
  const design = useContext(DesignContext);
  const styles = useDesign((state) => state.report.styles);
  const selection = useDesign((state) => state.selection);
  const edit = useEdit();
  const elements = selection.filter((path) => kindAt(path) === 'element');
  return (
    <div className="scrolls tree">
      <Topic title="Named styles" action={<ActionButton id="addStyle" look="small" />}>
        {Object.entries(styles).map(([name, { basedOn }]) => (
          <Row
            key={name}
            icon={Palette}
            label={name}
            aside={basedOn && `on ${basedOn}`}
            isSelected={selection.some((path) => samePath(path, ['styles', name]))}
            onPress={() => select(design, [['styles', name]])}
            menu={
              elements.length
                ? [
                    {
                      label: 'Apply to the selection',
                      icon: Paintbrush,
                      run: () => edit((report) => elements.forEach((path) => setKey(report, path, 'style', name))),
                    },
                  ]
                : undefined
            }
          />
        ))}
        <li className="hint tree-hint">
          Every element starts from the style named default. A new style takes the look of the selected element.
        </li>
      </Topic>
    </div>
  );
}
