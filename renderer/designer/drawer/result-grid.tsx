import type { ReactNode } from 'react';
import type { Sample } from '../../../shared/ipc/shapes.ts';

const SHOWN_ROWS = 100;

export function ResultGrid({ sample: { columns, rows } }: { readonly sample: Sample }): ReactNode {
  const look = (at: number): string | undefined => (columns[at]?.type === 'number' ? 'number' : undefined);
  return (
    <div className="scrolls grow" tabIndex={0} role="region" aria-label="Rows">
      <table className="grid">
        <thead>
          <tr>
            {columns.map(({ name }, at) => (
              <th key={at} className={look(at)}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, SHOWN_ROWS).map((row, index) => (
            <tr key={index}>
              {row.map((value, at) => (
                <td key={at} className={look(at)}>
                  {value ?? <i className="quiet">null</i>}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
