import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseReport } from '../../shared/model/read.ts';
import { writeReport } from '../../shared/model/write.ts';
import { PDF_TOOLS, pdfText } from '../support/pdf.ts';
import { ROOT, example, lacks, lacksFonts } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const FILES = readdirSync(path.join(ROOT, 'examples')).filter((name) => name.endsWith('.report.json'));

describe.skipIf(lacks(...PDF_TOOLS) || lacksFonts('Noto Sans Devanagari', 'Noto Sans CJK SC'))('the examples', () => {
  test.for(FILES)('%s runs without a warning, and is stored as the studio writes it', async (name) => {
    const work = new Workspace();
    expect((await work.ok('run', example(name), '-o', 'out.pdf')).stderr).toBe('');
    expect(pdfText(work.path('out.pdf')).length).toBeGreaterThan(100);
    const stored = readFileSync(example(name), 'utf8');
    expect(writeReport(parseReport(stored))).toBe(stored);
  });
});
