import { largestFragments } from '../explain/failure';
import { deriving } from '../grammar/deriving';
import { type Grammar, isUndefined, type Rule, rulesByRightSide, withRules } from '../grammar/grammar';
import type { Job } from '../job';
import { bestTrees, type Parse, parseBest } from '../parsing/parse';
import { nodesOf, type Tree } from '../trees/tree';
import { type Candidate, findCandidates } from './candidates';
import { evidenceFinder, plausibility } from './evidence';

/** New rules with which the sentence parses. */
export interface Repair {
  /** Its symbol table has the sentence's new words too. */
  grammar: Grammar;
  rules: Rule[];
  /** Its rule numbers belong to no grammar; `isNew` tells the nodes that the new rules build. */
  tree: Tree;
  isNew: Set<Tree>;
}

const NOWHERE = { start: 0, end: 0 };
/** Parses that may be spent on rules that turn out not to help, counted in rules times words. */
const TRIAL_BUDGET = 1_500_000;
const FIRST_RULES_OF_A_PAIR = 8;

/** The most plausible repairs, best first. Each one was verified by parsing. */
export function* findRepairs(failed: Parse, most = 5): Job<Repair[]> {
  const { tokens } = failed;
  const symbols = failed.grammar.symbols.copy();
  const words = tokens.map((token, index) =>
    failed.chart.words[index] < 0 ? symbols.add(token, true) : failed.chart.words[index],
  );
  const grammar: Grammar = { ...failed.grammar, symbols, start: failed.goal.node, weights: 'none' };
  const search = new Search(grammar, tokens, new Set(words));
  const homeless = [...new Set(words)].filter((word) => rulesByRightSide(grammar)[word].length === 0);

  const repairs = homeless.length <= 1 ? yield* search.singleRules([], most, homeless.at(0)) : [];
  const isLexical = ({ rules: [{ rhs }] }: Repair): boolean => rhs.length === 1;
  if (homeless.length > 0 && !repairs.some(isLexical))
    return [...repairs.slice(0, 2), ...(yield* search.withNewWords(homeless, most))].slice(0, most);
  if (repairs.length === 0) repairs.push(...(yield* search.pairs(most)));
  return repairs.length > 0 ? repairs : yield* search.lastResort([]);
}

class Search {
  private budget = TRIAL_BUDGET;
  private readonly evidenceFor: ReturnType<typeof evidenceFinder>;
  /** The rules without a word that the sentence lacks: all that can matter, and far fewer to compile. */
  private readonly relevant: Grammar;
  private readonly trimmed = new Map<string, Rule[]>();

  constructor(
    private readonly grammar: Grammar,
    private readonly tokens: readonly string[],
    private readonly words: ReadonlySet<number>,
  ) {
    this.evidenceFor = evidenceFinder(grammar);
    this.relevant = withRules(
      grammar,
      grammar.rules.filter(({ rhs }) => rhs.every((symbol) => !grammar.symbols.isWord[symbol] || words.has(symbol))),
    );
  }

  /** One rule more than `given`. */
  *singleRules(given: readonly Rule[], most: number, mustHold?: number): Job<Repair[]> {
    const repairs: Repair[] = [];
    for (const candidate of yield* this.ranked(given, mustHold)) {
      if (repairs.length === most) break;
      if (!candidate.fillsGap && this.budget <= 0) continue;
      repairs.push(...(yield* this.verify([...given, asRule(candidate)], 1)));
    }
    return repairs;
  }

  /** Lets each new word be of any category, and keeps the choices that the best trees make. */
  *withNewWords(homeless: readonly number[], most: number): Job<Repair[]> {
    const { rules, symbols } = this.grammar;
    const hosts = new Set(rules.filter(({ rhs }) => rhs.length === 1 && symbols.isWord[rhs[0]]).map(({ lhs }) => lhs));
    for (const symbol of symbols.nonterminals.values()) if (isUndefined(this.grammar, symbol)) hosts.add(symbol);
    const guesses = homeless.flatMap((word) =>
      [...hosts].map((lhs) => ({
        lhs,
        rhs: [word],
        origin: NOWHERE,
        weight: Math.max(1, 50 - this.pointsFor({ lhs, rhs: [word], fillsGap: true })),
      })),
    );
    const byWordsAlone = yield* this.verify(guesses, most);
    if (byWordsAlone.length > 0) return byWordsAlone;
    const withPhrase = yield* this.singleRules(guesses, most);
    return withPhrase.length > 0 ? withPhrase : yield* this.lastResort(guesses);
  }

