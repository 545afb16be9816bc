import { AlignStartVertical, ChevronDown, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { ELEMENT_KINDS } from '../../shared/design/new-nodes.ts';
import { ALIGN_COMMANDS, BLOCK_COMMANDS, ORDER_COMMANDS, PART_COMMANDS } from '../app/menus.ts';
import { ActionButton, Button, Divider, IconButton } from '../parts/buttons.tsx';
import { MenuButton } from '../parts/menus.tsx';
import { useDesign } from './store.ts';

const buttons = (ids: readonly string[]): ReactNode => ids.map((id) => <ActionButton key={id} id={id} />);

export function Toolbar(): ReactNode {
  const zoom = useDesign((state) => state.zoom ?? state.fittedZoom);
  return (
    <div className="toolbar" role="toolbar" aria-label="Designer">
      {buttons(['save', 'undo', 'redo'])}
      <Divider />
      {buttons(ELEMENT_KINDS.filter((kind) => kind !== 'custom').map((kind) => `draw.${kind}`))}
      <MenuButton label="Add" groups={[BLOCK_COMMANDS, PART_COMMANDS]}>
        <Button look="plain" icon={Plus}>
          Add
        </Button>
      </MenuButton>
      <Divider />
      {buttons(['bold', 'italic', 'underline', 'textLeft', 'textCenter', 'textRight'])}
      <MenuButton label="Arrange" groups={[...ALIGN_COMMANDS, ORDER_COMMANDS]}>
        <IconButton icon={AlignStartVertical} label="Align and order" />
      </MenuButton>
      <span className="grow" />
      {buttons(['showFormulas', 'livePreview'])}
      <MenuButton
        label="Zoom"
        groups={[
          ['zoomIn', 'zoomOut', 'zoomActual', 'zoomFit'],
          ['showGrid', 'snap'],
        ]}
      >
        <Button look="plain">
          {Math.round(zoom * 100)}%<ChevronDown aria-hidden />
        </Button>
      </MenuButton>
      <Divider />
      {buttons(['print', 'mail'])}
      <ActionButton id="preview" look="primary">
        Preview
      </ActionButton>
    </div>
  );
}
