import { appended } from '../../collections';
import { nullable } from '../../grammar/deriving';
import { type Grammar, hasProbabilities, type Rule, SymbolTable } from '../../grammar/grammar';
import { type Job, runToEnd } from '../../job';
import { findingFixedPoint } from '../../math/fixed-point';
import { filtered, forEach, mapped } from '../../pacing';
import { Chart } from '../../parsing/chart';
import { Forest } from '../../parsing/forest';
import { Ranking } from '../../parsing/ranking';
import { compile } from '../../parsing/tables';
import { type Tree, walk } from '../../trees/tree';

/** How a grammar's symbols derive nothing. */
export interface Emptiness {
  canVanish: Uint8Array;
  /** For each symbol, the probability or the lowest cost of being empty; 0 if it cannot be. */
  weights: Float64Array;
  /** These two are for a symbol that can be empty. */
  bestRule: (symbol: number) => number;
  bestTree: (symbol: number, position: number) => Tree[];
}

/** Only the rules that can be empty matter, and they are usually few, so they make a small grammar of their own. */
export function* emptinessOf(grammar: Grammar): Job<Emptiness> {
  const canVanish = nullable(grammar);
  const sources = yield* filtered(grammar.rules.keys(), (rule) =>
    grammar.rules[rule].rhs.every((symbol) => canVanish[symbol]),
  );
  const symbols = new SymbolTable();
  const local = (symbol: number): number => symbols.add(grammar.symbols.names[symbol], false);
  const rules = yield* mapped(sources, (source): Rule => {
    const rule = grammar.rules[source];
    return { ...rule, lhs: local(rule.lhs), rhs: rule.rhs.map(local) };
  });
  const tables = compile({ symbols, rules, start: 0, weights: grammar.weights });
  yield 0;
  const terms = yield* mapped(rules, ({ lhs, rhs, weight }) => ({ target: lhs, coefficient: weight, unknowns: rhs }));
  const found = hasProbabilities(grammar)
    ? yield* findingFixedPoint(symbols.size, terms)
    : tables.emptyScores.map((score) => 0 - score);
  const weights = new Float64Array(canVanish.length);
  yield* forEach(canVanish, (can, symbol) => can && (weights[symbol] = found[local(symbol)]));
  return {
    canVanish,
    weights,
    bestRule: (symbol) => sources[tables.emptyRules[local(symbol)]],
    bestTree(symbol, position) {
      const ranking = new Ranking(new Forest(new Chart(tables, [])));
      const tree = runToEnd(ranking.tree({ node: local(symbol), from: 0, to: 0 }, 0));
      if (tree) walk(tree, (node) => Object.assign(node, { from: position, to: position, rule: sources[node.rule] }));
      return tree ? [tree] : [];
    },
  };
}

/** Marks the symbols that have a word, or a symbol with no rule, somewhere below them by these rules. */
export function* canHaveWords({ symbols }: Grammar, rules: readonly Rule[]): Job<Uint8Array> {
  const marks = new Uint8Array(symbols.size).fill(1);
  const users = yield* mapped(marks, (): number[] => []);
  yield* forEach(rules, ({ lhs, rhs }) => {
    marks[lhs] = 0;
    for (const symbol of rhs) users[symbol] = appended(users[symbol], lhs);
  });
  const pending = yield* filtered(marks.keys(), (symbol) => marks[symbol] === 1);
  yield* forEach(pending, (symbol) => {
    for (const user of users[symbol]) {
      if (!marks[user]) pending.push(user);
      marks[user] = 1;
    }
  });
  return marks;
}
