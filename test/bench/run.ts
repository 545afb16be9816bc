import { cpus } from 'node:os';
import { DATA } from './data.ts';
import { ENGINE } from './engine.ts';
import { JOBS } from './jobs.ts';
import { STUDIO } from './studio.ts';

const WORKLOADS = { ...ENGINE, ...DATA, ...JOBS, ...STUDIO };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WORKLOADS);
if (!wanted.every((name) => name in WORKLOADS)) throw new Error(`Choose from: ${Object.keys(WORKLOADS).join(', ')}`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of wanted) await WORKLOADS[name]();
