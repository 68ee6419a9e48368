import fc from 'fast-check';
import { type Grammar, ruleText, SymbolTable } from '../../server/src/core/grammar/grammar';

export type RandomWeights = 'none' | 'probabilities' | 'costs';

/** A rule by names, with the left side first. A name that begins in lower case is a word. */
export interface NamedRule {
  names: readonly string[];
  weight?: number;
}

export interface GrammarCase {
  grammar: Grammar;
  tokens: string[];
}

const NONTERMINALS = ['S', 'A', 'B', 'C'];
const WORDS = ['a', 'b', 'c'];
const ALL_WEIGHTS: RandomWeights[] = ['none', 'probabilities', 'costs'];

/** Parameters for `fc.assert`, so that every run tries the same cases. */
export function seeded(numRuns: number): { seed: number; numRuns: number } {
  return { seed: 20_240_229, numRuns };
}

/** A grammar that passes through no reader. The first left side starts. */
export function grammarOf(named: readonly NamedRule[], weights: RandomWeights = 'none'): Grammar {
  const symbols = new SymbolTable();
  const rules = named.map(({ names, weight = 1 }) => {
    const [lhs, ...rhs] = names.map((name) => symbols.add(name, /^[a-z]/.test(name)));
    return { lhs, rhs, weight, origin: { start: 0, end: 0 } };
  });
  return { symbols, rules, start: rules[0].lhs, weights };
}

/** One rule to a line, in NLTK's notation. */
export function grammarText(grammar: Grammar): string {
  const weightText = (weight: number) => (grammar.weights === 'none' ? '' : ` [${weight}]`);
  return grammar.rules.map((rule) => `${ruleText(grammar, rule)}${weightText(rule.weight)}\n`).join('');
}

/**
 * Small grammars with empty rules, unit cycles, long and mixed rules, and useless or undefined symbols.
 * Each left side's probabilities sum to 1. Costs are whole numbers from 0, so ties and free cycles are common.
 */
export function randomGrammars(kinds: readonly RandomWeights[] = ALL_WEIGHTS): fc.Arbitrary<Grammar> {
  return fc
    .record({
      weights: fc.constantFrom(...kinds),
      size: fc.integer({ min: 1, max: NONTERMINALS.length }),
      emptiness: fc.constantFrom(0, 0, 1, 3),
      units: fc.constantFrom(0, 1, 4),
    })
    .chain(({ weights, size, emptiness, units }) => {
      const nonterminal = fc.constantFrom(...NONTERMINALS.slice(0, size));
      const word = fc.constantFrom(...WORDS);
      const symbol = fc.oneof({ arbitrary: nonterminal, weight: 2 }, word);
      const rhs = fc.oneof(
        { arbitrary: fc.tuple(word), weight: 6 },
        { arbitrary: fc.tuple(symbol, symbol), weight: 6 },
        { arbitrary: fc.array(symbol, { minLength: 3, maxLength: 5 }), weight: 3 },
        { arbitrary: fc.tuple(nonterminal), weight: units },
        { arbitrary: fc.constant<string[]>([]), weight: emptiness },
      );
      const rule = fc.record({
        names: fc.tuple(nonterminal, rhs).map(([lhs, symbols]) => [lhs, ...symbols]),
        weight: fc.integer({ min: 1, max: 9 }),
      });
      return fc
        .uniqueArray(rule, { minLength: size, maxLength: 3 * size + 2, selector: ({ names }) => names.join(' ') })
        .map((rules) => printable(grammarOf(weighed(rules, weights), weights)));
    });
}

/** A grammar with a sentence that is mostly one of its own, and otherwise any string of words. */
export function randomCases(kinds: readonly RandomWeights[] = ALL_WEIGHTS, mostWords = 6): fc.Arbitrary<GrammarCase> {
  return randomGrammars(kinds).chain((grammar) =>
    sentencesFor(grammar, mostWords).map((tokens) => ({ grammar, tokens })),
  );
}

export function sentencesFor(grammar: Grammar, mostWords = 6): fc.Arbitrary<string[]> {
  const anyWords = fc.array(fc.constantFrom(...WORDS), { maxLength: mostWords });
  const choices = fc.noBias(fc.array(fc.nat(999), { minLength: 100, maxLength: 100 }));
  const derived = fc
    .tuple(choices, anyWords)
    .map(([picks, other]) => longestDerived(grammar, picks, mostWords) ?? other);
  return fc.oneof({ arbitrary: derived, weight: 5 }, anyWords);
}

/** Every string of the random grammars' words, up to a length. */
export function allSentences(mostWords: number): string[][] {
  const sentences: string[][] = [[]];
  for (const sentence of sentences) {
    if (sentence.length < mostWords) sentences.push(...WORDS.map((word) => [...sentence, word]));
  }
  return sentences;
}

/** Leftmost derivations, begun again whenever one ends or grows too long, until the picks run out. */
function longestDerived({ rules, symbols, start }: Grammar, picks: number[], mostWords: number): string[] | undefined {
  let longest: string[] | undefined;
  let form = [start];
  for (const pick of picks) {
    const place = form.findIndex((symbol) => !symbols.isWord[symbol]);
    if (place < 0 && form.length <= mostWords && form.length > (longest?.length ?? -1)) {
      longest = form.map((word) => symbols.names[word]);
    }
    const options = rules.filter(({ lhs }) => lhs === form[place]);
    const isOver = options.length === 0 || form.length > mostWords + 2;
    form = isOver ? [start] : form.toSpliced(place, 1, ...options[pick % options.length].rhs);
  }
  return longest;
}

function weighed(rules: Required<NamedRule>[], weights: RandomWeights): NamedRule[] {
  return rules.map(({ names, weight }) => {
    if (weights !== 'probabilities') return { names, weight: weights === 'costs' ? weight % 4 : 1 };
    const total = rules.reduce((sum, other) => sum + (other.names[0] === names[0] ? other.weight : 0), 0);
    return { names, weight: weight / total };
  });
}

/** So that a counterexample reads as a grammar. */
function printable(grammar: Grammar): Grammar {
  return Object.defineProperty(grammar, fc.toStringMethod, { value: () => `\n${grammarText(grammar)}` });
}
