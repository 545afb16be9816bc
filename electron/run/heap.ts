import v8 from 'node:v8';

const YOUNG_BYTES = 16 * 2 ** 20;

let isHeld = false;

/**
 * V8 answers a long stream of short-lived objects by growing its heap to several times what is alive, and takes its
 * limits only at start. So once the young generation is large enough for speed, its growth is turned off.
 */
export function holdHeap(): void {
  if (isHeld) return;
  const young = v8.getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
  if (!young || young.space_size < YOUNG_BYTES) return;
  isHeld = true;
  v8.setFlagsFromString('--semi-space-growth-factor=1');
  v8.setFlagsFromString('--heap-growing-percent=30');
}
