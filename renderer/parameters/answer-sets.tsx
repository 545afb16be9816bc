import { Bookmark, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Answers } from '../../shared/parameters/form.ts';
import { call } from '../parts/bridge.ts';
import { Button, IconButton } from '../parts/buttons.tsx';
import { Select } from '../parts/inputs.tsx';
import { complain } from '../parts/notices.ts';
import { useCall } from '../parts/use-call.ts';

interface Props {
  readonly file: string;
  readonly answers: Answers;
  readonly onChange: (answers: Answers) => void;
}

/** Answers that the user keeps under a name. */
export function AnswerSets({ file, answers, onChange }: Props): ReactNode {
  const { value: sets = {}, reload } = useCall('form.answerSets', { file });
  const [name, setName] = useState<string>();
  const chosen = Object.keys(sets).find((key) => JSON.stringify(sets[key]) === JSON.stringify(answers));
  const keep = (key: string, kept: Answers | undefined): void => {
    setName(undefined);
    call('form.keepAnswers', { file, name: key, answers: kept }).then(reload, complain);
  };
  if (name !== undefined)
    return (
      <form
        className="row answer-sets"
        onSubmit={(event) => (event.preventDefault(), name.trim() ? keep(name.trim(), answers) : setName(undefined))}
      >
        <input
          className="input grow"
          aria-label="Name for these answers"
          placeholder="A name"
          autoFocus
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <Button type="submit">Keep</Button>
      </form>
    );
  const options = [
    { value: '', label: 'Saved answers…' },
    ...Object.keys(sets).map((key) => ({ value: key, label: key })),
  ];
  return (
    <div className="row tight answer-sets">
      {options.length > 1 && (
        <Select
          aria-label="Saved answers"
          value={chosen ?? ''}
          options={options}
          onChange={(key) => key && onChange(sets[key]!)}
        />
      )}
      {chosen ? (
        <IconButton icon={Trash2} label={`Forget ${chosen}`} onPress={() => keep(chosen, undefined)} />
      ) : (
        Object.keys(answers).length > 0 && (
          <Button look="plain" icon={Bookmark} aria-label="Save these answers" onPress={() => setName('')}>
            {options.length > 1 ? 'Save' : 'Save these answers'}
          </Button>
        )
      )}
    </div>
  );
}
