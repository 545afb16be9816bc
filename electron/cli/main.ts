#!/usr/bin/env node
import { enableCompileCache } from './compile-cache.ts';

enableCompileCache();
const { runCommandLine } = await import('./program.ts');
await runCommandLine(process.argv);
