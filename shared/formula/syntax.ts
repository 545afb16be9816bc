import type { Span } from '../fault.ts';
import type { Value } from '../values/value.ts';

export type BinaryOperator =
  '^' | '*' | '/' | '%' | '+' | '-' | '&' | '=' | '<>' | '<' | '<=' | '>' | '>=' | 'like' | 'and' | 'or';

export interface NameNode extends Span {
  readonly kind: 'name';
  readonly name: string;
  /** The dataset in `invoices.total`. */
  readonly qualifier?: string;
}

export interface ParameterNode extends Span {
  readonly kind: 'parameter';
  readonly name: string;
}

export interface CallNode extends Span {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Node[];
}

export type Node =
  | NameNode
  | ParameterNode
  | CallNode
  | (Span & { readonly kind: 'literal'; readonly value: Value })
  | (Span & { readonly kind: 'unary'; readonly operator: '-' | 'not' | 'isNull'; readonly operand: Node })
  | (Span & { readonly kind: 'binary'; readonly operator: BinaryOperator; readonly left: Node; readonly right: Node })
  | (Span & { readonly kind: 'in'; readonly value: Node; readonly choices: readonly Node[] });

export const KEYWORDS: readonly string[] = ['and', 'or', 'not', 'in', 'like', 'is', 'true', 'false', 'null'];

function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'call':
      return node.args;
    case 'unary':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'in':
      return [node.value, ...node.choices];
    default:
      return [];
  }
}

export function nodesOf(node: Node): Node[] {
  return [node, ...childrenOf(node).flatMap(nodesOf)];
}

export function literalText(node: Node | undefined): string | undefined {
  return node?.kind === 'literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** A column's or a dataset's name as a formula writes it. */
export function writeName(name: string): string {
  const isPlain = /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(name) && !KEYWORDS.includes(name.toLowerCase());
  return isPlain ? name : `[${name.replaceAll(']', ']]')}]`;
}

export function writeText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
