import type { LoadedReport } from '../compile/loaded.ts';
import { compileLeniently } from '../compile/report.ts';
import { environmentFor } from '../compile/translations.ts';
import { bindNamed } from '../data/combine.ts';
import { Fault, fault, type Problem } from '../fault.ts';
import { anything, declare } from '../formula/functions/declare.ts';
import { plainEnvironment } from '../formula/standalone.ts';
import { isRecord, valueAt } from '../model/description.ts';
import type { Report } from '../model/report.ts';
import { TO_DO } from '../model/to-do.ts';
import { validateReport } from '../model/validate.ts';
import { findNamed } from '../names.ts';
import { findBinds } from '../sql/binds.ts';
import type { Value } from '../values/value.ts';
import { ImportAccount, describeLoss, withoutPasswords, type Unchecked } from './account.ts';

/** What stands in for a key that a report cannot do without. */
const HARMLESS: Readonly<Record<string, unknown>> = {
  by: 'null',
  step: 'null',
  value: 'null',
  formula: 'null',
  category: 'null',
  when: 'false',
  width: 10,
  height: 5,
  size: undefined,
};
const MOST_ROUNDS = 20;

/** No source is opened, so no server is reached: any column may exist. */
async function problemsIn(draft: Unchecked, host: Host): Promise<readonly Problem[]> {
  try {
    const report = validateReport(draft);
    const sources = new Map(
      Object.entries(report.datasets).map(([name, { sql = '', link }]) => [
        name,
        {
          columns: undefined,
          binds: [...findBinds(sql), ...Object.values(link).map(bindNamed)],
          identity: name,
          open: () => [],
        },
      ]),
    );
    const loaded = { report, file: undefined, sources, linked: new Map(), fonts: host.fonts, assets: host.assets };
    const functions = report.functions.map(({ name, parameters }) =>
      declare<Value[]>(`${name}(${parameters.join(', ')})`, '', '', [anything], () => null),
    );
    const environment = environmentFor(report, report.locale, { ...plainEnvironment('en-US', () => {}), functions });
    return (await compileLeniently(loaded, environment)).compilation.problems;
  } catch (error) {
    if (error instanceof Fault) return error.problems;
    throw error;
  }
}

export type Host = Pick<LoadedReport, 'fonts' | 'assets'>;

/** Moves what the engine would refuse into a note, and says whether it could. */
function setAside(draft: Unchecked, { message, place }: Problem, account: ImportAccount): boolean {
  const path = place?.path ?? [];
  const end = path.findLastIndex(
    (key, at) =>
      valueAt(draft, path.slice(0, at + 1)) !== undefined && !(key === 'formula' && typeof path[at - 1] === 'string'),
  );
  const [key, holder] = [path[end], valueAt(draft, path.slice(0, end)) as Unchecked | Unchecked[]];
  if (key === undefined || end < 1) return false;
  const around = path.map((_, at) => valueAt(draft, path.slice(0, end + 1 - at)) as Unchecked).filter(isRecord);
  const loss = {
    ...around.map((each) => account.origins.get(each)).find(Boolean),
    message: withoutPasswords(`${message} It was: ${JSON.stringify(valueAt(draft, path.slice(0, end + 1)))}`),
  };
  const element = !Array.isArray(holder) && around.find((each) => 'width' in each && 'kind' in each);
  if (element) {
    account.losses.push({ line: loss.line, file: loss.file, message: loss.message });
    element.note = `${(element.note as string | undefined) ?? TO_DO} ${describeLoss(loss)}`;
  } else account.lose(loss, loss.message);
  // An entry of a list leaves a hole, so that the paths of the other problems still hold.
  (holder as Unchecked)[key] = findNamed(HARMLESS, String(key));
  return true;
}

/** Gives each part an object of its own, and closes holes. */
function tidied(value: unknown, account: ImportAccount): unknown {
  if (Array.isArray(value)) return value.filter((item) => item !== undefined).map((item) => tidied(item, account));
  if (!isRecord(value)) return value;
  const copy = Object.fromEntries(
    Object.entries(value).flatMap(([key, item]) => (item === undefined ? [] : [[key, tidied(item, account)]])),
  );
  const origin = account.origins.get(value);
  return origin ? account.from(origin, copy) : copy;
}

/** Makes a draft into a report that compiles, whatever its definition held. Its columns are not checked. */
export async function settle(given: Unchecked, account: ImportAccount, host: Host): Promise<Report> {
  let draft = given;
  for (let round = 0; ; round++) {
    draft = tidied(draft, account) as Unchecked;
    const problems = await problemsIn(draft, host);
    if (!problems.length) return validateReport({ ...draft, notes: account.notes });
    const distinct = new Map(problems.map((problem) => [problem.place?.path?.join(), problem]));
    if (
      round === MOST_ROUNDS ||
      ![...distinct.values()].map((problem) => setAside(draft, problem, account)).includes(true)
    )
      throw fault(`This definition cannot be made into a report: ${problems[0]!.message}`, problems[0]!.cure);
  }
}
