import { fault } from '../fault.ts';
import { writeName } from '../formula/syntax.ts';
import { FORMAT_VERSION, type Report } from '../model/report.ts';
import { validateReport } from '../model/validate.ts';
import { unusedName } from '../names.ts';
import { sqlName } from '../sql/binds.ts';
import type { Blueprint, LayoutName } from './blueprint.ts';
import { form, labels, letter, matrix, type Layout } from './layouts.ts';
import { band, camelName, groupName, pageFooter, titleBand, type Stored } from './pieces.ts';
import { parametersOf } from './samples.ts';
import { tableSection } from './table.ts';
import { themeStyles } from './themes.ts';

const OTHER_LAYOUTS: Partial<Record<LayoutName, Layout>> = { form, letter, labels, matrix, 'matrix-groups': matrix };
const CONNECTION = 'main';

function datasetOf({ source, columns, groups, connection, connectionName = CONNECTION }: Blueprint): Stored {
  const quoted = (name: string): string => sqlName(name, connection?.driver);
  if (!('table' in source)) return { ...(connection && { connection: connectionName }), ...source };
  const order = [...new Set([...groups, ...source.keys])].map(quoted).join(', ');
  return {
    connection: connectionName,
    sql: `select ${columns.map(({ name }) => quoted(name)).join(', ')}\nfrom ${quoted(source.table)}${order && `\norder by ${order}`}`,
  };
}

/** Drops the theme's styles that nothing uses, but keeps those that the designer gives to new fields. */
function usedStyles(styles: Stored, section: Stored): Stored {
  const mentioned = JSON.stringify(section);
  return Object.fromEntries(
    Object.entries(styles).filter(([name]) => !/Row$|^matrix|^row$/.test(name) || mentioned.includes(`"${name}"`)),
  );
}

export function generateReport(blueprint: Blueprint): Report {
  const { title, source, groups, connection, layout, theme } = blueprint;
  if (!blueprint.columns.length) throw fault('There are no columns to print.', 'Choose one at least.');
  const dataset = 'table' in source ? unusedName(camelName(source.table), ['page', 'report']) : 'rows';
  const groupNames = groups.reduce<string[]>((names, column) => [...names, groupName(column, [dataset, ...names])], []);
  const list = {
    kind: 'list',
    dataset,
    ...(!('table' in source) && { sort: groups.map((name) => ({ by: writeName(name) })) }),
  };
  const other = OTHER_LAYOUTS[layout];
  const { section, size } = other
    ? { section: other(blueprint, list, groupNames), size: 9 }
    : tableSection(blueprint, list, groupNames);
  const asked = 'table' in source ? [] : parametersOf(source.sql, blueprint.samples);
  const firstLabel = { name: 'firstLabel', type: 'number', default: 1, help: 'For a sheet that is partly used.' };

  return validateReport({
    bandwright: FORMAT_VERSION,
    title,
    parameters: [...asked, ...(layout === 'labels' ? [firstLabel] : [])],
    connections: connection ? { [blueprint.connectionName ?? CONNECTION]: connection } : {},
    datasets: { [dataset]: datasetOf(blueprint) },
    styles: usedStyles(themeStyles(theme, size), section),
    sections: [JSON.parse(JSON.stringify(section))],
  });
}

export function blankReport(): Report {
  const section = { body: [titleBand('Untitled', 180), band(40, [])], pageFooter: [pageFooter('Untitled', 180)] };
  return validateReport({
    bandwright: FORMAT_VERSION,
    title: 'Untitled',
    styles: usedStyles(themeStyles('slate'), section),
    sections: [section],
  });
}