  *pairs(most: number): Job<Repair[]> {
    const repairs = new Map<string, Repair>();
    for (const first of (yield* this.ranked([])).slice(0, FIRST_RULES_OF_A_PAIR)) {
      for (const repair of yield* this.singleRules([asRule(first)], 1)) repairs.set(signatureOf(repair), repair);
    }
    const worth = ({ rules }: Repair): number =>
      rules.reduce((total, rule) => total + this.pointsFor({ ...rule, fillsGap: true }), 0);
    return [...repairs.values()].sort((a, b) => worth(b) - worth(a)).slice(0, most);
  }

  /** The start symbol over whatever did parse. */
  *lastResort(given: readonly Rule[]): Job<Repair[]> {
    const { chart } = yield* this.parseWith(given);
    const rhs = largestFragments(chart).map(({ from, symbols }) => symbols.at(0) ?? chart.words[from]);
    return yield* this.verify([...given, asRule({ lhs: this.grammar.start, rhs })], 1);
  }

  private pointsFor(candidate: Candidate): number {
    return plausibility(this.evidenceFor(candidate));
  }

  private *ranked(given: readonly Rule[], mustHold?: number): Job<Candidate[]> {
    const whole = yield* parseBest(withRules(this.grammar, [...this.grammar.rules, ...given]), this.tokens);
    const scored: { candidate: Candidate; points: number }[] = [];
    for (const candidate of yield* findCandidates(whole, mustHold)) {
      if (scored.push({ candidate, points: this.pointsFor(candidate) }) % 1000 === 0) yield 0;
    }
    return scored.sort((a, b) => b.points - a.points).map(({ candidate }) => candidate);
  }

  /** The best trees with the added rules, each with just those of them that it uses. */
  private *verify(added: readonly Rule[], most: number): Job<Repair[]> {
    const parse = yield* this.parseWith(added);
    const firstAdded = parse.grammar.rules.length - added.length;
    const repairs = new Map<string, Repair>();
    for (const { tree } of yield* bestTrees(parse, most === 1 ? 1 : 10 * most)) {
      const isNew = new Set(nodesOf(tree).filter(({ rule }) => rule >= firstAdded));
      const rules = [...new Set([...isNew].map(({ rule }) => added[rule - firstAdded]))];
      const repair = { grammar: this.grammar, rules, tree, isNew };
      if (!repairs.has(signatureOf(repair))) repairs.set(signatureOf(repair), repair);
    }
    yield 0;
    return [...repairs.values()].sort((a, b) => a.rules.length - b.rules.length).slice(0, most);
  }

  /** Rules are costs here: each old one 0.01, so that small trees come first, and each new one more. */
  private *parseWith(added: readonly Rule[]): Job<Parse> {
    const leftSides = new Set(added.map(({ lhs }) => lhs));
    const key = [...leftSides].join();
    let rules = this.trimmed.get(key);
    if (!rules) {
      const mayOccur = deriving(this.relevant, (symbol) => this.words.has(symbol) || leftSides.has(symbol));
      rules = this.relevant.rules
        .filter(({ rhs }) => rhs.every((symbol) => mayOccur[symbol]))
        .map((rule) => ({ ...rule, weight: 0.01 }));
      this.trimmed.set(key, rules);
    }
    this.budget -= (rules.length + this.grammar.symbols.size / 4 + 50) * (this.tokens.length + 5);
    return yield* parseBest({ ...this.grammar, weights: 'costs', rules: [...rules, ...added] }, this.tokens);
  }
}

function asRule({ lhs, rhs }: Pick<Rule, 'lhs' | 'rhs'>): Rule {
  return { lhs, rhs, weight: 1, origin: NOWHERE };
}

function signatureOf({ rules }: Repair): string {
  return rules
    .map(({ lhs, rhs }) => `${lhs} ${rhs.join()}`)
    .sort()
    .join(';');
}
