import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../vite.ts';
import { referencePages } from './reference.ts';

for (const [name, text] of Object.entries(referencePages())) writeFileSync(path.join(ROOT, 'docs', name), text);
