import { useContext, useState, type ReactNode } from 'react';
import { isOwnColumn, renameColumn } from '../../../shared/design/rename-column.ts';
import { rename } from '../../../shared/design/rename.ts';
import { nameAt } from '../../../shared/design/tree.ts';
import { problemsOf, type Path } from '../../../shared/fault.ts';
import { valueAt } from '../../../shared/model/description.ts';
import { DesignContext, edit, useDesign } from '../store.ts';

/** A rename rewrites formulas, so it waits for the whole name. */
export function NameField({ path }: { readonly path: Path }): ReactNode {
  const design = useContext(DesignContext);
  const name = useDesign(({ report }) =>
    isOwnColumn(path) ? (valueAt(report, [...path, 'name']) as string) : nameAt(report, path),
  );
  const [typed, setTyped] = useState<string>();
  const [complaint, setComplaint] = useState<string>();
  const commit = (): void => {
    try {
      if (typed !== undefined && typed !== name)
        edit(design, (report, { sketch }) =>
          isOwnColumn(path)
            ? renameColumn(report, path, typed.trim(), sketch?.columns)
            : rename(report, path, typed.trim(), sketch?.includes),
        );
      setTyped(undefined);
      setComplaint(undefined);
    } catch (error) {
      setComplaint(problemsOf(error)[0]!.message);
    }
  };
  return (
    <div className="property">
      <span className="property-name" aria-hidden>
        Name
      </span>
      <div className="grow">
        <input
          className="input"
          aria-label="Name"
          aria-invalid={complaint !== undefined}
          spellCheck={false}
          value={typed ?? name}
          onChange={({ target }) => setTyped(target.value)}
          onBlur={commit}
          onKeyDown={({ key }) => key === 'Enter' && commit()}
        />
        {complaint && (
          <p className="outcome complaint" role="alert">
            {complaint}
          </p>
        )}
      </div>
      <span className="property-tools" />
    </div>
  );
}
