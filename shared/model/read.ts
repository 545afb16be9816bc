import { findNodeAtLocation, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { fault, mapFault, type Path, type Problem } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import { isRecord } from './description.ts';
import { migrate } from './migrations.ts';
import type { Report } from './report.ts';
import { validateReport } from './validate.ts';

const SYNTAX: Readonly<Record<string, string>> = {
  ValueExpected: 'a value is missing',
  CommaExpected: 'a comma is missing',
  ColonExpected: 'a colon is missing',
  PropertyNameExpected: 'a key in double quotes is missing, or a comma is one too many',
  CloseBraceExpected: 'a } is missing',
  CloseBracketExpected: 'a ] is missing',
  UnexpectedEndOfString: 'a text is not closed',
  InvalidCommentToken: 'JSON has no comments',
  EndOfFileExpected: 'something follows the end',
};

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split(/\r\n?|\n/).length;

function checkDepth(text: string): void {
  let depth = 0;
  let isQuoted = false;
  for (let at = 0; at < text.length; at++) {
    const char = text[at]!;
    if (char === '"') isQuoted = !isQuoted;
    else if (isQuoted) at += char === '\\' ? 1 : 0;
    else depth += char === '{' || char === '[' ? 1 : char === '}' || char === ']' ? -1 : 0;
    if (depth > LIMITS.reportDepth)
      throw fault(
        `A report may nest ${LIMITS.reportDepth} levels deep at most.`,
        'Move the inner parts to an included report.',
        { place: { line: lineAt(text, at) } },
      );
  }
}

function parseJson(text: string): unknown {
  checkDepth(text);
  try {
    return JSON.parse(text);
  } catch {
    // The second parser is slower, but it says where the fault is.
    const errors: ParseError[] = [];
    parseTree(text, errors, { disallowComments: true });
    const reason = errors[0] && SYNTAX[printParseErrorCode(errors[0].error)];
    throw fault(
      `This is not valid JSON: ${reason ?? 'a character does not belong'}.`,
      'Mend that line in a text editor.',
      { place: { line: lineAt(text, errors[0]?.offset ?? 0) } },
    );
  }
}

/** The line of a path, or of the nearest part of it that the text has. */
function lineOf(text: string, path: Path): number {
  const tree = parseTree(text);
  const node = tree && path.map((_, cut) => findNodeAtLocation(tree, path.slice(0, path.length - cut))).find(Boolean);
  return lineAt(text, node?.offset ?? 0);
}

export function withLine(problem: Problem, text: string): Problem {
  const { place } = problem;
  return place?.path && !place.line ? { ...problem, place: { ...place, line: lineOf(text, place.path) } } : problem;
}

export function parseReport(text: string, file?: string): Report {
  try {
    const stored = parseJson(text);
    return validateReport(migrate(isRecord(stored) ? stored : {}));
  } catch (error) {
    throw mapFault(error, (problem) => withLine({ ...problem, place: { ...problem.place, file } }, text));
  }
}
