import { Database, Eye, KeyRound, Layers, Plus, Sigma, SlidersHorizontal, Table2, TextCursorInput } from 'lucide-react';
import { useContext, type ReactNode } from 'react';
import type { Table } from '../../../shared/data/schema.ts';
import { carryTotal } from '../../../shared/design/carried-totals.ts';
import { groupBy } from '../../../shared/design/data-fields.ts';
import { isBandStrip } from '../../../shared/design/strips.ts';
import { listsAround, samePath, startsWith } from '../../../shared/design/tree.ts';
import type { Path } from '../../../shared/fault.ts';
import { writeName } from '../../../shared/formula/syntax.ts';
import { camelName } from '../../../shared/generate/pieces.ts';
import type { ColumnProfile } from '../../../shared/generate/profile.ts';
import { allBlocks } from '../../../shared/model/visit.ts';
import { sameName } from '../../../shared/names.ts';
import { sqlName } from '../../../shared/sql/binds.ts';
import { ActionButton, IconButton } from '../../parts/buttons.tsx';
import { useAction } from '../../parts/command.ts';
import { Problems } from '../../parts/feedback.tsx';
import { MenuButton } from '../../parts/menus.tsx';
import { READY_WIDTH, addBelow, dropAt, type Dragged } from '../canvas/dropping.ts';
import { roomAt } from '../commands/declare.ts';
import { addDataset } from '../commands/data.ts';
import { iconOf } from '../icons.ts';
import { columnsIn, DesignContext, select, useDesign, type Design } from '../store.ts';
import { tryEdit } from '../use-edit.ts';
import { useSchema } from '../use-schema.ts';
import { Row, Topic } from './rows.tsx';

const READY_MADE: readonly (Dragged & { readonly label: string })[] = [
  { label: 'Page x of y', text: 'Page {page()} of {pages()}' },
  { label: "Today's date", text: '{today()}', format: 'd MMMM yyyy' },
  { label: 'Row number', text: '{row()}' },
  { label: 'Count of rows', text: '{count()}' },
];

function listOf(design: Design, dataset: string): Path | undefined {
  const { report, selection } = design.getState();
  return [...listsAround(report, selection[0] ?? []), ...allBlocks(report)].find(
    ({ node }) => node.kind === 'list' && sameName(node.dataset, dataset),
  )?.path;
}

/** Does by keyboard what a drag does: it drops at the end of the selected band, or of the dataset's detail. */
function addToReport(design: Design, dragged: Dragged): void {
  const { board, selection } = design.getState();
  const bands = board.strips.filter(isBandStrip);
  const list = 'dataset' in dragged ? listOf(design, dragged.dataset) : undefined;
  const strip =
    bands.findLast(({ path }) => startsWith(selection[0] ?? [], path)) ??
    bands.find(({ path }) => list && startsWith(path, [...list, 'detail'])) ??
    bands.findLast(({ path }) => path[2] === 'body');
  const end = Math.max(
    strip?.x ?? 0,
    ...board.boxes.filter((box) => box.strip === strip).map(({ x, width }) => x + width),
  );
  if ('text' in dragged && strip && end + READY_WIDTH > strip.x + strip.width)
    return addBelow(design, dragged, strip.path);
  dropAt(design, dragged, end, (strip?.y ?? 0) + 1);
}

function ColumnRow({ dataset, column }: { readonly dataset: string; readonly column: ColumnProfile }): ReactNode {
  const design = useContext(DesignContext);
  const hasList = useDesign(({ report }) =>
    allBlocks(report).some(({ node }) => node.kind === 'list' && sameName(node.dataset, dataset)),
  );
  const dragged = { dataset, column: column.name };
  const add = (): void => addToReport(design, dragged);
  const group = (): void =>
    tryEdit(design, (report, state) =>
      groupBy(
        report,
        listOf(design, dataset)!,
        column,
        columnsIn(state, dataset),
        roomAt(state, listOf(design, dataset)),
      ),
    );
  const carry = (): void =>
    tryEdit(design, (report, state) =>
      carryTotal(report, listOf(design, dataset)!, column, roomAt(state, listOf(design, dataset))),
    );
  return (
    <Row
      icon={iconOf(column.type)}
      label={column.name}
      dragged={dragged}
      onOpen={add}
      menu={[
        { label: 'Add to the report', icon: Plus, run: add },
        ...(hasList ? [{ label: 'Group by this', icon: Layers, run: group }] : []),
        ...(hasList && column.type === 'number'
          ? [{ label: 'Carry its total from page to page', icon: Sigma, run: carry }]
          : []),
      ]}
    />
  );
}

