import TinyQueue from 'tinyqueue';
import type { Job } from '../job';
import { type Forest, type Item, keyOf, type Way } from '../parsing/forest';

/** One way to build a chart entry: a rule, and the entries for the symbols of its right side. */
export interface BackPointer {
  rule: number;
  children: Item[];
  score: number;
}

/** An entry's best back-pointers, best first. A long rule has one for each way to cut the span. */
export function backPointers(forest: Forest, entry: Item, most: number): BackPointer[] {
  const { symbolCount } = forest.chart.tables;
  // Only the first child may still be a prefix, and its score is that of its best cut, so the order is exact.
  const open = new TinyQueue<BackPointer & { order: number }>(
    [],
    (a, b) => b.score - a.score || a.rule - b.rule || b.order - a.order,
  );
  let order = 0;
  const offer = (rule: number, children: Item[]): void => {
    const score =
      children.reduce((total, child) => total + forest.score(child), 0) + forest.chart.tables.ruleScores[rule];
    open.push({ rule, children, score, order: order++ });
  };
  for (const way of forest.ways(entry)) offer(way.choice, way.parts);
  const found: BackPointer[] = [];
  for (let next = open.pop(); next && found.length < most; next = open.pop()) {
    const { rule, children, score } = next;
    if (children.length === 0 || children[0].node < symbolCount) found.push({ rule, children, score });
    else for (const way of forest.ways(children[0]).reverse()) offer(rule, [...way.parts, ...children.slice(1)]);
  }
  return found;
}

export function countBackPointers(forest: Forest, entry: Item): number {
  const { symbolCount } = forest.chart.tables;
  let total = 0;
  let layer = new Map([[keyOf(entry), { item: entry, times: 1 }]]);
  while (layer.size > 0) {
    const shorter: typeof layer = new Map();
    for (const { item, times } of layer.values()) {
      for (const first of forest.ways(item).map(({ parts }) => parts.at(0))) {
        if (!first || first.node < symbolCount) total += times;
        else shorter.set(keyOf(first), { item: first, times: times + (shorter.get(keyOf(first))?.times ?? 0) });
      }
    }
    layer = shorter;
  }
  return total;
}

/** Visits each constituent that lies in some parse, from the top down, until `visit` returns false. */
export function* visitConstituents(forest: Forest, goal: Item, visit: (item: Item, ways: Way[]) => boolean): Job<void> {
  const { size, isWord } = forest.grammar.symbols;
  const seen = new Set([keyOf(goal)]);
  const constituents = [goal];
  let work = 0;
  for (const constituent of constituents) {
    const pending = [constituent];
    for (let item = pending.pop(); item; item = pending.pop()) {
      const ways = forest.ways(item);
      if (item === constituent && !visit(item, ways)) return;
      for (const { parts } of ways) {
        for (const part of parts) {
          if (isWord[part.node] || seen.has(keyOf(part))) continue;
          seen.add(keyOf(part));
          (part.node < size ? constituents : pending).push(part);
        }
      }
      if (++work % 200 === 0 || item === constituent) yield 0;
    }
  }
}

/** The places at which the last child with words starts, for a rule over a span; `from` where one child has them all. */
export function splitsOf(forest: Forest, way: Way, { from, to }: Item): number[] {
  const splits = new Set<number>();
  for (let item = way.parts.at(0); item;) {
    const ways = item.node < forest.chart.tables.symbolCount ? [] : forest.ways(item);
    if (ways.length === 0) splits.add(from);
    for (const { choice } of ways) if (choice < to) splits.add(choice);
    item = ways.find(({ choice }) => choice === to)?.parts[0];
  }
  return [...splits];
}
