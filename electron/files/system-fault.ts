import { fault } from '../../shared/fault.ts';

const FULL = ['the disk is full', 'Free some room, or choose another disk.'] as const;
const DENIED = ['permission was denied', 'Check its permissions, or choose another place.'] as const;

const CAUSES: Readonly<Record<string, readonly [string, string]>> = {
  ENOENT: ['there is no such file or folder', 'Check the path.'],
  ENOTDIR: ['a part of the path is not a folder', 'Check the path.'],
  EEXIST: ['a file is in the way', 'Check the path.'],
  EISDIR: ['it is a folder', 'Name a file.'],
  EACCES: DENIED,
  EPERM: DENIED,
  ENOSPC: FULL,
  EDQUOT: FULL,
  EROFS: ['the disk is read-only', 'Choose another place.'],
  EFBIG: ['the file would be too large for this disk', 'Choose another disk.'],
  EBUSY: ['another program has it open', 'Close it there, and try again.'],
  ENAMETOOLONG: ['the name is too long', 'Choose a shorter one.'],
  ELOOP: ['its links lead in a circle', 'Check the path.'],
  EPIPE: ['the program that was reading has stopped', 'Check that program.'],
};

export function codeOf(error: unknown): string | undefined {
  return typeof error === 'object' && error && 'code' in error ? String(error.code) : undefined;
}

export function systemFault(error: unknown, action: 'read' | 'write', file: string): unknown {
  if (file.includes('\0'))
    return fault(`Cannot ${action} a file whose name holds a null character.`, 'Check the path.');
  const cause = CAUSES[codeOf(error) ?? ''];
  return cause ? fault(`Cannot ${action} ${file}: ${cause[0]}.`, cause[1]) : error;
}

export function onFile<T>(action: 'read' | 'write', file: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw systemFault(error, action, file);
  }
}