function TableRow({
  table,
  tables,
  connection,
}: {
  readonly table: Table;
  readonly tables: readonly Table[];
  readonly connection: string;
}): ReactNode {
  const design = useContext(DesignContext);
  const driver = useDesign(({ report }) => report.connections[connection]?.driver);
  const quoted = (name: string): string => sqlName(name, driver);
  const own = quoted(table.name);
  const query = (rest = '', columns = '*', prefix = ''): void => {
    const keys = table.columns
      .filter(({ isKey }) => isKey)
      .map(({ name }) => prefix + quoted(name))
      .join(', ');
    addDataset(design, camelName(table.name), {
      connection,
      sql: `select ${columns}\nfrom ${own}${rest}${keys && `\norder by ${keys}`}`,
    });
  };
  const asJoin = table.foreignKeys.map(({ table: parent, columns, targets }) => {
    const other = parent === table.name ? 'parent' : quoted(parent);
    const added = (tables.find(({ name }) => name === parent)?.columns ?? [])
      .filter(({ name }) => !targets.includes(name))
      .map(
        ({ name }) =>
          `${other}.${quoted(name)}${table.columns.some((column) => sameName(column.name, name)) ? ` as ${quoted(`${parent}_${name}`)}` : ''}`,
      );
    const on = columns.map((column, at) => `${other}.${quoted(targets[at]!)} = ${own}.${quoted(column)}`).join(' and ');
    return {
      label: `New query: with its ${parent}`,
      run: () =>
        query(
          `\nleft join ${quoted(parent)}${parent === table.name ? ` ${other}` : ''} on ${on}`,
          [`${own}.*`, ...added].join(', '),
          `${own}.`,
        ),
    };
  });
  const asChild = table.foreignKeys.map(({ table: parent, columns, targets }) => ({
    label: `New query: the rows of one ${parent}`,
    run: () =>
      query(`\nwhere ${columns.map((column, at) => `${quoted(column)} = :${writeName(targets[at]!)}`).join(' and ')}`),
  }));
  return (
    <Row
      icon={table.isView ? Eye : Table2}
      label={table.name}
      onOpen={() => query()}
      menu={[{ label: 'New query: all its rows', run: () => query() }, ...asJoin, ...asChild]}
    >
      {table.columns.map(({ name, type, isKey }) => (
        <li key={name} className="tree-row tree-note">
          {isKey && <KeyRound aria-label="Key" />}
          <span className="clipped">{name}</span>
          <span className="hint">{type.toLowerCase()}</span>
        </li>
      ))}
    </Row>
  );
}

function Tables({ connection }: { readonly connection: string }): ReactNode {
  const file = useDesign((state) => state.file);
  const { value, problems, reload } = useSchema(
    file,
    useDesign((state) => state.report.connections),
    connection,
  );
  return (
    <>
      {problems.length > 0 && (
        <li>
          <Problems problems={problems} file={file} onAllowed={reload} />
        </li>
      )}
      {value?.tables.map((table) => (
        <TableRow key={table.name} table={table} tables={value.tables} connection={connection} />
      ))}
    </>
  );
}

function AddMenu({ label, ids }: { readonly label: string; readonly ids: readonly string[] }): ReactNode {
  return (
    <MenuButton label={label} groups={[ids]}>
      <IconButton look="small" icon={Plus} label={label} />
    </MenuButton>
  );
}

function AddButton({ id }: { readonly id: string }): ReactNode {
  const { label, isEnabled, run } = useAction(id);
  return <IconButton look="small" icon={Plus} label={label} isDisabled={!isEnabled} onPress={run} />;
}

export function DataPanel(): ReactNode {
  const design = useContext(DesignContext);
  const datasets = useDesign((state) => state.report.datasets);
  const connections = Object.keys(useDesign((state) => state.report.connections));
  const parameters = useDesign((state) => state.report.parameters);
  const columns = useDesign((state) => state.sketch?.columns);
  const selection = useDesign((state) => state.selection);
  const node = (...path: Path): { isSelected: boolean; onPress: () => void } => ({
    isSelected: selection.some((other) => samePath(other, path)),
    onPress() {
      select(design, [path]);
      if (path[0] === 'datasets') design.setState({ drawer: 'Rows', dataset: String(path[1]) });
    },
  });
  const text = (dragged: Dragged): { dragged: Dragged; onOpen: () => void } => ({
    dragged,
    onOpen: () => addToReport(design, dragged),
  });
  const computedColumn = (name: string): ColumnProfile => ({
    name,
    label: name,
    type: 'text',
    format: undefined,
    isAmount: false,
    width: 24,
    leastWidth: 12,
  });
  return (
    <div className="scrolls tree">
      <Topic title="Datasets" action={<AddMenu label="Add a dataset" ids={['addDataset', 'addFile', 'addRows']} />}>
        {!Object.keys(datasets).length && (
          <li className="hint tree-hint">
            {connections.length
              ? 'Double-click a table below, or write a query.'
              : 'Connect to a database, or add a file.'}
          </li>
        )}
        {Object.entries(datasets).map(([name, { computed }]) => (
          <Row
            key={name}
            icon={Table2}
            label={name}
            startsOpen
            dragged={{ dataset: name }}
            {...node('datasets', name)}
            menu={[{ label: 'Add as a list', icon: Plus, run: () => addToReport(design, { dataset: name }) }]}
          >
            {[
              ...(columns?.[name] ?? []),
              ...computed
                .filter((own) => !columns?.[name]?.some((column) => column.name === own.name))
                .map((own) => computedColumn(own.name)),
            ].map((column, at) => (
              <ColumnRow key={at} dataset={name} column={column} />
            ))}
          </Row>
        ))}
      </Topic>
      <Topic title="Parameters" action={<AddButton id="addParameter" />}>
        {parameters.map(({ name, type }, at) => (
          <Row
            key={name}
            icon={SlidersHorizontal}
            label={name}
            aside={type}
            {...text({ text: `{:${writeName(name)}}` })}
            {...node('parameters', at)}
          />
        ))}
      </Topic>
      <Topic title="Ready-made">
        {READY_MADE.map(({ label, ...dragged }) => (
          <Row
            key={label}
            icon={label.startsWith('Count') ? Sigma : TextCursorInput}
            label={label}
            {...text(dragged)}
          />
        ))}
      </Topic>
      <Topic title="Connections" action={<AddMenu label="Add a connection" ids={['addConnection', 'addServer']} />}>
        {!connections.length && (
          <li className="tree-hint">
            <ActionButton id="addConnection">Connect…</ActionButton>
          </li>
        )}
        {connections.map((name) => (
          <Row
            key={name}
            icon={Database}
            label={name}
            startsOpen={!Object.keys(datasets).length}
            {...node('connections', name)}
          >
            <Tables connection={name} />
          </Row>
        ))}
      </Topic>
    </div>
  );
}
