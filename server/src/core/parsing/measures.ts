import { type Rule, rulesByLeftSide } from '../grammar/grammar';
import { eliminate, type Step } from '../math/elimination';
import { leastFixedPoint } from '../math/fixed-point';
import { memo } from '../memo';
import { type Arithmetic, floats, integers, logs } from './arithmetic';
import type { Tables } from './tables';

/** What to sum over derivations: 1 for each, or each one's probability. */
export interface Measure<T> {
  arithmetic: Arithmetic<T>;
  /** For each node, the sum over its empty derivations. */
  empty: T[];
  /** The factor of each link in `tables.onward`. */
  onward: T[];
  /** For each cycle, the steps between its nodes that add up all the ways round it. */
  cycles: { target: number; source: number; factor: T }[][];
}

export const quickCounts = memo((tables: Tables) => counts(tables, floats));
export const exactCounts = memo((tables: Tables) => counts(tables, integers));
export const quickProbabilities = memo((tables: Tables) => probabilities(tables, floats));
export const logProbabilities = memo((tables: Tables) => probabilities(tables, logs));

function counts<T>(tables: Tables, arithmetic: Arithmetic<T>): Measure<T> {
  const { grammar, symbolCount, left, right, wholeRightSide } = tables;
  const { zero, one } = arithmetic;
  const endless = arithmetic.of(Infinity);
  const empty = new Array<T>(tables.nodeCount).fill(zero);
  for (const node of tables.nodesInOrder) {
    if (!tables.canVanish[node]) continue;
    if (tables.cycleOf[node] >= 0) {
      empty[node] = endless;
    } else if (node >= symbolCount) {
      arithmetic.addProducts(empty, node, empty[left[node]], empty, right[node], 1);
    } else {
      for (const rule of rulesByLeftSide(grammar)[node]) {
        const whole = wholeRightSide[rule];
        arithmetic.addProducts(empty, node, whole < 0 ? one : empty[whole], [one], 0, 1);
      }
    }
  }
  return {
    arithmetic,
    empty,
    onward: tables.onward.links.map((link) => (link.rule >= 0 ? one : empty[link.vanished])),
    // Whatever reaches one member reaches them all, in endlessly many ways.
    cycles: tables.cycles.map((members) => [
      ...members.map((source) => ({ target: members[0], source, factor: endless })),
      ...members.map((target) => ({ target, source: members[0], factor: endless })),
    ]),
  };
}

function probabilities(tables: Tables, arithmetic: Arithmetic<number>): Measure<number> {
  const { grammar, circular } = tables;
  const empty = emptyProbabilities(tables);
  const factorOf = (link: { rule: number; vanished: number }): number =>
    link.rule >= 0 ? grammar.rules[link.rule].weight : empty[link.vanished];
  const solveCycle = (members: number[]): Step[] => {
    const base = tables.orderOf[members[0]];
    const entries = members.flatMap((node, source) =>
      circular.links
        .slice(circular.first[node], circular.first[node + 1])
        .map((link) => ({ target: tables.orderOf[link.target] - base, source, factor: factorOf(link) })),
    );
    return eliminate(members.length, entries).map(({ target, source, factor }) => ({
      target: members[target],
      source: members[source],
      factor: arithmetic.of(factor),
    }));
  };
  return {
    arithmetic,
    empty: empty.map((value) => arithmetic.of(value)),
    onward: tables.onward.links.map((link) => arithmetic.of(factorOf(link))),
    cycles: tables.cycles.map(solveCycle),
  };
}

export const emptyProbabilities = memo(
  ({ grammar, canVanish, symbolCount, nodeCount, left, right }: Tables): number[] => {
    const canBeEmpty = (rule: Rule): boolean => rule.rhs.every((symbol) => canVanish[symbol]);
    const terms = grammar.rules
      .filter(canBeEmpty)
      .map(({ lhs, rhs, weight }) => ({ target: lhs, coefficient: weight, unknowns: rhs }));
    if (terms.length === 0) return new Array<number>(nodeCount).fill(0);
    const empty = [...leastFixedPoint(symbolCount, terms)];
    for (let node = symbolCount; node < nodeCount; node++) empty.push(empty[left[node]] * empty[right[node]] || 0);
    return empty;
  },
);
