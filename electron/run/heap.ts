import v8 from 'node:v8';

const YOUNG_BYTES = 12 * 2 ** 20;
const POOL_BYTES = 8192;
const LOOK_EVERY_MS = 40;

/**
 * For a process of our own. V8 answers a long stream of short-lived objects by growing its heap to several times what is
 * alive, and takes its limits only at start. So once the young generation is large enough for speed, its growth is turned off.
 */
export function tuneHeap(): void {
  // A page's worth of objects outlives one collection, after which V8 would make all their kind in the old generation.
  v8.setFlagsFromString('--no-allocation-site-pretenuring');
  // zlib keeps its first buffer until a full collection, and with it the whole pool that the buffer was cut from.
  Buffer.poolSize = POOL_BYTES;
  const timer = setInterval(() => {
    const young = v8.getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
    if (!young || young.space_size < YOUNG_BYTES) return;
    clearInterval(timer);
    v8.setFlagsFromString('--semi-space-growth-factor=1');
    v8.setFlagsFromString('--heap-growing-percent=30');
  }, LOOK_EVERY_MS).unref();
}
