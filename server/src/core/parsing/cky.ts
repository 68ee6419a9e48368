import type { Job } from '../job';
import { Chart } from './chart';
import { type Filler, filler } from './filler';
import { noLookaround } from './lookaround';
import type { Measure } from './measures';
import { firstRoom, OutOfRoom } from './room';
import { Scratch } from './scratch';
import type { Steps } from './steps';
import type { EntrySums } from './tally';

const idle = new WeakMap<Steps, Filler>();
/** A larger one is not worth the memory that it would hold between sentences. */
const MOST_IDLE_BYTES = 2 ** 24;

/** Fills the chart, and sums each measure over the derivations of its entries. */
export function* fillChart<T>(
  steps: Steps,
  words: readonly number[],
  measures: readonly Measure<T>[] = [],
  around = noLookaround(steps, words.length),
): Job<{ chart: Chart; totals: EntrySums<T>[] }> {
  let current = idle.get(steps) ?? filler(new Scratch(steps, firstRoom(steps, words.length)));
  idle.delete(steps);
  let cellStarts = current.begin(words, measures, around);
  for (let progress = 0; ;) {
    try {
      if (current.advance()) break;
    } catch (error) {
      if (!(error instanceof OutOfRoom)) throw error;
      current = filler(new Scratch(steps, error.wanted));
      cellStarts = current.begin(words, measures, around);
    }
    progress = Math.max(progress, ((words.length - 1 - current.scratch.from) / words.length) ** 3);
    yield progress;
    current.scratch.resume();
  }
  const { scratch } = current;
  const chart = new Chart(steps.tables, words, cellStarts, scratch.log.entries());
  const totals = scratch.finish() as EntrySums<T>[];
  if (scratch.bytes() <= MOST_IDLE_BYTES) {
    scratch.clean();
    idle.set(steps, current);
  }
  return { chart, totals };
}
