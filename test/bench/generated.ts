const PHRASE_RULES = ['S -> NP VP', 'VP -> V NP | VP PP | V NP PP', 'NP -> D N | NP PP | N | D A N', 'PP -> P NP'];
const TAGS = ['D', 'N', 'V', 'P', 'A'];

/**
 * A grammar of about `ruleCount` rules: copies of one with attachment ambiguity, each with its own
 * symbols and lexicon. Neighbouring copies share their noun phrases.
 */
export function generatedGrammar(ruleCount: number, copies: number, isWeighted: boolean): string {
  const wordsPerTag = Math.max(3, Math.round((ruleCount / copies - 11) / TAGS.length));
  const statement = (lhs: string, alternatives: string[]) => {
    const weight = isWeighted ? ` [${(1 / alternatives.length).toFixed(12)}]` : '';
    return alternatives.map((rhs) => `${lhs} -> ${rhs}${weight}\n`).join('');
  };
  const numbers = [...Array(copies).keys()];
  const parts = numbers.flatMap((copy) => [
    ...PHRASE_RULES.map((text) => {
      const [lhs, rest] = text.replace(/[A-Z]+/g, `$&${copy}`).split(' -> ');
      const borrowed = lhs.startsWith('NP') && copy > 0 ? [`NP${copy - 1}`] : [];
      return statement(lhs, [...rest.split(' | '), ...borrowed]);
    }),
    ...TAGS.map((tag) => {
      const words = Array.from({ length: wordsPerTag }, (_, index) => `'${wordOf(tag, copy, index)}'`);
      return statement(tag + copy, words);
    }),
  ]);
  const starts = numbers.map((copy) => `S${copy}`);
  return statement('TOP', starts) + parts.join('');
}

/** A clause for each number, followed by that many prepositional phrases. */
export function generatedSentences(copies: number, phraseCounts: readonly number[]): string[][] {
  return phraseCounts.map((count, index) =>
    [...('DNVDN' + 'PDN'.repeat(count))].map((tag, place) => wordOf(tag, index % copies, place % 3)),
  );
}

function wordOf(tag: string, copy: number, index: number): string {
  return `${tag.toLowerCase()}${copy}x${index}`;
}
