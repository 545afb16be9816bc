import v8 from 'node:v8';
import { runInNewContext } from 'node:vm';

const YOUNG_BYTES = 12 * 2 ** 20;

const LOOK_EVERY_MS = 40;
const LONG_RUN_MS = 3000;

/** The heap's first limit is several times what a run needs. Only a full collection sets a new one. */
function collect(): void {
  v8.setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
}

/**
 * For a process of our own. V8 answers a long stream of short-lived objects by growing its heap to several times what is
 * alive, and takes its limits only at start. So once the young generation is large enough for speed, its growth is turned off.
 */
export function tuneHeap(): void {
  // A page's worth of objects outlives one collection, after which V8 would make all their kind in the old generation.
  v8.setFlagsFromString('--no-allocation-site-pretenuring');

  const timer = setInterval(() => {
    const young = v8.getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
    if (!young || young.space_size < YOUNG_BYTES) return;
    clearInterval(timer);
    v8.setFlagsFromString('--semi-space-growth-factor=1');
    v8.setFlagsFromString('--heap-growing-percent=30');
    setTimeout(collect, LONG_RUN_MS).unref();
  }, LOOK_EVERY_MS).unref();
}
