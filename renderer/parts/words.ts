export function counted(count: number, unit: string): string {
  return `${count.toLocaleString('en-US')} ${unit}${count === 1 ? '' : 's'}`;
}

export function fileName(file: string): string {
  return file.split(/[\\/]/).at(-1)!;
}

export function folderName(file: string): string {
  return file.slice(0, -fileName(file).length - 1);
}

/** Help texts mark code with backticks, for the docs. */
export function plainHelp(help: string | undefined): string | undefined {
  return help?.replaceAll('`', '');
}
