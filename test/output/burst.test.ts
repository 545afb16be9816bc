import { describe, expect, test } from 'vitest';
import { statements } from '../support/customers.ts';
import { PDF_TOOLS } from '../support/pdf.ts';
import { lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

describe.skipIf(lacks(...PDF_TOOLS))('a burst to files', () => {
  const burst = (work, definition, ...args) => ['run', work.write('a.report.json', definition), '--burst', ...args];

  test('each document is the report run on its own rows', async () => {
    const work = new Workspace();
    await work.ok(...burst(work, statements(), 'byName', '-o', 'out/{name}.pdf'));
    expect(work.files('out').map((name) => work.pages(`out/${name}`))).toEqual([
      [['To Alder', '10.1', '0.2', 'Total 10.3', 'Page 1 of 1']],
      [['To Birch', '5', 'Total 5', 'Page 1 of 1']],
      [['To Cedar', '7', 'Total 7', 'Page 1 of 1']],
    ]);
  });

  test('values cannot lead out of the folder, and names that collide are numbered', async () => {
    const work = new Workspace();
    const rows = ['../up', 'A/B', 'A:B', 'a*b', 'CON'].map((name) => ({ name, amount: 1 }));
    await work.ok(...burst(work, statements(rows), 'byName', '-o', 'out/{name}.pdf'));
    expect(work.files()).toEqual(['a.report.json', 'out']);
    expect(work.files('out').filter((name) => /^a.b/i.test(name))).toEqual(['A_B-2.pdf', 'A_B.pdf', 'a_b-3.pdf']);
    expect(work.files('out')).toHaveLength(5);
    expect(work.files('out')).not.toContain('CON.pdf');
  });

  test('an unknown group is refused with the right name', async () => {
    const work = new Workspace();
    expect(await work.refusal(...burst(work, statements(), 'byNam'))).toContain('"byName"');
  });

  test("a report's own destinations stay inside the chosen folder", async () => {
    const work = new Workspace();
    work.write('a.report.json', statements(undefined, { distribution: [{ kind: 'file', name: '../a.pdf' }] }));
    expect(await work.refusal('distribute', 'a.report.json', '-o', 'out')).toContain('inside the chosen folder');
    expect(work.has('a.pdf')).toBe(false);
  });
});
