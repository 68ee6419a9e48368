import { NO_ROW, offerRow, type Scratch, WORK_OF_A_SWEEP } from './scratch';

/** A tail's row in the making. It waits only for rows that start further right, so each position needs one of these. */
class Unfinished {
  tail = 0;
  /** The position of the row that waits for this one, or -1. */
  waiting = -1;
  /** The step to go on with, and the end of its source; 0 before the first. */
  step = 0;
  split = 0;
  /** The row's base, and the ends that it has so far. A row that stays empty leaves its slots to the next. */
  base = 0;
  firstEnd = 0;
  lastEnd = 0;

  constructor(readonly position: number) {}
}

/**
 * Makes each row when it is first needed. All that it is made from starts to the right of the current
 * cell's start and is complete, so it is made once, whole, and serves every earlier start.
 */
export class LazyRows {
  /** By position. */
  private readonly unfinished: Unfinished[] = [];
  /** The position of the row to work on, or -1. */
  private current = -1;

  constructor(private readonly scratch: Scratch) {
    for (let position = 0; position <= scratch.wordCount; position++) this.unfinished.push(new Unfinished(position));
  }

  /** Starts on the row of a place that has none yet; `finish` does the rest. */
  begin(node: number, position: number): void {
    const { scratch } = this;
    const { parts, isLazy } = scratch.steps;
    if (isLazy[node] === 0) {
      this.gather(node, position);
      return;
    }
    const place = scratch.placeOf(node, position);
    const step = this.nextStep(parts[node], parts[node + 1], position);
    scratch.workLeft -= parts[node + 1] - parts[node];
    scratch.firstEnds[place] = NO_ROW;
    if (step === parts[node + 1]) return;
    const row = this.unfinished[position];
    row.waiting = this.current;
    this.current = position;
    row.tail = node;
    row.step = step;
    row.split = row.lastEnd = 0;
    row.firstEnd = scratch.wordCount;
    row.base ||= scratch.addRow(position + 1, scratch.wordCount);
  }

  /** False if it is time for a pause first. */
  finish(): boolean {
    const { scratch } = this;
    while (this.current >= 0 && scratch.workLeft >= 0) {
      const row = this.unfinished[this.current];
      const missing = this.advance(row);
      if (missing >= 0) this.begin(missing, row.split);
    }
    return scratch.workLeft >= 0;
  }

  /** Works on a row until it is complete, it is time for a pause, or it needs the row of a node, which is returned. */
  private advance(row: Unfinished): number {
    const { scratch } = this;
    const { blocks } = scratch;
    const { parts, sources, rests } = scratch.steps;
    const { tail, position } = row;
    const end = parts[tail + 1];
    for (let { step } = row; step < end; row.step = step = this.nextStep(step + 1, end, position), row.split = 0) {
      const source = blocks[sources[step]] + position;
      const rest = rests[step];
      if (rest < 0) {
        row.firstEnd = Math.min(row.firstEnd, scratch.firstEnds[source]);
        row.lastEnd = Math.max(row.lastEnd, scratch.lastEnds[source]);
        scratch.sweep(step, scratch.neutral, source, row.base);
      } else if (!this.combine(row, source, blocks[rest])) {
        return scratch.workLeft < 0 ? -1 : rest;
      }
    }
    if (row.lastEnd > 0) {
      const place = blocks[tail] + position;
      scratch.bases[place] = row.base;
      scratch.firstEnds[place] = row.firstEnd;
      scratch.lastEnds[place] = row.lastEnd;
      row.base = 0;
    }
    this.current = row.waiting;
    return -1;
  }

  /**
   * Offers each end of the source, followed by the rest's row from there. False if it stops at a split
   * whose row is missing, or for a pause. Most time is spent here, so nothing in the loop may move an array.
   */
  private combine(row: Unfinished, source: number, restBlock: number): boolean {
    const { scratch } = this;
    const { scores, rules, bases, firstEnds, lastEnds, tallies, steps } = scratch;
    const { step, base } = row;
    const stepScore = steps.scores[step];
    const rule = steps.rules[step];
    const sourceBase = bases[source];
    const lastSplit = Math.min(lastEnds[source], scratch.wordCount - 1);
    let { workLeft } = scratch;
    let split = row.split || firstEnds[source];
    for (; split <= lastSplit; split++) {
      const score = scores[sourceBase + split];
      const firstEnd = firstEnds[restBlock + split];
      if (firstEnd < 0 || score === -Infinity) continue;
      if (firstEnd === 0 || workLeft < 0) break;
      const lastEnd = lastEnds[restBlock + split];
      const right = bases[restBlock + split] + firstEnd;
      const count = lastEnd - firstEnd + 1;
      offerRow(scores, rules, score + stepScore, rule, right, base + firstEnd, count);
      for (let i = 0; i < tallies.length; i++)
        tallies[i].sweep(step, sourceBase + split, base + firstEnd, right, count);
      row.firstEnd = Math.min(row.firstEnd, firstEnd);
      row.lastEnd = Math.max(row.lastEnd, lastEnd);
      workLeft -= count + WORK_OF_A_SWEEP;
    }
    scratch.workLeft = workLeft;
    row.split = split;
    return split > lastSplit;
  }

  /** The first step from `step` on whose source starts at the position, or `end`. */
  private nextStep(step: number, end: number, position: number): number {
    const { scratch } = this;
    const { blocks } = scratch;
    const { sources } = scratch.steps;
    const { newest } = scratch.log;
    for (; step < end; step++) {
      const source = sources[step];
      const firstEnd = scratch.firstEnds[blocks[source] + position];
      if (firstEnd > 0 || (firstEnd === 0 && newest[source] >= 0 && this.gather(source, position))) break;
    }
    return step;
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
