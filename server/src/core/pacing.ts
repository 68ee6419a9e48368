import { addTo } from './collections';
import type { Job } from './job';
import { LongText } from './text/long-text';

/** Loops over long lists, as jobs. None of them yields on a short list. */

/** So many light steps take a millisecond or so. */
const STEPS_BETWEEN_YIELDS = 1000;
const BATCH = 20_000;

/** Tells a loop when it has done enough work to yield. */
export class Pace {
  work = 0;
  private lastYield = 0;

  isDue(steps = 1): boolean {
    this.work += steps;
    if (this.work - this.lastYield < STEPS_BETWEEN_YIELDS) return false;
    this.lastYield = this.work;
    return true;
  }
}

export function* forEach<T>(items: Iterable<T>, visit: (item: T, index: number) => unknown, progress = 0): Job<void> {
  let index = 0;
  for (const item of items) {
    visit(item, index++);
    if (index % STEPS_BETWEEN_YIELDS === 0) yield progress;
  }
}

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

export function* mapped<T, U>(items: Iterable<T>, make: (item: T, index: number) => U, progress = 0): Job<U[]> {
  const made: U[] = [];
  yield* forEach(items, (item, index) => made.push(make(item, index)), progress);
  return made;
}

export function* filtered<T>(items: Iterable<T>, holds: (item: T, index: number) => boolean, progress = 0): Job<T[]> {
  const kept: T[] = [];
  yield* forEach(items, (item, index) => holds(item, index) && kept.push(item), progress);
  return kept;
}

/** A stable sort, lowest key first, for items that have few distinct keys. */
export function* bucketSorted<T>(items: Iterable<T>, keyOf: (item: T) => number, progress = 0): Job<T[]> {
  const buckets = new Map<number, T[]>();
  yield* forEach(items, (item) => addTo(buckets, keyOf(item), item), progress);
  const sorted: T[] = [];
  const pace = new Pace();
  for (const key of Float64Array.from(buckets.keys()).sort()) {
    for (const item of buckets.get(key) ?? []) sorted.push(item);
    if (pace.isDue(buckets.get(key)?.length)) yield progress;
  }
  return sorted;
}

/** The lines as one text, each with its line end. */
export function* joinedLines(lines: Iterable<string>, progress = 1): Job<string> {
  const text = new LongText();
  yield* forEach(lines, (line) => text.add(`${line}\n`), progress);
  return text.toString();
}
