import { addTo } from '../collections';
import { Refusal } from '../limits';

/** A set of sentences of one length. Equal sets have the same number. */
export type SentenceSet = number;

export const NONE: SentenceSet = 0;
/** The empty sentence, with one derivation, and with several. */
export const ONCE: SentenceSet = 1;
export const SEVERAL: SentenceSet = 2;

interface Branch {
  word: number;
  rest: SentenceSet;
}

/**
 * Sets of sentences as tries in which equal subtries are shared, so millions of sentences take little
 * room and two sets compare at once. The recursion here is as deep as a sentence is long, which is limited.
 */
export class SentenceSets {
  work = 0;
  private readonly branches: Branch[][] = [[], [], []];
  private readonly isAmbiguous = [false, false, true];
  private readonly known = new Map<string, SentenceSet>();
  private readonly results = new Map<string | number, SentenceSet>();

  /** With `countsDerivations`, a sentence that is added twice is marked as ambiguous. */
  constructor(
    private readonly countsDerivations: boolean,
    private readonly budget: number,
  ) {}

  word(word: number): SentenceSet {
    return this.trie([{ word, rest: ONCE }]);
  }

  /** The set, as if each sentence had several derivations. */
  repeated(set: SentenceSet): SentenceSet {
    return this.countsDerivations ? this.joined(set, SEVERAL) : set;
  }

  /** Each sentence of the first, followed by each of the second. */
  joined(first: SentenceSet, second: SentenceSet): SentenceSet {
    if (first === NONE || second === NONE) return NONE;
    if (first === ONCE) return second;
    if (first === SEVERAL) return second <= SEVERAL ? SEVERAL : this.joined(second, SEVERAL);
    return this.cached(first * 2 ** 26 + second, () =>
      this.trie(this.branches[first].map(({ word, rest }) => ({ word, rest: this.joined(rest, second) }))),
    );
  }

  union(sets: readonly SentenceSet[]): SentenceSet {
    const sorted = sets.filter((set) => set !== NONE).sort((a, b) => a - b);
    const parts = sorted.filter((set, index) => set !== sorted[index - (this.countsDerivations ? 2 : 1)]);
    if (parts.length <= 1) return parts.at(0) ?? NONE;
    if (parts[0] <= SEVERAL) return SEVERAL;
    return this.cached(parts.join(), () => {
      const byWord = new Map<number, SentenceSet[]>();
      for (const part of parts) for (const { word, rest } of this.branches[part]) addTo(byWord, word, rest);
      for (const part of parts) this.work += this.branches[part].length;
      return this.trie(
        Array.from(byWord, ([word, rests]) => ({ word, rest: this.union(rests) })).sort((a, b) => a.word - b.word),
      );
    });
  }

  *sentences(set: SentenceSet): Generator<number[]> {
    if (set === ONCE || set === SEVERAL) yield [];
    for (const { word, rest } of this.branches[set]) for (const tail of this.sentences(rest)) yield [word, ...tail];
  }

  ambiguousSentence(set: SentenceSet): number[] | undefined {
    if (set <= SEVERAL) return set === SEVERAL ? [] : undefined;
    const branch = this.branches[set].find(({ rest }) => this.isAmbiguous[rest]);
    return branch && [branch.word, ...(this.ambiguousSentence(branch.rest) ?? [])];
  }

  /** A sentence of the first set that the second lacks. */
  onlyInFirst(first: SentenceSet, second: SentenceSet, included = new Set<number>()): number[] | undefined {
    if (first === NONE || first === second || included.has(first * 2 ** 26 + second)) return undefined;
    if (first <= SEVERAL) return second === NONE ? [] : undefined;
    const others = new Map(this.branches[second].map(({ word, rest }) => [word, rest]));
    for (const { word, rest } of this.branches[first]) {
      const tail = this.onlyInFirst(rest, others.get(word) ?? NONE, included);
      if (tail) return [word, ...tail];
    }
    included.add(first * 2 ** 26 + second);
    return undefined;
  }

  private cached(key: string | number, compute: () => SentenceSet): SentenceSet {
    let result = this.results.get(key);
    if (result === undefined) this.results.set(key, (result = compute()));
    return result;
  }

  private trie(branches: Branch[]): SentenceSet {
    this.work += branches.length + 4;
    if (this.work > this.budget) throw new Refusal('The search was stopped at its budget');
    const key = branches.map(({ word, rest }) => `${word} ${rest}`).join();
    let set = this.known.get(key);
    if (set === undefined) {
      set = this.branches.push(branches) - 1;
      this.isAmbiguous.push(branches.some(({ rest }) => this.isAmbiguous[rest]));
      this.known.set(key, set);
    }
    return set;
  }
}
