import type { Report } from '../model/report.ts';
import { allBlocks, allElements } from '../model/visit.ts';
import { parseXml } from '../xml/document.ts';
import { ImportAccount, type Unchecked, type Loss, type FileSurroundings } from './account.ts';
import { importNcReport } from './ncreport/import.ts';
import { importOpenCReports } from './opencreports/import.ts';
import { importOracle } from './oracle/import.ts';
import { importPhpReports } from './phpreports/import.ts';
import { attribute, isNamed, notADefinition } from './pieces.ts';
import { rowsOfDump, type RepgenRow } from './repgen/dump.ts';
import { importRepgen } from './repgen/import.ts';
import { settle, type Host } from './settle.ts';

export interface Imported {
  readonly tool: string;
  readonly report: Report;
  readonly losses: readonly Loss[];
}

export interface ImportOptions extends Host {
  readonly surroundings: FileSurroundings;
  /** For a definition that has none. */
  readonly title: string;
  /** Which report of a REPGEN table. */
  readonly name?: string;
}

/** A JSP page holds Oracle's XML in a comment. What lies before it is blanked, so that lines keep their numbers. */
function definitionIn(text: string): string {
  const start = /<rw:(report|objects)\b/.test(text) ? text.search(/<report[\s>]/) : -1;
  return start < 0 || /^\s*(<\?xml[^>]*>\s*)?(<!--[^]*?-->\s*)*$/.test(text.slice(0, start))
    ? text
    : text.slice(0, start).replace(/[^\n]/g, '') +
        text.slice(start, text.lastIndexOf('</report>') + '</report>'.length);
}

function draftOf(
  source: string | readonly RepgenRow[],
  account: ImportAccount,
  { surroundings, name }: ImportOptions,
): [tool: string, draft: Unchecked] {
  if (typeof source !== 'string' || !source.trimStart().startsWith('<'))
    return ['REPGEN', importRepgen(typeof source === 'string' ? rowsOfDump(source) : source, account, name)];
  const root = parseXml(definitionIn(source));
  const has = (...names: string[]): boolean => root.children.some((child) => isNamed(child, ...names));
  if (root.name === 'NCReport') return ['NCReport', importNcReport(root, account, surroundings)];
  if (isNamed(root, 'report') && (has('data', 'layout') || attribute(root, 'DTDVersion')))
    return ['Oracle Reports', importOracle(root, account, surroundings)];
  if (root.name === 'REPORT' && !has('Detail')) return ['PHPReports', importPhpReports(root, account, surroundings)];
  if (isNamed(root, 'OpenCReport', 'Part', 'Report'))
    return [isNamed(root, 'OpenCReport') ? 'OpenCReports' : 'RLIB', importOpenCReports(root, account, surroundings)];
  throw notADefinition();
}

/** Recognises a definition by its content. */
export async function importDefinition(
  source: string | readonly RepgenRow[],
  options: ImportOptions,
): Promise<Imported> {
  const account = new ImportAccount();
  const [tool, draft] = draftOf(source, account, options);
  const report = await settle({ bandwright: 1, ...draft, title: draft.title || options.title }, account, options);
  return { tool, report, losses: account.losses.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)) };
}

/** What was carried over, in a line. */
export function describeImport({ tool, report, losses }: Imported): string {
  const blocks = allBlocks(report).map(({ node }) => node);
  const counts = {
    dataset: Object.keys(report.datasets).length,
    parameter: report.parameters.length,
    group: blocks.flatMap((block) => (block.kind === 'list' ? block.groups : [])).length,
    band: blocks.filter(({ kind }) => kind === 'band').length,
    element: allElements(report).length,
  };
  const carried = Object.entries(counts).flatMap(([unit, count]) =>
    count ? `${count} ${unit}${count === 1 ? '' : 's'}` : [],
  );
  return `Imported from ${tool}: ${carried.join(', ') || 'nothing that prints'}. ${losses.length ? `Not carried over, or changed: ${losses.length}.` : 'Nothing was left out.'}`;
}
