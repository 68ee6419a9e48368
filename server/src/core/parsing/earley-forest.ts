import { lastAtMost } from '../collections';
import { type Grammar, hasProbabilities } from '../grammar/grammar';
import type { Job } from '../job';
import { limits, Refusal } from '../limits';
import { leastFixedPoint, type Term } from '../math/fixed-point';
import { components, isCyclic } from '../math/graph';
import { dottedRuleNumbers, type EarleyChart, type EarleyVariant, fillColumns, spanKey } from './earley';
import { type Derivations, type Item, keyOf, type Way } from './forest';
import { type Totals, type Trees, wordsOf } from './parse';
import { Ranking } from './ranking';
import { ABSENT, scoreOf } from './scores';
import type { Count } from './sums';

export interface EarleyParse extends Trees, Totals {
  earley: EarleyChart;
}

/** Parses with Earley's algorithm. The trees and sums come from its own items, with no help from CKY. */
export function* parseEarley(
  grammar: Grammar,
  tokens: readonly string[],
  variant: EarleyVariant,
  start = grammar.start,
): Job<EarleyParse> {
  const earley = yield* fillColumns(grammar, wordsOf(grammar, tokens), start, variant);
  const goal = { node: start, from: 0, to: tokens.length };
  const forest = new EarleyForest(earley);
  yield* forest.grow(goal);
  const isAccepted = forest.score(goal) !== ABSENT;
  const logProb = hasProbabilities(grammar) ? (isAccepted ? forest.logProb() : -Infinity) : undefined;
  return { grammar, tokens, goal, isAccepted, earley, ranking: new Ranking(forest), count: forest.count(), logProb };
}

interface Vertex {
  item: Item;
  /** Each way, with the numbers of its parts' vertices. */
  ways: { way: Way; parts: number[] }[];
  score: number;
  best?: Way;
}

/** The items that lie in some parse. A helper node is a dotted rule with two or more symbols before its dot. */
class EarleyForest implements Derivations {
  readonly grammar: Grammar;
  private readonly vertices: Vertex[] = [];
  private readonly numbers = new Map<number, number>();
  /** Parts come before the wholes, except in a cycle. */
  private groups: number[][] = [];
  private hasCycle = false;

  constructor(private readonly chart: EarleyChart) {
    this.grammar = chart.grammar;
  }

  *grow(goal: Item): Job<void> {
    this.numberOf(goal);
    let size = 0;
    for (const [index, vertex] of this.vertices.entries()) {
      vertex.ways = this.findWays(vertex.item).map((way) => ({
        way,
        parts: way.parts.map((part) => this.numberOf(part)),
      }));
      size += vertex.ways.length;
      if (size > limits.earleyItems / 2)
        throw new Refusal("Earley's chart holds too many derivations to rank; CKY can parse this");
      if (index % 1000 === 999) yield 1;
    }
    const graph = this.vertices.map(({ ways }) => ways.flatMap(({ parts }) => parts));
    this.groups = components(graph);
    this.hasCycle = this.groups.some((group) => isCyclic(graph, group));
    for (const group of this.groups) this.settle(group);
  }

  score(item: Item): number {
    return this.vertexOf(item)?.score ?? ABSENT;
  }

  bestWay(item: Item): Way {
    return this.vertexOf(item)?.best ?? this.ways(item)[0];
  }

  ways(item: Item): Way[] {
    return this.vertexOf(item)?.ways.map(({ way }) => way) ?? [];
  }

  count(): Count {
    if (this.hasCycle) return 'infinite';
    const counts: bigint[] = new Array<bigint>(this.vertices.length).fill(0n);
    for (const [index] of this.groups) {
      for (const { parts } of this.vertices[index].ways)
        counts[index] += parts.reduce((product, part) => product * counts[part], 1n);
    }
    return counts[0];
  }

  /** Each unknown is an item's sum divided by its best tree, which cannot underflow. */
  logProb(): number {
    const terms = this.vertices.flatMap(({ ways, score }, target) =>
      ways.map(({ way, parts }): Term => {
        const isImpossible = way.parts.length < 2 && way.choice >= 0 && this.grammar.rules[way.choice].weight === 0;
        return {
          target,
          unknowns: parts,
          coefficient: isImpossible ? 0 : Math.exp(this.scoreOfWay(way, parts) - score),
        };
      }),
    );
    return Math.log(leastFixedPoint(this.vertices.length, terms)[0]) + this.vertices[0].score;
  }

  /** Knuth's algorithm within a group: the best offer whose parts are all settled is final. */
  private settle(group: readonly number[]): void {
    for (const unsettled = new Set(group.map((index) => this.vertices[index])); unsettled.size > 0;) {
      let best: { vertex: Vertex; way: Way; score: number } | undefined;
      for (const vertex of unsettled) {
        for (const { way, parts } of vertex.ways) {
          const score = this.scoreOfWay(way, parts);
          if (!best || score > best.score || (score === best.score && way.choice < best.way.choice))
            best = { vertex, way, score };
        }
      }
      if (!best) return;
      Object.assign(best.vertex, { best: best.way, score: best.score });
      unsettled.delete(best.vertex);
    }
  }

  private scoreOfWay(way: Way, parts: readonly number[]): number {
    return parts.reduce((total, part) => total + this.vertices[part].score, 0) + way.ownScore;
  }

  private findWays({ node, from, to }: Item): Way[] {
    const { grammar, columns, words } = this.chart;
    const { size, isWord } = grammar.symbols;
    if (isWord[node]) return [{ choice: -1, parts: [], ownScore: 0 }];
    if (node < size) {
      return (columns[to].finished.get(spanKey(node, from)) ?? []).map(({ rule, dot }) => ({
        choice: rule,
        parts: dot === 0 ? [] : [{ node: this.nodeBefore(rule, dot), from, to }],
        ownScore: scoreOf(grammar, grammar.rules[rule]),
      }));
    }
    const numbers = dottedRuleNumbers(grammar);
    const rule = lastAtMost(numbers, node - size, (number) => number);
    const dot = node - size - numbers[rule];
    const symbol = grammar.rules[rule].rhs[dot - 1];
    const ways: Way[] = [];
    for (let split = from; split <= to; split++) {
      const hasSymbol = isWord[symbol]
        ? split === to - 1 && words[split] === symbol
        : columns[to].finished.has(spanKey(symbol, split));
      if (!hasSymbol || !columns[split].known.has(spanKey(node - size - 1, from))) continue;
      ways.push({
        choice: split,
        parts: [
          { node: this.nodeBefore(rule, dot - 1), from, to: split },
          { node: symbol, from: split, to },
        ],
        ownScore: 0,
      });
    }
    return ways;
  }

  private nodeBefore(rule: number, dot: number): number {
    const { grammar } = this;
    return dot === 1 ? grammar.rules[rule].rhs[0] : grammar.symbols.size + dottedRuleNumbers(grammar)[rule] + dot;
  }

  private vertexOf(item: Item): Vertex | undefined {
    return this.vertices[this.numbers.get(keyOf(item)) ?? -1];
  }

  private numberOf(item: Item): number {
    let number = this.numbers.get(keyOf(item));
    if (number === undefined) {
      number = this.vertices.push({ item, ways: [], score: ABSENT }) - 1;
      this.numbers.set(keyOf(item), number);
    }
    return number;
  }
}
