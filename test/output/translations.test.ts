import { describe, expect, test } from 'vitest';
import { band, report } from '../support/build.ts';
import { PDF_TOOLS } from '../support/pdf.ts';
import { lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

describe.skipIf(lacks(...PDF_TOOLS))('gettext catalogs', () => {
  test('texts go out, come back translated, and print with --locale', async () => {
    const work = new Workspace();
    work.write(
      'a.report.json',
      report({ body: [band('Say "hi"\n{1.5}'), band("{translate('Paid')}"), band('{2}'), band('Unsure')] }),
    );
    await work.ok('translations', 'a.report.json', '--export', 'out.po', '--locale', 'de');
    const answers = ['Sag „hallo“ {1.5}', 'Bezahlt', 'Unsicher'];
    const filled = work.read('out.po').replace(/msgstr ""(?!\n")/g, () => `msgstr "${answers.shift()}"`);
    work.write('out.po', filled.replace('msgid "Unsure"', '#, fuzzy\n$&').replaceAll('\n', '\r\n'));
    expect((await work.ok('translations', 'a.report.json', '--import', 'out.po')).stdout).toBe('de\t2 of 3\n');
    await work.ok('run', 'a.report.json', '--locale', 'de-AT');
    expect(work.pages('a.pdf')).toEqual([['Sag „hallo“ 1.5', 'Bezahlt', '2', 'Unsure']]);
  });

  test('a file that is no catalog leaves the report as it was', async () => {
    const work = new Workspace();
    const before = work.read(work.write('a.report.json', report({ body: [] })));
    expect(await work.refusal('translations', 'a.report.json', '--import', work.write('de.po', 'Hello'))).toContain(
      'de.po',
    );
    expect(work.read('a.report.json')).toBe(before);
  });
});
