import { memo } from '../memo';
import { isInCycle, type LinkOrder, orderLinks } from './order';
import { ABSENT } from './scores';
import type { Tables } from './tables';
import { type Branch, tailsOf } from './tails';

/**
 * `source`, followed by `rest`, gives `target`; each covers at least one word. A step with no rest
 * is a link. It comes from a branch of one symbol, or from one whose other half has `vanished`.
 * Whatever does not apply is -1.
 */
export interface Step {
  target: number;
  source: number;
  rest: number;
  rule: number;
  vanished: number;
}

/**
 * What CKY does, in flat arrays by step. Symbols are filled cell by cell, and so are the tails that
 * can begin where their rule does. All other tails are lazy: a whole row is made when it is needed.
 */
export interface Steps extends LinkOrder, Groups {
  symbolCount: number;
  nodeCount: number;
  isWord: readonly boolean[];
  branches: Branch[];
  all: Step[];
  targets: Int32Array;
  sources: Int32Array;
  rests: Int32Array;
  scores: Float64Array;
  /** The rule that a step's best derivation belongs to, or -1 if the tail that it reads decides that. */
  rules: Int32Array;
  isLazy: Uint8Array;
}

/** A node's steps of each kind have the indexes from `kind[node]` up to `kind[node + 1]`. */
interface Groups {
  /** By source: the links that leave its cycle, if it has one; those that stay in it; the steps with a rest. */
  onward: Int32Array;
  circular: Int32Array;
  extensions: Int32Array;
  /** By target: the steps that make a lazy tail. */
  parts: Int32Array;
}

const [ONWARD, CIRCULAR, EXTENSION, PART, KINDS] = [0, 1, 2, 3, 4];

export const stepsOf = memo((tables: Tables): Steps => {
  const { symbolCount, ruleScores } = tables;
  const { nodeCount, branches } = tailsOf(tables.grammar);
  const empty = bestEmptyTails(tables, nodeCount, branches);
  const isLazy = new Uint8Array(nodeCount).fill(1, symbolCount);
  const unsorted: Step[] = [];
  branches.forEach(({ owner: target, first, rest, rule }) => {
    unsorted.push({ target, source: first, rest, rule, vanished: -1 });
    if (rest < 0) return;
    if (empty.scores[rest] !== ABSENT) unsorted.push({ target, source: first, rest: -1, rule, vanished: rest });
    if (empty.scores[first] === ABSENT) return;
    unsorted.push({ target, source: rest, rest: -1, rule, vanished: first });
    isLazy[rest] = 0;
  });
  const links = unsorted.filter(({ target, rest }) => rest < 0 && !isLazy[target]);
  const order = orderLinks(nodeCount, links);

  const { starts, all } = sortByKey(KINDS * nodeCount, unsorted, (step) => {
    if (isLazy[step.target]) return PART * nodeCount + step.target;
    return (step.rest >= 0 ? EXTENSION : isInCycle(order, step) ? CIRCULAR : ONWARD) * nodeCount + step.source;
  });
  const steps: Steps = {
    ...order,
    symbolCount,
    nodeCount,
    isWord: tables.grammar.symbols.isWord,
    branches,
    all,
    onward: starts.subarray(ONWARD * nodeCount),
    circular: starts.subarray(CIRCULAR * nodeCount),
    extensions: starts.subarray(EXTENSION * nodeCount),
    parts: starts.subarray(PART * nodeCount),
    targets: new Int32Array(all.length),
    sources: new Int32Array(all.length),
    rests: new Int32Array(all.length),
    scores: new Float64Array(all.length),
    rules: new Int32Array(all.length),
    isLazy,
  };
  all.forEach(({ target, source, rest, rule, vanished }, step) => {
    steps.targets[step] = target;
    steps.sources[step] = source;
    steps.rests[step] = rest;
    steps.scores[step] = (rule < 0 ? 0 : ruleScores[rule]) + (vanished < 0 ? 0 : empty.scores[vanished]);
    steps.rules[step] = rule < 0 && vanished >= 0 ? empty.rules[vanished] : rule;
  });
  return steps;
});

/** Each node's best score over no words and, for a tail, the rule that reaches it. */
function bestEmptyTails(
  { symbolCount, emptyScores, ruleScores }: Tables,
  nodeCount: number,
  branches: readonly Branch[],
): { scores: Float64Array; rules: Int32Array } {
  const scores = new Float64Array(nodeCount).fill(ABSENT);
  const rules = new Int32Array(nodeCount).fill(-1);
  scores.set(emptyScores.subarray(0, symbolCount));
  branches.forEach(({ owner, first, rest, rule }) => {
    if (owner < symbolCount || scores[first] === ABSENT) return;
    const score = scores[first] + (rest < 0 ? 0 : scores[rest]) + (rule < 0 ? 0 : ruleScores[rule]);
    const decided = rule < 0 ? rules[rest] : rule;
    if (score < scores[owner] || (score === scores[owner] && decided > rules[owner])) return;
    scores[owner] = score;
    rules[owner] = decided;
  });
  return { scores, rules };
}

/** A counting sort, with the index at which each key's steps begin. It reverses the steps of a key. */
function sortByKey(
  keyCount: number,
  steps: readonly Step[],
  keyOf: (step: Step) => number,
): { starts: Int32Array; all: Step[] } {
  const keys = steps.map(keyOf);
  const starts = new Int32Array(keyCount + 1);
  keys.forEach((key) => starts[key]++);
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const all = steps.slice();
  steps.forEach((step, index) => (all[--starts[keys[index]]] = step));
  return { starts, all };
}
