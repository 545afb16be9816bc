import { assertNever, fault, mapFault, suggest, type Place, type Span } from '../fault.ts';
import { sameName } from '../names.ts';
import { asTruth } from '../values/value.ts';
import type { Evaluate, HasEnvironment } from './environment.ts';
import { FUNCTIONS, findFunction } from './functions/catalog.ts';
import type { FormulaFunction } from './functions/declare.ts';
import { BY_ZERO, OPERATIONS, equals, joinTexts, negateValue } from './operators.ts';
import type { CallNode, NameNode, Node, ParameterNode } from './syntax.ts';

/** What the names of a formula mean where it stands. */
export interface Names<Context> {
  /** The formula's text and its place in the report, for messages. */
  readonly source: string;
  readonly place?: Place;
  /** Those of the report and of the program that runs it. They win over built-in ones, so that a new one of those breaks nothing. */
  readonly functions?: readonly FormulaFunction[];
  column(node: NameNode): Evaluate<Context>;
  parameter(node: ParameterNode): Evaluate<Context>;
  /** Whether a parameter is a list, so that its null means that nothing was chosen. */
  takesSeveral?(node: ParameterNode): boolean;
  /** Compiles a function that needs the report around it: a total, or a position. */
  reportCall(node: CallNode, declared: FormulaFunction): Evaluate<Context>;
}

export function pointAt(
  error: unknown,
  { start, end }: Span,
  { source, place }: Pick<Names<never>, 'source' | 'place'>,
): unknown {
  return mapFault(error, (problem) =>
    problem.span || problem.place ? problem : { ...problem, span: { start, end }, source, place },
  );
}

export function compileNode<Context extends HasEnvironment>(node: Node, names: Names<Context>): Evaluate<Context> {
  let evaluate: Evaluate<Context>;
  try {
    evaluate = compileUnguarded(node, names);
  } catch (error) {
    throw pointAt(error, node, names);
  }
  if (node.kind === 'literal' || node.kind === 'name' || node.kind === 'parameter') return evaluate;
  return (context) => {
    try {
      return evaluate(context);
    } catch (error) {
      throw pointAt(error, node, names);
    }
  };
}

function compileUnguarded<Context extends HasEnvironment>(node: Node, names: Names<Context>): Evaluate<Context> {
  switch (node.kind) {
    case 'literal':
      return () => node.value;
    case 'name':
      return names.column(node);
    case 'parameter':
      return names.parameter(node);
    case 'call':
      return compileCall(node, names);
    case 'binary':
      return compileBinary(node, names);
    case 'unary': {
      const operand = compileNode(node.operand, names);
      return (context) => {
        const value = operand(context);
        if (node.operator === 'isNull') return value === null;
        return value === null ? null : node.operator === '-' ? negateValue(value) : !asTruth(value);
      };
    }
    case 'in': {
      const sought = compileNode(node.value, names);
      const choices = node.choices.map((choice): Evaluate<Context> => {
        const evaluate = compileNode(choice, names);
        return choice.kind === 'parameter' && names.takesSeveral?.(choice)
          ? (context) => evaluate(context) ?? []
          : evaluate;
      });
      return (context) => {
        const value = sought(context);
        const candidates = choices.flatMap((choice) => choice(context));
        if (value === null) return candidates.length ? null : false;
        return (
          candidates.some((choice) => choice !== null && equals(value, choice)) ||
          (candidates.includes(null) ? null : false)
        );
      };
    }
    default:
      return assertNever(node);
  }
}

function compileBinary<Context extends HasEnvironment>(
  node: Node & { kind: 'binary' },
  names: Names<Context>,
): Evaluate<Context> {
  const { operator } = node;
  const [left, right] = [compileNode(node.left, names), compileNode(node.right, names)];
  if (operator === '&') return (context) => joinTexts(left(context), right(context));
  if (operator === 'and' || operator === 'or') {
    const decisive = operator === 'or';
    return (context) => {
      const first = asTruth(left(context));
      if (first === decisive) return first;
      const second = asTruth(right(context));
      return second === decisive || first !== null ? second : null;
    };
  }
  const operation = OPERATIONS[operator];
  const divides = operator === '/' || operator === '%';
  const { place, source } = names;
  const byZero = { ...BY_ZERO, place, source, span: { start: node.start, end: node.end } };
  return (context) => {
    const a = left(context);
    const b = right(context);
    if (a === null || b === null) return null;
    if (!divides || b !== 0) return operation(a, b, context.environment);
    context.environment.warn(byZero);
    return null;
  };
}

function compileCall<Context extends HasEnvironment>(node: CallNode, names: Names<Context>): Evaluate<Context> {
  const { functions = [] } = names;
  const declared = functions.findLast(({ name }) => sameName(name, node.name)) ?? findFunction(node.name);
  if (!declared)
    throw fault(
      `There is no function "${node.name}".`,
      suggest(
        node.name,
        [...FUNCTIONS, ...functions].map(({ name }) => name),
      ),
    );
  if (node.args.length < declared.least || node.args.length > declared.most) {
    throw fault(
      `${declared.name} cannot take ${node.args.length} argument${node.args.length === 1 ? '' : 's'}.`,
      `Write ${declared.signature}.`,
    );
  }
  return declared.bind
    ? declared.bind(node.args.map((arg) => compileNode(arg, names)))
    : names.reportCall(node, declared);
}
