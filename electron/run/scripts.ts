import variant from '@jitl/quickjs-singlefile-mjs-release-sync';
import { newQuickJSWASMModuleFromVariant, type QuickJSContext, type QuickJSHandle } from 'quickjs-emscripten-core';
import { fault, messageOf } from '../../shared/fault.ts';
import type { RunScript } from '../../shared/formula/own-functions.ts';
import { LIMITS } from '../../shared/limits.ts';

const STACK_BYTES = 256 * 1024;

/** Runs a report's JavaScript in QuickJS, which has no files, no network and no timers. Only JSON passes in and out. */
export async function openScripts(): Promise<RunScript> {
  // A module of its own, whose memory goes with it, whatever state a script has left it in.
  const context: QuickJSContext = (await newQuickJSWASMModuleFromVariant(variant)).newContext();
  let deadline = 0;
  context.runtime.setMemoryLimit(LIMITS.scriptBytes);
  context.runtime.setMaxStackSize(STACK_BYTES);
  context.runtime.setInterruptHandler(() => performance.now() > deadline);

  function guarded(step: () => ReturnType<QuickJSContext['evalCode']>): QuickJSHandle {
    deadline = performance.now() + LIMITS.scriptMilliseconds;
    let said: string;
    try {
      const result = step();
      if (!result.error) return result.value;
      const thrown = result.error.consume(context.dump) as { message?: string; stack?: string } | null;
      const line = /script:(\d+)/.exec(thrown?.stack ?? '')?.[1];
      said =
        thrown === null
          ? 'out of memory'
          : `${thrown?.message ?? JSON.stringify(thrown)}${line ? `, in its line ${line}` : ''}`;
    } catch (error) {
      said = messageOf(error);
    }
    if (/out of memory/i.test(said))
      throw fault(
        `The script needs more than the ${LIMITS.scriptBytes / 1e6} MB that it may have.`,
        'Make it keep less.',
      );
    if (performance.now() > deadline)
      throw fault(
        `The script ran for more than ${LIMITS.scriptMilliseconds / 1000} seconds.`,
        'Look for a loop that never ends.',
      );
    throw fault(`The script failed: ${said}.`, 'Mend it.');
  }

  return (parameters, script) => {
    const wrapped = `((run) => (json) => JSON.stringify([run(...JSON.parse(json))]))(function (${parameters.join()}) { 'use strict'; ${script}\n})`;
    const run = guarded(() => context.evalCode(wrapped, 'script'));
    return (args) => {
      const json = JSON.stringify(args, (_, value: unknown) => (value instanceof Uint8Array ? [...value] : value));
      const answer = guarded(() =>
        context.newString(json).consume((given) => context.callFunction(run, context.undefined, given)),
      ).consume(context.dump) as unknown;
      try {
        return (JSON.parse(answer as string) as unknown[])[0];
      } catch {
        throw fault(
          'The script gave no value that can be read.',
          'Return text, a number, a boolean, an array or null.',
        );
      }
    };
  };
}
