/** Drill-down links carry this scheme. Only the studio's preview follows them. */
const DRILL_SCHEME = 'https://drill.bandwright.invalid/';

export interface Drill {
  readonly file: string;
  readonly parameters: Readonly<Record<string, readonly string[]>>;
}

export function isWebLink(target: string): boolean {
  return /^(https?:\/\/[^\s/]|mailto:)/i.test(target);
}

export function drillLink(drill: Drill): string {
  return DRILL_SCHEME + encodeURIComponent(JSON.stringify(drill));
}

export function readDrillLink(target: string): Drill | undefined {
  return target.startsWith(DRILL_SCHEME)
    ? (JSON.parse(decodeURIComponent(target.slice(DRILL_SCHEME.length))) as Drill)
    : undefined;
}
