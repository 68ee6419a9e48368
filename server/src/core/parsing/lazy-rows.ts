import { ABSENT } from './scores';
import { NO_ROW, type Scratch } from './scratch';

/** Where the work on a tail's row stood at a pause: its step, and the end of that step's source. */
interface Unfinished {
  tail: number;
  position: number;
  step: number;
  split: number;
}

/**
 * Makes each row when it is first needed. All that it is made from starts to the right of the current
 * cell's start and is complete, so it is made once, whole, and serves every earlier start.
 * A row needs only tails that start further right, so the recursion is no deeper than the sentence is long.
 */
export class LazyRows {
  /** The innermost first. */
  private unfinished: Unfinished[] = [];

  constructor(private readonly scratch: Scratch) {}

  /** Makes the row of a place that has none yet. False if it is time for a pause, after which `resume` goes on. */
  make(node: number, position: number): boolean {
    const { parts, isLazy } = this.scratch.steps;
    if (isLazy[node] === 0) {
      this.gather(node, position);
      return true;
    }
    const end = parts[node + 1];
    const step = this.nextStep(parts[node], end, position);
    this.scratch.workLeft -= end - parts[node];
    if (step < end) return this.combine(node, position, step, 0);
    const place = this.scratch.placeOf(node, position);
    this.scratch.firstEnds[place] = NO_ROW;
    return true;
  }

  /** Finishes what a pause interrupted. False if it is time for another. */
  resume(): boolean {
    const waiting = this.unfinished;
    this.unfinished = [];
    const stopped = waiting.findIndex(({ tail, position, step, split }) => !this.combine(tail, position, step, split));
    if (stopped >= 0) this.unfinished.push(...waiting.slice(stopped + 1));
    return stopped < 0;
  }

  /** The first step from `step` on whose source starts at the position, or `end`. */
  private nextStep(step: number, end: number, position: number): number {
    const { scratch } = this;
    const { blocks } = scratch;
    const { sources } = scratch.steps;
    for (; step < end; step++) {
      const source = sources[step];
      const firstEnd = scratch.firstEnds[blocks[source] + position];
      if (firstEnd > 0 || (firstEnd === 0 && scratch.log.newest[source] >= 0 && this.gather(source, position))) break;
    }
    return step;
  }

  private combine(tail: number, position: number, step: number, split: number): boolean {
    const { scratch } = this;
    const { blocks, wordCount } = scratch;
    const { parts, sources, rests } = scratch.steps;
    const place = scratch.placeOf(tail, position);
    for (const end = parts[tail + 1]; step < end; step = this.nextStep(step + 1, end, position), split = 0) {
      const source = blocks[sources[step]] + position;
      const rest = rests[step];
      if (rest < 0) {
        this.add(place, position, step, scratch.neutral, source);
        continue;
      }
      const base = scratch.bases[source];
      const lastEnd = scratch.lastEnds[source];
      for (split ||= scratch.firstEnds[source]; split <= lastEnd && split < wordCount; split++) {
        const firstEnd = scratch.firstEnds[blocks[rest] + split];
        if (firstEnd === NO_ROW || scratch.scores[base + split] === ABSENT) continue;
        if (scratch.workLeft < 0 || (firstEnd === 0 && !this.make(rest, split))) {
          this.unfinished.push({ tail, position, step, split });
          return false;
        }
        const right = blocks[rest] + split;
        if (scratch.firstEnds[right] > 0) this.add(place, position, step, base + split, right);
      }
    }
    scratch.firstEnds[place] ||= NO_ROW;
    return true;
  }

  private add(place: number, position: number, step: number, left: number, right: number): void {
    const { scratch } = this;
    const { firstEnds, lastEnds, bases } = scratch;
    if (bases[place] === 0) {
      bases[place] = scratch.addRow(position + 1, scratch.wordCount);
      firstEnds[place] = scratch.wordCount;
    }
    firstEnds[place] = Math.min(firstEnds[place], firstEnds[right]);
    lastEnds[place] = Math.max(lastEnds[place], lastEnds[right]);
    scratch.sweep(step, left, right, bases[place]);
  }

  /** The row of a node that is filled cell by cell is a copy of its entries. False if it has none. */
  private gather(node: number, position: number): boolean {
    const { scratch } = this;
    const { log, tallies } = scratch;
    const place = scratch.placeOf(node, position);
    const first = log.firstEntryAt(position);
    const end = log.firstEntryAt(position - 1);
    let entry = log.newest[node];
    for (; entry >= end; scratch.workLeft--) entry = log.previous[entry];
    scratch.firstEnds[place] = NO_ROW;
    if (entry < first) return false;
    const lastEnd = (scratch.lastEnds[place] = log.ends[entry]);
    const base = (scratch.bases[place] = scratch.addRow(position + 1, lastEnd));
    for (; entry >= first; entry = log.previous[entry]) {
      const slot = base + (scratch.firstEnds[place] = log.ends[entry]);
      scratch.scores[slot] = log.scores[entry];
      scratch.rules[slot] = log.rules[entry];
      for (let i = 0; i < tallies.length; i++) tallies[i].copyEntry(slot, entry);
    }
    return true;
  }
}
