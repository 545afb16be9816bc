import type { LoadedReport } from '../compile/loaded.ts';
import { requireDataset } from '../compile/outline.ts';
import { fault, suggest } from '../fault.ts';
import type { Environment } from '../formula/environment.ts';
import { compileAlone } from '../formula/standalone.ts';
import type { Dataset } from '../model/data.ts';
import type { Parameter } from '../model/parameter.ts';
import { findNamed, indexOfName, sameName } from '../names.ts';
import { valueText, type Row, type Value } from '../values/value.ts';
import { answerOf, coerceAnswer } from './values.ts';

export interface Choice {
  readonly value: string;
  readonly label: string;
}

interface Table extends Pick<Dataset, 'computed'>, Pick<Environment, 'functions'> {
  readonly name: string;
  readonly columns: readonly string[];
  readonly parameters: Readonly<Record<string, Value>>;
}

type Reader = (context: { environment: Environment; row: Row }) => Value;

/** `computed` loses each column that is being worked out, so that a circle ends as an unknown name. */
function readerOf(wanted: string, table: Table): Reader {
  const { name, columns, computed, parameters, functions } = table;
  const at = indexOfName(columns, wanted);
  if (at >= 0) return ({ row }) => row[at]!;
  const own = computed.find((column) => sameName(column.name, wanted));
  if (!own) throw fault(`There is no column "${wanted}" in ${name}.`, suggest(wanted, columns));
  const rest = { ...table, computed: computed.filter((column) => column !== own) };
  return compileAlone(own.formula, { functions, parameters, column: (node) => readerOf(node.name, rest) });
}

/** `earlier` holds the values of the parameters before this one. */
export async function choicesOf(
  loaded: LoadedReport,
  parameter: Parameter,
  earlier: Readonly<Record<string, Value>>,
  environment: Environment,
): Promise<Choice[] | undefined> {
  const { choices } = parameter;
  const choice = (value: Value, label: Value): Choice[] =>
    answerOf(coerceAnswer({ ...parameter, multiple: false }, value)).map((text) => ({
      value: text,
      label: valueText(label) || text,
    }));
  if (!choices) return undefined;
  if (Array.isArray(choices))
    return choices.flatMap((given) =>
      typeof given === 'object' ? choice(given.value, given.label) : choice(given, given),
    );

  const { name, dataset, source } = requireDataset(loaded, choices.dataset);
  if (!source?.columns) return undefined;
  const { columns } = source;
  const table = { name, columns, computed: dataset.computed, parameters: earlier, functions: environment.functions };
  const valueOf = readerOf(choices.value ?? columns[0]!, table);
  const labelOf = readerOf(choices.label ?? choices.value ?? columns[1] ?? columns[0]!, table);
  const binds = source.binds.map((bind) => {
    const bound = findNamed(earlier, bind.name);
    if (bound === undefined)
      throw fault(
        `The choices of "${parameter.name}" use :${bind.name}, which is no parameter before it.`,
        'Move that parameter up.',
      );
    return bound;
  });
  const found = new Map<string, Choice>();
  for await (const rows of source.open(binds))
    for (const row of rows)
      for (const each of choice(valueOf({ environment, row }), labelOf({ environment, row })))
        found.set(each.value, each);
  return [...found.values()];
}
