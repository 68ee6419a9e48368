import { BitQueue } from './bit-queue';
import { EntryLog } from './entry-log';
import { grown, growthToCome, requireRoom } from './growing';
import type { Measure } from './measures';
import { ABSENT } from './scores';
import type { Steps } from './steps';
import { Tally, type EntrySums } from './tally';

const idle = new WeakMap<Steps, Scratch>();
/** A larger one is not worth the memory that it would hold between sentences. */
const MOST_IDLE_BYTES = 2 ** 24;
/** About a millisecond of sweeping with floats, but many times that until V8 has optimised it. */
const WORK_BETWEEN_PAUSES = 150_000;
const SPARE_SLOTS = 4096;
export const WORK_OF_A_SWEEP = 8;

/** The first end of a place that turned out to have no row. */
export const NO_ROW = -1;

/**
 * CKY's working memory. Only what a sentence touched is cleaned afterwards, so the size of the
 * grammar costs nothing for each cell, or even for each sentence.
 *
 * A *slot* holds a best score and its rule. The slot with a node's own number is that node in the
 * current cell. Later slots form *rows*: one node from one start, by end position. A node with a
 * start position is a *place*, which may have a row.
 */
export class Scratch {
  /** By node: its place at position 0. Untouched nodes share the first block, which stays empty. */
  readonly blocks: Int32Array;
  /** By node: the base of the row that collects its offers from the current start, and the last start that made one. */
  readonly offerBases: Int32Array;
  readonly offeredFrom: Int32Array;
  /** By place: the row's slot for an end is `base + end`. All three are 0 until they are known. */
  bases = new Int32Array(1024);
  firstEnds = new Int32Array(1024);
  lastEnds = new Int32Array(1024);
  scores: Float64Array;
  rules: Int32Array;
  /** A slot that stands for nothing on the left: its score is 0. */
  readonly neutral: number;
  /** The nodes of the current cell that have yet to be settled, by their order. */
  readonly waiting: BitQueue;
  /** The links that the current cell has followed, for the tallies to follow too. */
  readonly links: Int32Array;
  readonly log: EntryLog;
  tallies: Tally<unknown>[] = [];
  /** What is left to do before the next pause. */
  workLeft = 0;
  wordCount = 0;
  /** The start position of the current cell. */
  from = 0;
  private placeCount = 0;
  private slotCount = 0;
  /** The slots from here on have yet to be set to ABSENT. */
  private readySlots = 0;
  private readonly touched: number[] = [];
  private readonly knownTallies = new Map<Measure<unknown>, Tally<unknown>>();

  private constructor(readonly steps: Steps) {
    this.blocks = new Int32Array(steps.nodeCount);
    this.offerBases = new Int32Array(steps.nodeCount);
    this.offeredFrom = new Int32Array(steps.nodeCount).fill(-1);
    this.log = new EntryLog(steps.nodeCount);
    this.links = new Int32Array(steps.onward[steps.nodeCount]);
    this.neutral = steps.nodeCount;
    this.scores = new Float64Array(steps.nodeCount + SPARE_SLOTS);
    this.rules = new Int32Array(this.scores.length);
    this.waiting = new BitQueue(steps.nodeCount);
  }

  static borrow(steps: Steps, wordCount: number, measures: readonly Measure<unknown>[]): Scratch {
    const scratch = idle.get(steps) ?? new Scratch(steps);
    idle.delete(steps);
    scratch.begin(wordCount, measures);
    return scratch;
  }

  /** Only after a complete fill, which leaves the current cell empty. Returns the sums of each measure. */
  giveBack(): EntrySums<unknown>[] {
    const totals = this.tallies.map((tally) => tally.finish(this.log.count, this.neutral, this.slotCount));
    if (this.bytes() > MOST_IDLE_BYTES) return totals;
    this.touched.forEach((node) => {
      this.blocks[node] = this.offerBases[node] = 0;
      this.offeredFrom[node] = -1;
    });
    this.log.clear();
    this.touched.length = 0;
    this.bases.fill(0, 0, this.placeCount);
    this.firstEnds.fill(0, 0, this.placeCount);
    this.lastEnds.fill(0, 0, this.placeCount);
    this.scores.fill(ABSENT, this.neutral, this.slotCount);
    idle.set(this.steps, this);
    return totals;
  }

  /** Sets how much to do before the next pause. Large numbers take longer, and more room. */
  resume(): void {
    requireRoom(this.bytes(), this.share);
    this.workLeft = 1 + ((WORK_BETWEEN_PAUSES / this.tallies.reduce((total, tally) => total + tally.slowness, 1)) | 0);
  }

  placeOf(node: number, position: number): number {
    return (this.blocks[node] || this.addBlock(node)) + position;
  }

