// What XLSX and DOCX share: the Open Packaging Conventions.
import { escapeXml } from '../../shared/page/svg.ts';
import { ZipWriter } from './zip.ts';

export const XML_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SCHEMAS = 'http://schemas.openxmlformats.org';
export const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** Unless `ids` are given, that of each is `r` and its index. */
export function relationsXml(
  relations: readonly (readonly [type: string, target: string])[],
  ids: readonly string[] = [],
): string {
  const entries = relations.map(
    ([type, target], at) =>
      `<Relationship Id="${ids[at] ?? `r${at}`}" Type="${RELATIONS}/${type}" Target="${escapeXml(target)}"/>`,
  );
  return `${XML_HEAD}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${entries.join('')}</Relationships>`;
}

/** The first part is the main one. */
export function finishPackage(zip: ZipWriter, parts: readonly (readonly [name: string, type: string])[]): void {
  const defaults = Object.entries({
    rels: 'application/vnd.openxmlformats-package.relationships+xml',
    xml: 'application/xml',
    png: 'image/png',
  });
  const types = [
    ...defaults.map(([extension, type]) => `<Default Extension="${extension}" ContentType="${type}"/>`),
    ...parts.map(
      ([name, type]) =>
        `<Override PartName="/${name}" ContentType="application/vnd.openxmlformats-officedocument.${type}+xml"/>`,
    ),
  ];
  zip.add('_rels/.rels', relationsXml([['officeDocument', parts[0]![0]]]));
  zip.add(
    '[Content_Types].xml',
    `${XML_HEAD}<Types xmlns="${SCHEMAS}/package/2006/content-types">${types.join('')}</Types>`,
  );
  zip.end();
}

export const hex = (color: string): string => color.slice(1).toUpperCase();
