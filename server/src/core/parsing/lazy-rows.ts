import { ABSENT } from './scores';
import type { Scratch } from './scratch';
import { sweep, WORK_OF_A_SWEEP } from './sweep';

/** The first end of a place that turned out to have no row. */
const NO_ROW = -1;

/** A row that is being made, and where that work stands. */
class Task {
  place = 0;
  position = 0;
  step = 0;
  endStep = 0;
  /** The end of the step's source to go on with, or 0 before the first. */
  split = 0;
  base = 0;
  firstEnd = 0;
  lastEnd = 0;
}

/**
 * Makes each row when it is first needed. All that it is made from starts to the right of the current cell's
 * start and is complete, so it is made once, whole, and serves every earlier start.
 */
export class LazyRows {
  /** Each of the first `depth` waits for the one after it. The others are kept to be used again. */
  private readonly tasks: Task[] = [];
  private depth = 0;

  constructor(private readonly scratch: Scratch) {}

  /** False if it is time for a pause; the same call then goes on with the work. */
  make(node: number, position: number): boolean {
    const { tasks, scratch } = this;
    if (this.depth === 0) this.begin(node, position);
    while (this.depth > 0) {
      if (scratch.workLeft < 0) return false;
      this.advance(tasks[this.depth - 1]);
    }
    return true;
  }

  private begin(node: number, position: number): void {
    const { scratch } = this;
    const { parts, isLazy } = scratch.steps;
    if (isLazy[node] === 0) return this.gather(node, position);
    if (this.depth === this.tasks.length) this.tasks.push(new Task());
    const task = this.tasks[this.depth++];
    task.place = scratch.placeOf(node, position);
    task.position = position;
    task.step = parts[node];
    task.endStep = parts[node + 1];
    task.split = task.base = task.lastEnd = 0;
    task.firstEnd = scratch.wordCount;
    scratch.workLeft -= task.endStep - task.step;
  }

  /** The row of a node that is filled cell by cell is a copy of its entries. */
  private gather(node: number, position: number): void {
    const { scratch } = this;
    const { log, tallies } = scratch;
    const place = scratch.placeOf(node, position);
    const first = log.firstEntryAt(position);
    const end = log.firstEntryAt(position - 1);
    let entry = log.newest[node];
    for (; entry >= end; scratch.workLeft--) entry = log.previous[entry];
    scratch.firstEnds[place] = NO_ROW;
    if (entry < first) return;
    const lastEnd = (scratch.lastEnds[place] = log.ends[entry]);
    const base = (scratch.bases[place] = scratch.addRow(position + 1, lastEnd));
    for (; entry >= first; entry = log.previous[entry]) {
      const slot = base + (scratch.firstEnds[place] = log.ends[entry]);
      scratch.scores[slot] = log.scores[entry];
      scratch.rules[slot] = log.rules[entry];
      for (let i = 0; i < tallies.length; i++) tallies[i].copyEntry(slot, entry);
    }
  }

  /** Goes on until the row is complete, or has to wait for another row or for a pause. */
  private advance(task: Task): void {
    const { scratch } = this;
    scratch.reserveRow();
    const { blocks, bases, firstEnds, lastEnds, scores, rules, wordCount, steps } = scratch;
    const { sources, rests, isLazy } = steps;
    const { newest } = scratch.log;
    const { position, endStep } = task;
    const isTallied = scratch.tallies.length > 0;
    let { step, split, base, firstEnd, lastEnd } = task;
    let { workLeft } = scratch;
    let missing = -1;
    work: for (; step < endStep; step++, split = 0) {
      const source = blocks[sources[step]] + position;
      if (firstEnds[source] <= 0) {
        if (firstEnds[source] === NO_ROW || newest[sources[step]] < 0) continue;
        missing = sources[step];
        split = position;
        break;
      }
      // A link is a step with the neutral slot on its left.
      const isLink = rests[step] < 0;
      const right = isLink ? sources[step] : rests[step];
      const leftBase = isLink ? scratch.neutral - position : bases[source];
      const lastSplit = isLink ? position : Math.min(lastEnds[source], wordCount - 1);
      const block = blocks[right];
      for (split = isLink ? position : Math.max(split, firstEnds[source]); split <= lastSplit; split++) {
        const first = firstEnds[block + split];
        const leftScore = scores[leftBase + split];
        if (first === NO_ROW || leftScore === ABSENT) continue;
        if (first === 0) {
          if (isLazy[right] === 0 && newest[right] < 0) break;
          missing = right;
          break work;
        }
        if (workLeft < 0) break work;
        const last = lastEnds[block + split];
        const row = bases[block + split] + first;
        const count = last - first + 1;
        base ||= scratch.addRow(position + 1, wordCount);
        sweep(scores, rules, base + first, row, count, leftScore + steps.scores[step], steps.rules[step]);
        if (isTallied) scratch.tallySweep(step, leftBase + split, base + first, row, count);
        if (first < firstEnd) firstEnd = first;
        if (last > lastEnd) lastEnd = last;
        workLeft -= count + WORK_OF_A_SWEEP;
      }
    }
    scratch.workLeft = workLeft;
    if (step === endStep) {
      bases[task.place] = base;
      firstEnds[task.place] = base === 0 ? NO_ROW : firstEnd;
      lastEnds[task.place] = lastEnd;
      this.depth--;
      return;
    }
    task.step = step;
    task.split = split;
    task.base = base;
    task.firstEnd = firstEnd;
    task.lastEnd = lastEnd;
    if (missing >= 0) this.begin(missing, split);
  }
}
