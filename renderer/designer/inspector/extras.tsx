import { ImagePlus, PencilRuler, PlugZap } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { setKey } from '../../../shared/design/keys.ts';
import { sectionAround } from '../../../shared/design/tree.ts';
import { type Path } from '../../../shared/fault.ts';
import { LABEL_SHEETS, labelPage } from '../../../shared/generate/labels.ts';
import type { Include, List } from '../../../shared/model/blocks.ts';
import { describeType, resolve, valueAt } from '../../../shared/model/description.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { designFile } from '../../app/documents.ts';
import { app } from '../../app/store.ts';
import { call } from '../../parts/bridge.ts';
import { Button } from '../../parts/buttons.tsx';
import { Problems } from '../../parts/feedback.tsx';
import { Select } from '../../parts/inputs.tsx';
import { complain } from '../../parts/notices.ts';
import { counted } from '../../parts/words.ts';
import { useDesign } from '../store.ts';
import { useEdit } from '../use-edit.ts';
import { useSchema } from '../use-schema.ts';
import { Fields } from './fields.tsx';

// The few things about a node that are more than setting a key.

interface Props {
  readonly path: Path;
}

export function ConnectionTest({ path }: Props): ReactNode {
  const isServer = useDesign(({ report }) => !report.connections[path[1]!]?.file);
  const file = useDesign((state) => state.file);
  const { value, problems, isBusy, reload } = useSchema(
    file,
    useDesign((state) => state.report.connections),
    String(path[1]),
  );
  return (
    <>
      <div className="row">
        <Button icon={PlugZap} onPress={reload}>
          Test
        </Button>
        {isServer && (
          <Button onPress={() => app.setState({ servers: { name: String(path[1]), onSaved: reload } })}>Set up…</Button>
        )}
        <span className="hint" role="status">
          {isBusy ? 'Connecting…' : value && `Connected: ${counted(value.tables.length, 'table')}.`}
        </span>
      </div>
      <Problems problems={problems} file={file} onAllowed={reload} />
    </>
  );
}

export function OpenInclude({ path }: Props): ReactNode {
  const from = useDesign((state) => state.file);
  const named = useDesign(({ report }) => (valueAt(report, path) as Include).file);
  return (
    <Button
      icon={PencilRuler}
      onPress={() => void call('report.follow', { from, named }).then(designFile).catch(complain)}
    >
      Open that report
    </Button>
  );
}

export function LabelSheets({ path }: Props): ReactNode {
  const edit = useEdit();
  const apply = (index: string): void =>
    edit((report) => {
      const sheet = LABEL_SHEETS[Number(index)]!;
      const list = valueAt(report, path) as List;
      sectionAround(report, path)!.node.page = labelPage(sheet);
      list.columns = {
        balance: false,
        headerInEach: false,
        start: list.columns?.start ?? 1,
        count: sheet.across,
        gap: sheet.gap,
        order: 'across',
      };
      if (list.detail[0]?.kind === 'band') list.detail[0].height = sheet.height;
    });
  return (
    <Select
      aria-label="Sheet of labels"
      value=""
      options={[
        { value: '', label: 'Set up for a sheet of labels…' },
        ...LABEL_SHEETS.map(({ name }, at) => ({ value: String(at), label: name })),
      ]}
      onChange={apply}
    />
  );
}

function ListedChoices({
  choices,
  onChange,
}: {
  readonly choices: Extract<Parameter['choices'], unknown[]>;
  readonly onChange: (choices: Parameter['choices']) => void;
}): ReactNode {
  const [typed, setTyped] = useState<string>();
  const take = (text: string): void => {
    setTyped(text);
    onChange(
      text
        .split('\n')
        .filter((line) => line.trim())
        .map((line) => {
          const [value = '', label] = line.split('|').map((part) => part.trim());
          return label ? { value, label } : value;
        }),
    );
  };
  const text = choices
    .map((choice) => (typeof choice === 'object' ? `${choice.value} | ${choice.label}` : String(choice)))
    .join('\n');
  return (
    <textarea
      className="input"
      aria-label="Choices, one on each line"
      placeholder={'value\nvalue | label'}
      value={typed ?? text}
      onChange={({ target }) => take(target.value)}
      onBlur={() => setTyped(undefined)}
    />
  );
}

export function Choices({ path }: Props): ReactNode {
  const { choices } = useDesign(({ report }) => valueAt(report, path)) as Parameter;
  const [dataset] = Object.keys(useDesign((state) => state.report.datasets));
  const edit = useEdit();
  const set = (given: Parameter['choices'], mergeKey?: string): void =>
    edit((report) => void ((valueAt(report, path) as Parameter).choices = given), mergeKey);
  const options = [
    { value: 'any', label: 'Any value' },
    { value: 'list', label: 'From a list' },
    ...(dataset ? [{ value: 'query', label: 'From a dataset' }] : []),
  ];
  return (
    <>
      <Select
        aria-label="Choices"
        value={!choices ? 'any' : Array.isArray(choices) ? 'list' : 'query'}
        options={options}
        onChange={(kind) => set(kind === 'any' ? undefined : kind === 'list' ? [] : { dataset: dataset! })}
      />
      {Array.isArray(choices) ? (
        <ListedChoices choices={choices} onChange={(given) => set(given, 'choices')} />
      ) : (
        choices && (
          <Fields
            paths={[[...path, 'choices']]}
            description={resolve(describeType('parameter').properties!.choices!.anyOf![1]!)}
          />
        )
      )}
    </>
  );
}

export function EmbedImage({ path }: Props): ReactNode {
  const edit = useEdit();
  const embed = (address: string | undefined): void =>
    void (address && edit((report) => setKey(report, path, 'source', address)));
  return (
    <Button icon={ImagePlus} onPress={() => void call('file.embed', {}).then(embed, complain)}>
      Embed an image…
    </Button>
  );
}