  /** Makes room for a row, and returns its base. */
  addRow(firstEnd: number, lastEnd: number): number {
    const base = this.slotCount - firstEnd;
    this.slotCount = base + lastEnd + 1;
    if (this.slotCount > this.readySlots) this.grow();
    return base;
  }

  /** Readies a node for offers from the current start. */
  takeOffersFor(node: number): void {
    this.offeredFrom[node] = this.from;
    if (this.offerBases[node] !== 0) return;
    this.touched.push(node);
    this.offerBases[node] = this.addRow(1, this.wordCount);
  }

  /** Makes room for the entries of one more cell. */
  reserveCell(): void {
    if (!this.log.hasRoom) this.grow();
  }

  /** Offers the slot `left`, followed by each end of a place's row, to the row at `targetBase`. */
  sweep(step: number, left: number, place: number, targetBase: number): void {
    const { scores, rules, tallies, steps } = this;
    const firstEnd = this.firstEnds[place];
    const count = this.lastEnds[place] - firstEnd + 1;
    const source = this.bases[place] + firstEnd;
    const target = targetBase + firstEnd;
    offerRow(scores, rules, scores[left] + steps.scores[step], steps.rules[step], source, target, count);
    for (let i = 0; i < tallies.length; i++) tallies[i].sweep(step, left, target, source, count);
    this.workLeft -= count + WORK_OF_A_SWEEP;
  }

  private begin(wordCount: number, measures: readonly Measure<unknown>[]): void {
    this.wordCount = this.from = wordCount;
    this.placeCount = wordCount + 1;
    this.slotCount = this.neutral + wordCount + 1;
    this.tallies = measures.map((measure) => {
      const tally = this.knownTallies.get(measure) ?? new Tally(measure);
      this.knownTallies.set(measure, tally);
      return tally;
    });
    this.grow();
    this.scores[this.neutral] = 0;
    for (const tally of this.tallies) tally.setOne(this.neutral);
    this.resume();
  }

  private addBlock(node: number): number {
    const block = this.placeCount;
    this.placeCount += this.wordCount + 1;
    if (this.placeCount > this.bases.length) this.grow();
    this.touched.push(node);
    return (this.blocks[node] = block);
  }

  /** Replaces the arrays that have become too short, so they must be looked up again after adding anything. */
  private grow(): void {
    const { placeCount, slotCount, log, share } = this;
    requireRoom(this.bytes(), share);
    if (placeCount > this.bases.length) {
      this.bases = grown(this.bases, placeCount);
      this.firstEnds = grown(this.firstEnds, placeCount);
      this.lastEnds = grown(this.lastEnds, placeCount);
    }
    const growth = growthToCome(this.bytes(), share);
    const extraSlots = (slotCount - this.neutral) * growth;
    const extraEntries = log.count * growth;
    if (slotCount > this.readySlots) this.readyMoreSlots(slotCount + SPARE_SLOTS, extraSlots);
    if (!log.hasRoom) log.grow(extraEntries);
    for (const tally of this.tallies) tally.reserve(this.readySlots, log.room, extraSlots, extraEntries);
  }

  private readyMoreSlots(count: number, extra: number): void {
    if (count > this.scores.length) {
      this.scores = grown(this.scores, count, extra);
      this.rules = grown(this.rules, count, extra);
    }
    this.scores.fill(ABSENT, this.readySlots, count);
    this.readySlots = count;
  }

  /** Of the start positions, those that have been begun. */
  private get share(): number {
    return (this.wordCount + 1 - this.from) / (this.wordCount + 1);
  }

  private bytes(): number {
    const sums = this.tallies.reduce((total, tally) => total + tally.bytesEach, 0);
    // An entry is held twice when the chart is handed over.
    return this.placeCount * 12 + (this.slotCount - this.neutral) * (12 + sums) + this.log.count * (40 + sums);
  }
}

/** The heart of CKY: offers `score` plus each of `count` slots from `source` to as many from `target`. */
export function offerRow(
  scores: Float64Array,
  rules: Int32Array,
  score: number,
  ownRule: number,
  source: number,
  target: number,
  count: number,
): void {
  // With `| 0`, V8 leaves out its checks for overflow.
  for (const end = (source + count) | 0; source < end; source = (source + 1) | 0, target = (target + 1) | 0) {
    const offered = score + scores[source];
    const best = scores[target];
    if (offered < best) continue;
    const rule = ownRule < 0 ? rules[source] : ownRule;
    // Between equals, the rule that comes first in the file wins.
    if (rule < rules[target] || offered > best) {
      scores[target] = offered;
      rules[target] = rule;
    }
  }
}
