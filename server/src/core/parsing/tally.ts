import type { Chart } from './chart';
import type { Measure } from './measures';

/**
 * Sums a measure over all derivations while CKY finds the best one. Its two arrays shadow CKY's:
 * `slots` for the nodes being built, and `entries` for the chart.
 */
export class Tally<T> {
  private readonly slots: T[] = [];
  private readonly entries: T[] = [];

  constructor(private readonly measure: Measure<T>) {}

  /** The sum for a symbol over a span, once the chart is filled. */
  total(chart: Chart, symbol: number, from: number, to: number): T {
    if (from === to) return this.measure.empty[symbol];
    const entry = chart.entry(symbol, from, to);
    return entry < 0 ? this.measure.arithmetic.zero : this.entries[entry];
  }

  reserve(slotCount: number, entryCount: number): void {
    const { zero } = this.measure.arithmetic;
    while (this.slots.length < slotCount) this.slots.push(zero);
    while (this.entries.length < entryCount) this.entries.push(zero);
  }

  addWord(slot: number): void {
    this.slots[slot] = this.measure.arithmetic.one;
  }

  followLink(target: number, source: number, link: number): void {
    this.measure.arithmetic.addProducts(this.slots, target, this.measure.onward[link], this.slots, source, 1);
  }

  closeCycle(cycle: number, slotOf: (node: number) => number): void {
    for (const { target, source, factor } of this.measure.cycles[cycle]) {
      this.measure.arithmetic.addProducts(this.slots, slotOf(target), factor, this.slots, slotOf(source), 1);
    }
  }

  extend(target: number, source: number, entry: number, count: number): void {
    this.measure.arithmetic.addProducts(this.slots, target, this.slots[source], this.entries, entry, count);
  }

  keep(entry: number, slot: number): void {
    this.entries[entry] = this.slots[slot];
  }

  clear(slot: number): void {
    this.slots[slot] = this.measure.arithmetic.zero;
  }
}
