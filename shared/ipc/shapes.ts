export interface Progress {
  readonly rows: number;
  readonly pages: number;
  /** Finished documents of a burst. */
  readonly documents: number;
}
