import TinyQueue from 'tinyqueue';
import { type Grammar, rulesByLeftSide } from '../grammar/grammar';
import { shortestDerivations } from '../grammar/shortest';
import type { Job } from '../job';
import { isInCycle, type Link } from '../parsing/links';
import { quickCounts } from '../parsing/measures';
import { compile, type Tables } from '../parsing/tables';
import { NONE, ONCE, type SentenceSet, type SentenceSets } from './sentence-sets';

/** The sentences of a symbol, one length after another. It is CKY over sets of sentences in place of spans. */
export class LanguageByLength {
  private length = -1;
  private longestSeen = 0;
  private readonly tables: Tables;
  /** By node, then by length. */
  private readonly found: SentenceSet[][];
  private readonly linksInto: Link[][];
  /** The fewest words that surround each node in a sentence; it needs no sets longer than what they leave. */
  private readonly context: Float64Array;
  /** The nodes of each cycle together, and any other alone; each after those that it needs. */
  private readonly groups: number[][];

  /** `wordNumber` gives a word's number in the sets, or undefined to leave it out. */
  constructor(
    grammar: Grammar,
    private readonly start: number,
    private readonly sets: SentenceSets,
    private readonly wordNumber: (symbol: number) => number | undefined,
  ) {
    const tables = (this.tables = compile(grammar));
    this.found = Array.from({ length: tables.nodeCount }, () => []);
    this.linksInto = this.found.map(() => []);
    for (const link of tables.links) if (!isInCycle(tables, link)) this.linksInto[link.target].push(link);
    const context = (this.context = shortestContexts(tables, start));
    this.groups = [...tables.nodesInOrder]
      .filter(
        (node) =>
          context[node] < Infinity && (tables.cycleOf[node] < 0 || tables.cycles[tables.cycleOf[node]][0] === node),
      )
      .sort((a, b) => context[b] - context[a])
      .map((node) => (tables.cycleOf[node] < 0 ? [node] : tables.cycles[tables.cycleOf[node]]));
  }

  /** No sentence is longer than those so far: a longer one would hold a part of a length that nothing has. */
  get isExhausted(): boolean {
    const widestContext = this.groups.length > 0 ? this.context[this.groups[0][0]] : 0;
    return this.length - widestContext >= 2 * (this.longestSeen + 1);
  }

  /** The sentences of the next length, starting with 0. */
  *next(): Job<SentenceSet> {
    const { sets, tables } = this;
    if (++this.length === 0) return this.timesEmpty(this.start, ONCE);
    for (const group of this.groups) {
      const length = this.length - this.context[group[0]];
      if (length < 1) continue;
      const set = yield* sets.compute(() => {
        const all = sets.union(group.flatMap((node) => this.partsOf(node, length)));
        return tables.cycleOf[group[0]] < 0 ? all : sets.repeated(all);
      });
      for (const node of group) this.found[node][length - 1] = set;
      if (set !== NONE) this.longestSeen = Math.max(this.longestSeen, length);
    }
    return this.setOf(this.start, this.length);
  }

  private partsOf(node: number, length: number): SentenceSet[] {
    const { grammar, symbolCount, left, right } = this.tables;
    const word = length === 1 && grammar.symbols.isWord[node] ? this.wordNumber(node) : undefined;
    const parts = this.linksInto[node].map(({ source, vanished }) =>
      vanished < 0 ? this.setOf(source, length) : this.timesEmpty(vanished, this.setOf(source, length)),
    );
    if (word !== undefined) parts.push(this.sets.word(word));
    for (let split = 1; split < length && node >= symbolCount; split++)
      parts.push(this.sets.joined(this.setOf(left[node], split), this.setOf(right[node], length - split)));
    return parts;
  }

  private setOf(node: number, length: number): SentenceSet {
    return this.found[node].at(length - 1) ?? NONE;
  }

  /** The set, once for each way in which the node can be empty. */
  private timesEmpty(node: number, set: SentenceSet): SentenceSet {
    const ways = quickCounts(this.tables).empty[node];
    return ways === 0 ? NONE : ways === 1 ? set : this.sets.repeated(set);
  }
}

/** Dijkstra's algorithm from the start. Infinity for a node that lies in no sentence. */
function shortestContexts(
  { grammar, symbolCount, nodeCount, left, right, wholeRightSide }: Tables,
  start: number,
): Float64Array {
  const shortest = [...shortestDerivations(grammar).length];
  for (let node = symbolCount; node < nodeCount; node++) shortest.push(shortest[left[node]] + shortest[right[node]]);
  const context = new Float64Array(nodeCount).fill(Infinity);
  const offers = new TinyQueue([{ node: start, words: 0 }], (a, b) => a.words - b.words);
  for (let offer = offers.pop(); offer; offer = offers.pop()) {
    const { node, words } = offer;
    if (node < 0 || context[node] < Infinity || shortest[node] === Infinity) continue;
    context[node] = words;
    if (node < symbolCount) {
      for (const rule of rulesByLeftSide(grammar)[node]) offers.push({ node: wholeRightSide[rule], words });
    } else {
      offers.push({ node: left[node], words: words + shortest[right[node]] });
      offers.push({ node: right[node], words: words + shortest[left[node]] });
    }
  }
  return context;
}
