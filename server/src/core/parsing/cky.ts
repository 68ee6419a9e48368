import type { Job } from '../job';
import { Cell } from './cell';
import { Chart } from './chart';
import { LazyRows } from './lazy-rows';
import { type Lookaround, noLookaround } from './lookaround';
import type { Measure } from './measures';
import { Scratch } from './scratch';
import { stepsOf } from './steps';
import type { Tables } from './tables';
import type { EntrySums } from './tally';

/**
 * Fills the chart, and sums each measure over the derivations of its entries.
 *
 * Start positions go from right to left, so every row to the right is complete. From one start, ends
 * go from left to right, and each node that is settled over [from, split] is at once pushed against
 * the whole rows of what can follow it at `split`. That gives the same chart as the textbook's
 * order, but the inner loop runs over adjacent numbers and visits only what is present.
 */
export function* fillChart<T>(
  tables: Tables,
  words: readonly number[],
  measures: readonly Measure<T>[] = [],
  around = noLookaround(stepsOf(tables), words.length),
): Job<{ chart: Chart; totals: EntrySums<T>[] }> {
  const scratch = Scratch.borrow(stepsOf(tables), words.length, measures);
  const filler = new Filler(scratch, words, around);
  while (!filler.advance()) {
    yield (Math.max(0, words.length - 1 - scratch.from) / words.length) ** 3;
    scratch.resume();
  }
  const chart = new Chart(tables, words, filler.cellStarts, scratch.log.entries());
  return { chart, totals: scratch.giveBack() as EntrySums<T>[] };
}

/** Keeps its position in fields, so that it can pause anywhere without the cost of a generator. */
class Filler {
  /** The first entry of each cell so far, and the end of the last. */
  readonly cellStarts = [0];
  private to: number;
  /** The entry of the current cell to extend next, and how many of its steps are done. */
  private entry = 0;
  private stepsDone = 0;
  /** The nodes that have had an offer from the current start. */
  private offered: number[] = [];
  private readonly cell: Cell;
  private readonly rows: LazyRows;

  constructor(
    private readonly scratch: Scratch,
    private readonly words: readonly number[],
    private readonly around: Lookaround,
  ) {
    this.to = words.length;
    this.cell = new Cell(scratch, around);
    this.rows = new LazyRows(scratch);
  }

  /** True when the chart is full; false when it is time for a pause. */
  advance(): boolean {
    const { scratch, cell, words } = this;
    while (this.rows.finish()) {
      if (this.to < words.length) {
        const step = this.extendCell();
        if (step >= 0) {
          this.prepare(step);
          continue;
        }
      } else if (scratch.from > 0) {
        this.to = --scratch.from;
        this.offered = [];
        scratch.log.beginStart(scratch.from);
      } else {
        cell.clear();
        return true;
      }
      const to = ++this.to;
      cell.clear();
      this.entry = scratch.log.count;
      cell.fill(to, to === scratch.from + 1 ? words[scratch.from] : -1, this.offered);
      this.cellStarts.push(scratch.log.count);
    }
    return false;
  }

  /** Combines each node of the cell with everything that can follow it. Returns the step at which it has to stop, or -1. */
  private extendCell(): number {
    const { scratch, to } = this;
    const { blocks, firstEnds, offeredFrom, offerBases, from } = scratch;
    const { nodes, newest, count } = scratch.log;
    const { extensions, rests, targets, isLazy } = scratch.steps;
    const mayStart = this.around.mayStart[from];
    let skipped = this.stepsDone;
    for (let entry = this.entry; entry < count; entry++, skipped = 0) {
      const node = nodes[entry];
      for (let step = extensions[node] + skipped, end = extensions[node + 1]; step < end; step++) {
        const rest = rests[step];
        const place = blocks[rest] + to;
        const firstEnd = firstEnds[place];
        if (firstEnd < 0) continue;
        const target = targets[step];
        if (mayStart[target] === 0 || (firstEnd === 0 && isLazy[rest] === 0 && newest[rest] < 0)) continue;
        if (scratch.workLeft < 0 || firstEnd === 0 || offeredFrom[target] !== from) {
          this.entry = entry;
          this.stepsDone = step - extensions[node];
          return step;
        }
        scratch.sweep(step, node, place, offerBases[target]);
      }
      scratch.workLeft -= extensions[node + 1] - extensions[node];
    }
    this.stepsDone = 0;
    return -1;
  }

  /** Sees to what a step lacks: the row of its rest, or else the row that collects its target's offers. */
  private prepare(step: number): void {
    const { scratch, to } = this;
    const rest = scratch.steps.rests[step];
    const target = scratch.steps.targets[step];
    if (scratch.firstEnds[scratch.blocks[rest] + to] === 0) {
      this.rows.begin(rest, to);
    } else if (scratch.offeredFrom[target] !== scratch.from) {
      scratch.takeOffersFor(target);
      this.offered.push(target);
    }
  }
}
