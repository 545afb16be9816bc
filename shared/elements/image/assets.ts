import type { Picture } from '../../page/primitives.ts';

export type Artwork =
  | {
      readonly kind: 'pixels';
      readonly picture: Picture;
      readonly width: number;
      readonly height: number;
      /** As EXIF numbers it, from 1 to 8. */
      readonly orientation: number;
    }
  | { readonly kind: 'svg'; readonly key: string; readonly text: string };

/** The files and addresses that elements name. The machine's side implements it, and throws a fault for what it cannot give. */
export interface Assets {
  text(file: string): string;
  artwork(source: string | Uint8Array): Artwork;
  /** Must come before `artwork` for a web address, since laying out cannot wait. */
  fetch(address: string): Promise<void>;
}

export const isWebAddress = (source: unknown): source is string =>
  typeof source === 'string' && /^https?:\/\//i.test(source);
