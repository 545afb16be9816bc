import type { Path } from '../../../shared/fault.ts';
import type { Description } from '../../../shared/model/description.ts';

/** Stands for the value of a key in which the selected things differ. */
export const MIXED = Symbol('mixed');

export interface ControlProps {
  readonly label: string;
  readonly description: Description;
  /** The key's path in the first of the selected things. */
  readonly path: Path;
  /** Undefined if it is not set. */
  readonly value: unknown;
  /** What applies while it is not set. */
  readonly inherited?: unknown;
  /** It has no default, and may be left out. */
  readonly isOptional?: boolean;
  readonly onChange: (value: unknown) => void;
}

export const textOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? String(value) : '';
export const placeholderOf = ({ value, inherited }: ControlProps): string =>
  value === MIXED ? 'Mixed' : textOf(inherited);
