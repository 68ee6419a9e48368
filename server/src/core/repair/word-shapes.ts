/** English function words, by the categories of categories.ts. */
const FUNCTION_WORDS: [category: string, words: RegExp][] = [
  ['D', /^(?:the|an?|this|that|these|those|every|each|some|any|no|all|another|my|your|his|her|its|our|their)$/],
  [
    'P',
    /^(?:of|in|on|at|to|for|from|with|without|by|about|near|under|over|through|into|after|before|during|between|against|like|as)$/,
  ],
  ['PRON', /^(?:i|you|he|she|it|we|they|me|him|her|us|them)$/],
  ['CONJ', /^(?:and|or|but|nor)$/],
  ['C', /^(?:that|if|whether|because|while|although)$/],
  ['AUX', /^(?:can|could|may|might|must|shall|should|will|would|do|does|did|is|are|was|were|has|have|had)$/],
  ['V', /^(?:be|been|am|is|are|was|were|has|have|had|do|does|did)$/],
  ['WH', /^(?:who|whom|whose|what|which|where|when|why|how|that)$/],
  ['ADV', /^(?:not|n't|very|too|also|never|often|always|now|here|there)$/],
];

/** What the spelling of any other word suggests. */
const SPELLINGS: [category: string, words: RegExp][] = [
  ['PUNC', /^[^\p{L}\p{N}]+$/u],
  ['NUM', /^(?:\d[\d.,]*|one|two|three|four|five|six|seven|eight|nine|ten|hundred|thousand)$/],
  ['NAME', /^\p{Lu}/u],
  ['ADV', /..ly$/],
  ['V', /..(?:ing|ed|ize|ise|ify)$/],
  ['A', /..(?:ous|ful|ive|able|ible|al|ic|less|est)$/],
  ['N', /..(?:tion|sion|ment|ness|ity|ist|er|or|ance|ence)s?$/],
];

/** The Penn tags that go with an ending, and those of the bare form. */
const INFLECTED_TAGS: [tags: RegExp, ending: RegExp][] = [
  [/^(?:nns|nnps|vbz)$/, /[^s]s$/],
  [/^vbg$/, /ing$/],
  [/^vb[dn]$/, /(?:ed|en)$/],
  [/^(?:nn|vbp?)$/, /(?<![^s]s|ed|ing)$/],
];

/** The categories that a word probably has. Empty when its spelling says nothing. */
export function likelyCategories(word: string): string[] {
  const closed = FUNCTION_WORDS.filter(([, words]) => words.test(word.toLowerCase()));
  return (closed.length > 0 ? closed : SPELLINGS.filter(([, words]) => words.test(word))).map(([category]) => category);
}

/** Undefined where the symbol's name says nothing of inflection. */
export function suitsInflection(word: string, symbol: string): boolean | undefined {
  return INFLECTED_TAGS.find(([tags]) => tags.test(symbol.toLowerCase()))?.[1].test(word);
}

/** Words of one shape are all lower case, all capitalised, all numbers or all punctuation. */
export function shapeOf(word: string): number {
  return [/^\p{Lu}/u, /^\p{L}/u, /^\p{N}/u].findIndex((shape) => shape.test(word));
}
