import { NO_ROW, type Scratch } from './scratch';
import type { Sweep } from './sweeps';

export interface LazyRows {
  /** Before each sentence. */
  reset(): void;
  /** Starts on the row of a place that has none yet. */
  begin(node: number, position: number): void;
  /** Completes the rows that were begun. False if it is time for a pause first. */
  finish(): boolean;
}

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
export function lazyRows(scratch: Scratch, sweep: Sweep): LazyRows {
  const { blocks, bases, firstEnds, lastEnds, scores, rules, tallies, log } = scratch;
  const { parts, sources, rests, isLazy } = scratch.steps;
  const { newest, previous, ends, firstEntries } = log;
  /** By position. */
  const unfinished: Unfinished[] = [];
  /** The position of the row to work on, or -1. */
  let current = -1;

  function reset(): void {
    for (let position = 0; position <= scratch.wordCount; position++) unfinished[position] = new Unfinished(position);
  }

  function begin(node: number, position: number): void {
    if (isLazy[node] === 0) {
      gather(node, position);
      return;
    }
    const place = scratch.placeOf(node, position);
    const step = nextStep(parts[node], parts[node + 1], position);
    scratch.workLeft -= parts[node + 1] - parts[node];
    firstEnds[place] = NO_ROW;
    if (step === parts[node + 1]) return;
    const row = unfinished[position];
    row.waiting = current;
    current = position;
    row.tail = node;
    row.step = step;
    row.split = row.lastEnd = 0;
    row.firstEnd = scratch.wordCount;
    row.base ||= scratch.addRow(position + 1, scratch.wordCount);
  }

  function finish(): boolean {
    while (current >= 0 && scratch.workLeft >= 0) {
      const row = unfinished[current];
      const missing = advance(row);
      if (missing >= 0) begin(missing, row.split);
    }
    return scratch.workLeft >= 0;
  }

  /** Works on a row until it is complete, it is time for a pause, or it needs the row of a node, which is returned. */
  function advance(row: Unfinished): number {
    const { tail, position } = row;
    const end = parts[tail + 1];
    for (let { step } = row; step < end; row.step = step = nextStep(step + 1, end, position), row.split = 0) {
      const source = blocks[sources[step]] + position;
      const rest = rests[step];
      if (rest < 0) {
        row.firstEnd = Math.min(row.firstEnd, firstEnds[source]);
        row.lastEnd = Math.max(row.lastEnd, lastEnds[source]);
        sweep(step, scratch.neutral, source, row.base);
      } else if (!combine(row, source, blocks[rest])) {
        return scratch.workLeft < 0 ? -1 : rest;
      }
    }
    if (row.lastEnd > 0) {
      const place = blocks[tail] + position;
      bases[place] = row.base;
      firstEnds[place] = row.firstEnd;
      lastEnds[place] = row.lastEnd;
      row.base = 0;
    }
    current = row.waiting;
    return -1;
  }

  /**
   * Offers each end of the source, followed by the rest's row from there. False if it stops at a split
   * whose row is missing, or for a pause. Most time is spent here.
   */
  function combine(row: Unfinished, source: number, restBlock: number): boolean {
    const { step, base } = row;
    const sourceBase = bases[source];
    const lastSplit = Math.min(lastEnds[source], scratch.wordCount - 1);
    let split = row.split || firstEnds[source];
    for (; split <= lastSplit; split++) {
      const place = restBlock + split;
      const firstEnd = firstEnds[place];
      if (firstEnd < 0 || scores[sourceBase + split] === -Infinity) continue;
      if (firstEnd === 0 || scratch.workLeft < 0) break;
      sweep(step, sourceBase + split, place, base);
      row.firstEnd = Math.min(row.firstEnd, firstEnd);
      row.lastEnd = Math.max(row.lastEnd, lastEnds[place]);
    }
    row.split = split;
    return split > lastSplit;
  }

  /** The first step from `step` on whose source starts at the position, or `end`. */
  function nextStep(step: number, end: number, position: number): number {
    for (; step < end; step++) {
      const source = sources[step];
      const firstEnd = firstEnds[blocks[source] + position];
      if (firstEnd > 0 || (firstEnd === 0 && newest[source] >= 0 && gather(source, position))) break;
    }
    return step;
  }

  /** The row of a node that is filled cell by cell is a copy of its entries. False if it has none. */
  function gather(node: number, position: number): boolean {
    const place = scratch.placeOf(node, position);
    const first = firstEntries[position];
    const end = firstEntries[position - 1];
    let entry = newest[node];
    for (; entry >= end; scratch.workLeft--) entry = previous[entry];
    firstEnds[place] = NO_ROW;
    if (entry < first) return false;
    const lastEnd = (lastEnds[place] = ends[entry]);
    const base = (bases[place] = scratch.addRow(position + 1, lastEnd));
    for (; entry >= first; entry = previous[entry]) {
      const slot = base + (firstEnds[place] = ends[entry]);
      scores[slot] = log.scores[entry];
      rules[slot] = log.rules[entry];
      for (let i = 0; i < tallies.length; i++) tallies[i].copyEntry(slot, entry);
    }
    return true;
  }

  return { reset, begin, finish };
}
