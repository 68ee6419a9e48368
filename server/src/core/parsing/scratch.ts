import { grown, requireRoom } from './growing';
import { ABSENT } from './scores';
import type { Tables } from './tables';

const idle = new WeakMap<Tables, Scratch>();
/** A larger one is not worth the memory that it would hold between sentences. */
const MOST_IDLE_SLOTS = 1 << 20;

/**
 * CKY's working memory. A node gets a block of slots, one for each position, only when a sentence
 * first touches it, and only the touched nodes are cleaned afterwards. So the size of the grammar
 * costs nothing for each cell, or even for each sentence.
 */
export class Scratch {
  /** By node: where its block starts, or 0. */
  readonly blocks: Int32Array;
  /** By node: 1 + the last start position for which it is being built, and the last cell that queued it. */
  readonly builtFrom: Int32Array;
  readonly queuedIn: Int32Array;
  /** By slot (block + end position): the best score so far from the current start, and its rule. */
  scores = new Float64Array(1024).fill(ABSENT);
  rules = new Int32Array(1024);
  /** By slot (block + start position): 1 + the index of the symbol's row there. */
  rowNumbers = new Int32Array(1024);
  /** By slot (block + position): where in `moves` the node's ways to go on from there begin, or 0. */
  firstMoves = new Int32Array(1024);
  moves = new Int32Array(1024);
  moveCount = 1;
  slotCount = 1;
  private readonly touched: number[] = [];

  private constructor(private readonly tables: Tables) {
    this.blocks = new Int32Array(tables.nodeCount);
    this.builtFrom = new Int32Array(tables.nodeCount);
    this.queuedIn = new Int32Array(tables.nodeCount);
  }

  static borrow(tables: Tables): Scratch {
    const scratch = idle.get(tables) ?? new Scratch(tables);
    idle.delete(tables);
    return scratch;
  }

  /** Only after a complete fill, which leaves every score absent. */
  giveBack(): void {
    if (this.slotCount > MOST_IDLE_SLOTS) return;
    for (const node of this.touched) this.blocks[node] = this.builtFrom[node] = this.queuedIn[node] = 0;
    this.touched.length = 0;
    this.rowNumbers.fill(0, 0, this.slotCount);
    this.firstMoves.fill(0, 0, this.slotCount);
    this.slotCount = this.moveCount = 1;
    idle.set(this.tables, this);
  }

  addBlock(node: number, size: number): number {
    const block = this.slotCount;
    this.slotCount += size;
    if (this.slotCount > this.scores.length) {
      requireRoom(this.slotCount * 32);
      this.scores = grown(this.scores, this.slotCount, ABSENT);
      this.rules = grown(this.rules, this.slotCount);
      this.rowNumbers = grown(this.rowNumbers, this.slotCount);
      this.firstMoves = grown(this.firstMoves, this.slotCount);
    }
    this.touched.push(node);
    return (this.blocks[node] = block);
  }

  reserveMoves(count: number): void {
    if (this.moveCount + count > this.moves.length) this.moves = grown(this.moves, this.moveCount + count);
  }
}
