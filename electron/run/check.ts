import { compileLeniently } from '../../shared/compile/report.ts';
import { Fault, problemsOf, throwIfAny } from '../../shared/fault.ts';
import { evaluateAlone } from '../../shared/formula/standalone.ts';
import { thingsToDo } from '../../shared/model/to-do.ts';
import { byName, defaultOf } from '../../shared/parameters/values.ts';
import type { Row } from '../../shared/values/value.ts';
import { Session, type SessionOptions } from './session.ts';

/** Finds every fault of a report that can be found without running it. */
export function checkReport(options: SessionOptions): Promise<void> {
  return Session.with({ ...options, toleratesUnreachable: true }, async ({ loaded, environment, warn }) => {
    const { report, file } = loaded;
    const { compilation } = await compileLeniently(loaded, environment);
    const values: Row = [];
    for (const at of report.parameters.keys())
      values.push(compilation.attempt({ file }, () => defaultOf(report, at, values, environment, file)) ?? null);
    report.parameters.forEach(({ validate }, at) => {
      const place = { file, path: ['parameters', at, 'validate'] };
      if (validate !== undefined)
        compilation.attempt(place, () => evaluateAlone(validate, environment, byName(report, values), place));
    });
    const unused = [...loaded.sources.values()].flatMap((source) =>
      source instanceof Fault ? problemsOf(source) : [],
    );
    const problems = [
      ...new Map([...compilation.problems, ...unused].map((problem) => [JSON.stringify(problem), problem])).values(),
    ];
    problems.filter(({ needs }) => needs).forEach(warn);
    for (const { message, place } of thingsToDo(report)) warn({ message, place: { ...place, file } });
    throwIfAny(problems.filter(({ needs }) => !needs));
  });
}
