import path from 'node:path';

/** `reports/sales.report.json` is called "sales". */
export function reportName(file: string): string {
  return path.basename(file).replace(/(\.report)?\.json$/i, '');
}
