import module from 'node:module';

/** Saves compiling the same code at each start. Node 20 has no such cache. */
export function enableCompileCache(): void {
  module.enableCompileCache?.();
}
