import type { Entries } from './chart';
import { grown } from './growing';

const SPARE_ENTRIES = 1024;

/** The entries of a chart while it is filled, with each node's own entries chained from newest to oldest. */
export class EntryLog {
  count = 0;
  /** The entries that the tallies have room for too. The arrays may be far longer. */
  room = 0;
  nodes = new Int32Array();
  scores = new Float64Array();
  rules = new Int32Array();
  ends = new Int32Array();
  /** The entry of the same node before this one, or -1. */
  previous = new Int32Array();
  /** By node: its latest entry, or -1. */
  readonly newest: Int32Array;
  private readonly firstEntries: number[] = [];

  constructor(nodeCount: number) {
    this.newest = new Int32Array(nodeCount).fill(-1);
  }

  /** Whether a cell with every node in it would fit. */
  get hasRoom(): boolean {
    return this.count + this.newest.length <= this.room;
  }

  grow(extra: number): void {
    const room = (this.room = this.count + this.newest.length + SPARE_ENTRIES);
    if (room <= this.nodes.length) return;
    this.nodes = grown(this.nodes, room, extra);
    this.scores = grown(this.scores, room, extra);
    this.rules = grown(this.rules, room, extra);
    this.ends = grown(this.ends, room, extra);
    this.previous = grown(this.previous, room, extra);
  }

  beginStart(position: number): void {
    this.firstEntries[position] = this.count;
  }

  /** The entries of a start position end where those of the one before it begin. */
  firstEntryAt(position: number): number {
    return this.firstEntries[position];
  }

  /** Completes the entries from `first` on, which so far have only their nodes. */
  endCell(first: number, end: number, scoreOf: Float64Array, ruleOf: Int32Array): void {
    const { nodes, scores, rules, ends, previous, newest, count } = this;
    for (let entry = first; entry < count; entry++) {
      const node = nodes[entry];
      scores[entry] = scoreOf[node];
      rules[entry] = ruleOf[node];
      ends[entry] = end;
      previous[entry] = newest[node];
      newest[node] = entry;
    }
  }

  entries(): Entries {
    const { count } = this;
    return {
      nodes: this.nodes.slice(0, count),
      scores: this.scores.slice(0, count),
      rules: this.rules.slice(0, count),
    };
  }

  clear(): void {
    const { nodes, newest, count } = this;
    for (let entry = 0; entry < count; entry++) newest[nodes[entry]] = -1;
    this.count = 0;
  }
}
