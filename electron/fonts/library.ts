import { sameName } from '../../shared/names.ts';
import { BUNDLED_FAMILIES, bundledFamily } from '../../shared/text/bundled.ts';
import type { Face } from '../../shared/text/face.ts';
import type { FontSource, TypeChoice } from '../../shared/text/typesetting.ts';
import { bundledFace, faceOf, type FontEntry } from './font-file.ts';
import { systemFonts } from './system-index.ts';

/** Han characters take different shapes in each of these languages. */
const HAN_STYLES: readonly (readonly [RegExp, RegExp])[] = [
  [/^ja/, /\bJP\b|Hiragino|Yu Gothic|Meiryo/],
  [/^ko/, /\bKR\b|Malgun|Gothic Neo/],
  [/^zh.*(Hant|TW|HK|MO)/, /\b(TC|HK)\b|JhengHei/],
  [/^/, /\bSC\b|YaHei/],
];
const BLOCK = 128;

function coverage({ ranges }: FontEntry, first: number, last: number): number {
  let count = 0;
  for (let at = 0; at < ranges.length && ranges[at]! <= last; at += 2)
    count += Math.max(0, Math.min(last, ranges[at + 1]!) - Math.max(first, ranges[at]!) + 1);
  return count;
}

function styleDistance({ weight, isItalic, isNarrow }: FontEntry, bold: boolean, italic: boolean): number {
  return Math.abs(weight - (bold ? 700 : 400)) / 100 + (isItalic === italic ? 0 : 5) + (isNarrow ? 2 : 0);
}

function nearest(entries: readonly FontEntry[], distance: (entry: FontEntry) => number): FontEntry[] {
  return entries
    .map((entry) => ({ entry, away: distance(entry) }))
    .sort((a, b) => a.away - b.away)
    .map(({ entry }) => entry);
}

/** Finds fonts among those of the report, those that are bundled, and those of the machine, in that order. */
export class FontLibrary implements FontSource {
  readonly #own: readonly FontEntry[];
  readonly #rankings = new Map<string, FontEntry[]>();

  constructor(own: readonly FontEntry[] = []) {
    this.#own = own;
  }

  find(family: string, bold: boolean, italic: boolean): Face | undefined {
    const among = (entries: readonly FontEntry[]): Face | undefined => {
      const [best] = nearest(
        entries.filter(({ families }) => families.some((name) => sameName(name, family))),
        (entry) => styleDistance(entry, bold, italic),
      );
      return best && faceOf(best);
    };
    const bundled = bundledFamily(family);
    return among(this.#own) ?? (bundled ? bundledFace(bundled, bold, italic) : among(systemFonts()));
  }

  covering(codePoint: number, wanted: TypeChoice, language: string): Face | undefined {
    const having = (ranked: readonly FontEntry[]): Face | undefined => {
      const found = ranked.find((entry) => coverage(entry, codePoint, codePoint) && faceOf(entry).has(codePoint));
      return found && faceOf(found);
    };
    const own = having(nearest(this.#own, (entry) => styleDistance(entry, wanted.bold, wanted.italic)));
    const standard = own ?? bundledFace('Arimo', wanted.bold, wanted.italic);
    return standard.has(codePoint) ? standard : having(this.#ranking(codePoint, wanted, language));
  }

  families(): string[] {
    const others = systemFonts()
      .map(({ families }) => families[0]!)
      .filter((name) => !bundledFamily(name) && !name.startsWith('.'))
      .sort();
    return [
      ...new Set([
        ...this.#own.map(({ families }) => families[0]!),
        ...Object.values(BUNDLED_FAMILIES).map(([name]) => name),
        ...others,
      ]),
    ];
  }

  /** One order for all characters of a block, so that a word does not change font from letter to letter. */
  #ranking(codePoint: number, { font, bold, italic }: TypeChoice, language: string): FontEntry[] {
    const first = codePoint - (codePoint % BLOCK);
    const wantsSerif = bundledFamily(font) === 'Tinos' || /(?<!sans.?)serif/i.test(font);
    const key = [first, wantsSerif, bold, italic, language].join();
    if (!this.#rankings.has(key)) {
      const han = HAN_STYLES.find(([tags]) => tags.test(language))![1];
      const covered = new Map(systemFonts().map((entry) => [entry, coverage(entry, first, first + BLOCK - 1)]));
      const most = Math.max(1, ...covered.values());
      this.#rankings.set(
        key,
        nearest(
          systemFonts().filter((entry) => covered.get(entry)),
          (entry) => {
            const name = entry.families[0]!;
            const isSpecial = /Mono|Math|Nastaliq|Kufi|Looped|Rashi|Display|Unifont|Last ?Resort/i.test(name);
            const look = /Serif|Naskh|Mincho|Song/i.test(name) === wantsSerif ? 0 : 3;
            return (
              (covered.get(entry)! < most * 0.8 ? 20 : 0) +
              (isSpecial ? 10 : 0) +
              look +
              (han.test(name) ? 0 : 4) +
              (name.startsWith('Noto') ? 0 : 1) +
              styleDistance(entry, bold, italic) / 4
            );
          },
        ),
      );
    }
    return this.#rankings.get(key)!;
  }
}
