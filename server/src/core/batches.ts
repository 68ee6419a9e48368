import type { Job } from './job';

const BATCH = 20_000;

/**
 * A long counted loop as a job: `work` gets its indexes in batches. A plain loop with no call in it
 * is quick even before V8 has optimised it, which is how a grammar's tables are mostly built.
 */
export function* inBatches(count: number, work: (from: number, to: number) => void): Job<void> {
  for (let from = 0; from < count; from += BATCH) {
    if (from > 0) yield 0;
    work(from, Math.min(count, from + BATCH));
  }
}
