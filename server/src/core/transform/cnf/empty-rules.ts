import {
  type Grammar,
  hasProbabilities,
  isUndefined,
  type Rule,
  rulesByRightSide,
  withRules,
} from '../../grammar/grammar';
import { type Job, runToEnd } from '../../job';
import { Refusal } from '../../limits';
import { reachableFrom } from '../../math/graph';
import { freshName } from '../../notation/nltk/names';
import { Chart } from '../../parsing/chart';
import { Forest } from '../../parsing/forest';
import { emptyProbabilities } from '../../parsing/measures';
import { Ranking } from '../../parsing/ranking';
import { compile } from '../../parsing/tables';
import { rebuild, type Tree, walk } from '../../trees/tree';
import { requireFewEnough, type Stage, weighingOf } from './stage';

/**
 * Each rule gets copies without its symbols that can be empty. The rules must be binary, so that there
 * are at most three. A symbol's probabilities are then scaled to what it has when it is not empty,
 * and the rules that use it are scaled back, which keeps both the sums and each sentence's probability.
 */
export function* removeEmptyRules(before: Grammar): Job<Stage> {
  const title = 'Remove empty rules';
  if (before.rules.every(({ rhs }) => rhs.length > 0))
    return { title, grammar: before, sources: [...before.rules.keys()], undo: (tree) => tree };
  const tables = compile(before);
  yield 0;
  const { canVanish } = tables;
  const { along, between, neutral } = weighingOf(before);
  const empty = hasProbabilities(before)
    ? emptyProbabilities(tables)
    : Array.from(tables.emptyScores, (score) => 0 - score);
  if (hasProbabilities(before) && empty.includes(Infinity))
    throw new Refusal('The probability of being empty diverges for some symbol; mend the sums first');
  const hasWords = canHaveWords(before);
  const hasLikelyWords = canHaveWords(
    withRules(
      before,
      before.rules.filter(({ weight }) => weight > 0),
    ),
  );
  const solid = (symbol: number): number => {
    if (!hasProbabilities(before)) return neutral;
    if (canVanish[symbol] && !hasLikelyWords[symbol]) return 0;
    return empty[symbol] < 1 ? 1 - empty[symbol] : 1;
  };

  const rules: Rule[] = [];
  const sources: number[] = [];
  /** For each rule, which place of its source's right side was left out, or -1. */
  const omitted: number[] = [];
  const known = new Map<string, number>();
  const add = (rule: Rule, source: number, place: number): void => {
    const key = `${rule.lhs} ${rule.rhs.join()}`;
    const index = known.get(key) ?? rules.length;
    const rival = rules.at(index);
    known.set(key, index);
    requireFewEnough(known.size);
    rules[index] = rival ? { ...rival, weight: between(rival.weight, rule.weight) } : rule;
    if (!rival || (before.weights === 'costs' ? rule.weight < rival.weight : rule.weight > rival.weight))
      [sources[index], omitted[index]] = [source, place];
  };

  const symbols = canVanish[before.start] ? before.symbols.copy() : before.symbols;
  const start = canVanish[before.start]
    ? symbols.add(
        freshName(`${symbols.names[before.start]}0`, (name) => symbols.nonterminals.has(name)),
        false,
      )
    : before.start;
  if (start !== before.start) {
    const source = tables.emptyRules[before.start];
    const { origin } = before.rules[source];
    if (hasWords[before.start])
      add({ lhs: start, rhs: [before.start], weight: solid(before.start), origin }, source, -1);
    add({ lhs: start, rhs: [], weight: along(neutral, empty[before.start]), origin }, source, -1);
  }
  for (const [index, rule] of before.rules.entries()) {
    for (const place of rule.rhs.length === 2 ? [-1, 1, 0] : [-1]) {
      const rhs = rule.rhs.filter((_, i) => i !== place);
      if (
        rhs.length === 0 ||
        (place >= 0 && !canVanish[rule.rhs[place]]) ||
        rhs.some((symbol) => canVanish[symbol] && !hasWords[symbol])
      )
        continue;
      const weight = rhs.map(solid).reduce(along, place < 0 ? rule.weight : along(rule.weight, empty[rule.rhs[place]]));
      add(
        { ...rule, rhs, weight: hasProbabilities(before) ? weight / (solid(rule.lhs) || Infinity) : weight },
        index,
        place,
      );
    }
    if (index % 5000 === 4999) yield 0;
  }

  const emptyTree = (symbol: number, position: number): Tree[] => {
    const tree = runToEnd(new Ranking(new Forest(new Chart(tables, []))).tree({ node: symbol, from: 0, to: 0 }, 0));
    if (tree) walk(tree, (node) => (node.from = node.to = position));
    return tree ? [tree] : [];
  };
  const restore = (node: Tree, children: Tree[]): Tree[] => {
    if (node.isWord) return [node];
    if (rules[node.rule].lhs >= before.symbols.size) return children.length > 0 ? children : emptyTree(before.start, 0);
    const [rule, place] = [sources[node.rule], omitted[node.rule]];
    const gap = place < 0 ? [] : emptyTree(before.rules[rule].rhs[place], place === 0 ? node.from : node.to);
    return [{ ...node, rule, children: place === 0 ? [...gap, ...children] : [...children, ...gap] }];
  };
  return {
    title,
    grammar: { ...before, symbols, rules, start },
    sources,
    undo: (tree) => rebuild(tree, restore)[0],
  };
}

/** Marks the symbols with a word somewhere below them. The others are always empty, and go with the empty rules. */
function canHaveWords(grammar: Grammar): Uint8Array {
  const users = rulesByRightSide(grammar).map((rules) => rules.map((rule) => grammar.rules[rule].lhs));
  return reachableFrom(
    users,
    [...users.keys()].filter((symbol) => grammar.symbols.isWord[symbol] || isUndefined(grammar, symbol)),
  );
}
