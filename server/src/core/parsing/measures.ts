import { type Rule, rulesByLeftSide } from '../grammar/grammar';
import { type Job, runToEnd } from '../job';
import { eliminating, type Step } from '../math/elimination';
import { leastFixedPoint } from '../math/fixed-point';
import { memo } from '../memo';
import { type Arithmetic, floats, integers, logs, type Values } from './arithmetic';
import { stepsOf } from './steps';
import type { Tables } from './tables';

/** What to sum over derivations: 1 for each, or each one's probability. */
export interface Measure<T> {
  arithmetic: Arithmetic<T>;
  /** For each symbol and prefix, the sum over its empty derivations. */
  empty: T[];
  /** What each of CKY's steps multiplies by. */
  factors: Values<T>;
  /** For each cycle of steps, the additions between its nodes that sum all the ways round it. */
  cycles: { target: number; source: number; factor: T }[][];
}

export const quickCounts = memo((tables: Tables) => counts(tables, floats));
export const exactCounts = memo((tables: Tables) => counts(tables, integers));
export const quickProbabilities = memo((tables: Tables) => probabilities(tables, floats));
export const logProbabilities = memo((tables: Tables) => probabilities(tables, logs));

function counts<T>(tables: Tables, arithmetic: Arithmetic<T>): Measure<T> {
  const { grammar, symbolCount, left, right, wholeRightSide } = tables;
  const { zero, one, plus, times } = arithmetic;
  const endless = arithmetic.of(Infinity);
  const empty = new Array<T>(tables.nodeCount).fill(zero);
  const addRule = (total: T, rule: number): T =>
    plus(total, wholeRightSide[rule] < 0 ? one : empty[wholeRightSide[rule]]);
  tables.nodesInOrder.forEach((node) => {
    if (!tables.canVanish[node]) return;
    if (tables.cycleOf[node] >= 0) empty[node] = endless;
    else if (node >= symbolCount) empty[node] = times(empty[left[node]], empty[right[node]]);
    else empty[node] = rulesByLeftSide(grammar)[node].reduce(addRule, zero);
  });
  return {
    arithmetic,
    empty,
    factors: factorsOf(tables, arithmetic, empty, () => one),
    // Whatever reaches one member reaches them all, in endlessly many ways.
    cycles: stepsOf(tables).cycles.map((members) => [
      ...members.map((source) => ({ target: members[0], source, factor: endless })),
      ...members.map((target) => ({ target, source: members[0], factor: endless })),
    ]),
  };
}

function probabilities(tables: Tables, arithmetic: Arithmetic<number>): Measure<number> {
  const { of } = arithmetic;
  const { rules } = tables.grammar;
  const empty = emptyProbabilities(tables).map((value) => of(value));
  return {
    arithmetic,
    empty,
    factors: factorsOf(tables, arithmetic, empty, (rule) => of(rules[rule].weight)),
    cycles: runToEnd(solveCycles(tables)).map((sums) => sums.map((sum) => ({ ...sum, factor: of(sum.factor) }))),
  };
}

const solutions = new WeakMap<Tables, Step[][]>();

/** The slow part of a probability measure. It is remembered, so a caller that must be able to pause runs it first. */
export function* solveCycles(tables: Tables): Job<Step[][]> {
  const { cycles, circular, orderOf, targets } = stepsOf(tables);
  let solved = cycles.length === 0 ? [] : solutions.get(tables);
  if (solved) return solved;
  solved = [];
  const factors = factorsOf(tables, floats, emptyProbabilities(tables), (rule) => tables.grammar.rules[rule].weight);
  for (const members of cycles) {
    const base = orderOf[members[0]];
    const entries = members.flatMap((node, source) =>
      Array.from(targets.subarray(circular[node], circular[node + 1]), (target, index) => ({
        target: orderOf[target] - base,
        source,
        factor: factors[circular[node] + index],
      })),
    );
    const sums = yield* eliminating(members.length, entries);
    solved.push(
      sums.map(({ target, source, factor }) => ({ target: members[target], source: members[source], factor })),
    );
    yield 0;
  }
  solutions.set(tables, solved);
  return solved;
}

function factorsOf<T>(
  tables: Tables,
  { zero, one, plus, times, roomFor }: Arithmetic<T>,
  emptySymbols: readonly T[],
  valueOfRule: (rule: number) => T,
): Values<T> {
  const { symbolCount, nodeCount, branches, all } = stepsOf(tables);
  const empty = emptySymbols.slice(0, symbolCount).concat(new Array<T>(nodeCount - symbolCount).fill(zero));
  const factorOf = (rule: number, vanished: number): T =>
    times(rule < 0 ? one : valueOfRule(rule), vanished < 0 ? one : empty[vanished]);
  branches.forEach(({ owner, first, rest, rule }) => {
    if (owner < symbolCount || !tables.canVanish[first]) return;
    empty[owner] = plus(empty[owner], times(empty[first], factorOf(rule, rest)));
  });
  const factors = roomFor(all.length);
  all.forEach(({ rule, vanished }, step) => (factors[step] = factorOf(rule, vanished)));
  return factors;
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
