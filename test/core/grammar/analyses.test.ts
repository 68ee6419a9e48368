import fc from 'fast-check';
import { expect, test } from 'vitest';
import { endingProbabilities, surelyEnds } from '../../../server/src/core/grammar/consistency';
import { leftRecursions, unitCycles } from '../../../server/src/core/grammar/cycles';
import { nullable, productive } from '../../../server/src/core/grammar/deriving';
import type { Grammar } from '../../../server/src/core/grammar/grammar';
import { reachable } from '../../../server/src/core/grammar/reachable';
import { shortestDerivations } from '../../../server/src/core/grammar/shortest';
import { load } from '../../support/grammars';

const NAMES = ['S', 'A', 'B', 'C'];
const side = fc.tuple(fc.array(fc.constantFrom(...NAMES, "'a'", "'b'"), { maxLength: 3 }), fc.nat(4));
const grammars = fc.tuple(...NAMES.map(() => fc.array(side, { minLength: 1, maxLength: 3 }))).map((all) => {
  const lines = all.flatMap((sides, i) => sides.map(([rhs, count]) => `${NAMES[i]} -> ${rhs.join(' ')} [${count}]`));
  return load(['# chartwright: notation=nltk weights=counts', ...lines].join('\n')).grammar;
});

function holds(check: (grammar: Grammar) => void): void {
  fc.assert(fc.property(grammars, check), { seed: 1, numRuns: 200 });
}

/** The definition, applied until nothing changes. */
function naiveLengths({ symbols, rules }: Grammar): number[] {
  const lengths = symbols.isWord.map((isWord) => (isWord ? 1 : Infinity));
  for (let round = 0; round <= NAMES.length; round++) {
    for (const { lhs, rhs } of rules)
      lengths[lhs] = Math.min(
        lengths[lhs],
        rhs.reduce((sum, s) => sum + lengths[s], 0),
      );
  }
  return lengths;
}

/** For each symbol, those that it reaches in one step or more. */
function closure({ symbols, rules }: Grammar, steps: (rhs: readonly number[]) => readonly number[]): Set<number>[] {
  const reached = symbols.names.map(() => new Set<number>());
  for (let round = 0; round <= NAMES.length; round++) {
    for (const { lhs, rhs } of rules) {
      for (const next of steps(rhs)) for (const symbol of [next, ...reached[next]]) reached[lhs].add(symbol);
    }
  }
  return reached;
}

test('shortest lengths, nullable and productive symbols agree with their definitions', () => {
  holds((grammar) => {
    const lengths = naiveLengths(grammar);
    expect([...shortestDerivations(grammar).length]).toEqual(lengths);
    expect([...nullable(grammar)]).toEqual(lengths.map((length) => Number(length === 0)));
    expect([...productive(grammar)]).toEqual(lengths.map((length) => Number(length < Infinity)));
  });
});

test('reachable symbols agree with their definition', () => {
  holds((grammar) => {
    const reached = closure(grammar, (rhs) => rhs)[grammar.start].add(grammar.start);
    for (const symbol of grammar.symbols.nonterminals.values())
      expect(reachable(grammar)[symbol] === 1).toBe(reached.has(symbol));
  });
});

test.each([
  ['unit cycles', unitCycles, (rhs: readonly number[], at: number) => rhs.toSpliced(at, 1)],
  ['left recursions', leftRecursions, (rhs: readonly number[], at: number) => rhs.slice(0, at)],
])('%s have one true witness for each group', (_, chainsOf, mustVanish) => {
  holds((grammar) => {
    const lengths = naiveLengths(grammar);
    const steps = (rhs: readonly number[]) => rhs.filter((_, at) => mustVanish(rhs, at).every((s) => lengths[s] === 0));
    const reached = closure(grammar, steps);
    const groups = reached.flatMap((set, a) =>
      set.has(a) ? Math.min(...[...set].filter((b) => reached[b].has(a))) : [],
    );
    expect(chainsOf(grammar)).toHaveLength(new Set(groups).size);
    for (const chain of chainsOf(grammar)) {
      chain.forEach(({ rhs }, i) => expect(steps(rhs)).toContain(chain[(i + 1) % chain.length].lhs));
    }
  });
});

test.each([
  [0.9, 1 / 9],
  [0.6, 2 / 3],
  [0.5, 1],
  [0.2, 1],
])('S -> S S [%f] ends with probability %f', (p, ends) => {
  const { grammar } = load(`S -> S S [${p}] | 'a' [${(1 - p).toFixed(1)}]`);
  expect(endingProbabilities(grammar)[grammar.start]).toBeCloseTo(ends, 7);
  expect(surelyEnds(grammar)).toBe(ends === 1);
});

test('the quick proof that derivations end is never wrong', () => {
  holds((grammar) => {
    const hasWeight = (symbol: number) => grammar.rules.some(({ lhs, weight }) => lhs === symbol && weight > 0);
    const isSound = !productive(grammar).includes(0) && [...grammar.symbols.nonterminals.values()].every(hasWeight);
    fc.pre(isSound && surelyEnds(grammar));
    expect(endingProbabilities(grammar)[grammar.start]).toBeCloseTo(1, 5);
  });
});
