import { labelOf } from '../names.ts';

/** The group `byCustomer` is called "Customer". */
export function groupLabel(name: string): string {
  return labelOf(name.replace(/^by(?=[A-Z_ ])/, ''));
}
