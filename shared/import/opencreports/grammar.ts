import { NUMBER_TOKEN, CodeReader, called, leaf, withoutDoubledQuotes, type Grammar } from '../expression.ts';

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
const QUOTED = String.raw`"(?:[^"]|"")*"|'(?:[^']|'')*'`;

const startsOperand = ({ word }: CodeReader): boolean =>
  word.kind === 'number' || word.kind === 'name' || (word.kind === 'symbol' && word.value === '(');

/** `isFunction` tells a call from a product: `x(a)` multiplies unless x is a function. */
export function grammarWith(isFunction: (name: string) => boolean): Grammar {
  return {
    token: new RegExp(
      String.raw`(?<space>\s*)(?:${NUMBER_TOKEN}|(?<name>(?:${NAME}|${QUOTED})?\.(?:${NAME}|${QUOTED})|(?!(?:and|or)\b)${NAME})|(?<text>${QUOTED})|(?<symbol>and|or|\+\+|--|\|\||&&|<<|>>|[<>=!]=|<>|[-+*/%^&|<>=!~?:(),[\]]))?`,
      'uy',
    ),
    unquote: withoutDoubledQuotes,
    levels: [
      '?',
      '|| or',
      '&& and',
      '|',
      '&',
      '= == != <>',
      '< <= > >=',
      '<< >>',
      '+ -',
      '* / %',
      '^',
      'factorial',
      'prefix',
    ].map((level) => level.replace(/^(factorial|prefix)$/, '<$1>')),
    prefixes: Object.fromEntries(['+', '-', '!', '~', '++', '--'].map((sign) => [sign, '<prefix>'])),
    operand(reader) {
      const { kind, value } = reader.word;
      if (kind === 'name' && !isFunction(value)) return leaf('name', reader.take().value);
      if (reader.accept('[')) return called('[', ...reader.list(']'));
      if (!reader.accept('|')) return undefined;
      const inner = reader.expression(reader.levelOf('|'));
      reader.expect('|');
      return called('abs', inner);
    },
    suffix(reader, left, level) {
      if (left.kind === 'text' && reader.word.kind === 'text') return leaf('text', left.value + reader.take().value);
      if (reader.isAt('++', '--')) return called(`prefix ${reader.take().value}`, left);
      if (level < reader.levelOf('<factorial>') && reader.accept('!')) return called('factorial', left);
      return startsOperand(reader) && !reader.word.followsSpace
        ? called('*', left, reader.expression(reader.levelOf('<prefix>')))
        : undefined;
    },
  };
}

/** `query."odd name"` and `.name`, as their two parts. */
export function splitName(written: string): [domain: string | undefined, name: string] {
  const [, domain, name = written] = new RegExp(`^(${NAME}|${QUOTED})?\\.(.+)$`, 'us').exec(written) ?? [];
  return [domain, /^["']/.test(name) ? withoutDoubledQuotes(name) : name];
}
