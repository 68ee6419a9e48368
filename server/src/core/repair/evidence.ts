import { countOf } from '../collections';
import { deriving } from '../grammar/deriving';
import { type Grammar, isUndefined, partsOfSpeech, rulesByLeftSide, rulesByRightSide } from '../grammar/grammar';
import { reachable } from '../grammar/reachable';
import type { Candidate } from './candidates';
import { categoryOf, hasHead, isOpenClass, isTextbookRule } from './categories';

/** What each sign is worth in judging a new rule. docs/performance.md says how the values were fitted and measured. */
export const POINTS = {
  leftSideHasNoRule: 5,
  leftSideCannotFinish: 3,
  usesUnusedSymbol: 3,
  length: -1,
  isEmpty: -4,
  isUnit: 0,
  wordUnderItsKind: 3,
  wordAmongSymbols: -3,
  phraseUnderTag: -4,
  wordHasCategory: -2,
  openClass: 0.5,
  classSize: 0.3,
  sameEnding: 1,
  sameCase: 1,
  hasHead: 1,
  lacksHead: -1,
  textbookRule: 2,
  sisterStartsAlike: 0.5,
  sisterEndsAlike: 0.5,
  oneEditFromSister: 1,
  knownNeighbours: 0.5,
  knownChildren: 0.5,
  rightSideIsTaken: -1,
  skipsPhrase: -1,
  usesStart: -1,
  rewritesStart: -1,
  neededTwice: 0,
  unseenLength: -1,
};

export type Evidence = Partial<Record<keyof typeof POINTS, number | boolean>>;

export function plausibility(evidence: Evidence): number {
  let total = 0;
  for (const [sign, strength] of Object.entries(evidence)) total += POINTS[sign as keyof Evidence] * Number(strength);
  return total;
}

/** Returns a function that lists the signs for and against adding a rule to the grammar. */
export function evidenceFinder(grammar: Grammar): (candidate: Candidate) => Evidence {
  const { rules, symbols, start } = grammar;
  const { isWord, names } = symbols;
  const categories = names.map((name, symbol) => (isWord[symbol] ? name : categoryOf(name)));
  const sistersOf = rulesByLeftSide(grammar).map((own) => own.map((rule) => rules[rule].rhs));
  const wordsOf = sistersOf.map((sides) =>
    sides.filter((rhs) => rhs.length === 1 && isWord[rhs[0]]).map(([word]) => names[word]),
  );
  const habits = new Set<string>();
  for (const { lhs, rhs } of rules) {
    if (rhs.length === 1 && isWord[rhs[0]]) continue;
    habits
      .add(`${lhs} starts ${rhs[0]}`)
      .add(`${lhs} ends ${rhs.at(-1)}`)
      .add(`side ${rhs.join()}`)
      .add(`${lhs} is ${rhs.join()}`)
      .add(`length ${rhs.length}`);
    rhs.forEach((symbol, i) => {
      habits.add(`${lhs} holds ${symbol}`).add(`pair ${rhs[i - 1]} ${symbol}`);
      if (rhs.length <= 5)
        habits.add(`${lhs} less ${rhs.toSpliced(i, 1).join()}`).add(`${lhs} like ${rhs.with(i, -1).join()}`);
    });
  }
  const canFinish = deriving(grammar, (symbol) => isWord[symbol]);
  const isTag = partsOfSpeech(grammar);
  const isUnused = (symbol: number): boolean =>
    !isWord[symbol] &&
    !reachable(grammar)[symbol] &&
    rulesByRightSide(grammar)[symbol].every((rule) => rules[rule].lhs === symbol);
  const isUnderPhrase = names.map((_, symbol) =>
    rulesByRightSide(grammar)[symbol].some((rule) => rules[rule].rhs.length === 1),
  );

  const aboutWord = (lhs: number, word: number): Evidence => {
    const [others, name] = [wordsOf[lhs], names[word]];
    const isUpper = (text: string): boolean => text[0] !== text[0].toLowerCase();
    const share = (holds: (other: string) => boolean): number =>
      others.length > 0 ? countOf(others, holds) / others.length : 0;
    return {
      wordUnderItsKind:
        others.length > 0 || (sistersOf[lhs].length === 0 && hasHead(categories[lhs], []) === undefined),
      wordHasCategory: rulesByRightSide(grammar)[word].length > 0,
      openClass: isOpenClass(categories[lhs]),
      classSize: Math.log(1 + others.length),
      sameEnding: Math.sqrt(share((other) => other.slice(-2) === name.slice(-2))),
      sameCase: share((other) => isUpper(other) === isUpper(name)),
    };
  };

  const aboutPhrase = (lhs: number, rhs: readonly number[]): Evidence => {
    const children = rhs.map((symbol) => categories[symbol]);
    const head = hasHead(categories[lhs], children);
    const share = (holds: (symbol: number, i: number) => boolean): number =>
      rhs.filter(holds).length / Math.max(1, rhs.length);
    return {
      usesUnusedSymbol: rhs.some(isUnused),
      length: rhs.length,
      isEmpty: rhs.length === 0,
      isUnit: rhs.length === 1,
      wordAmongSymbols:
        countOf(
          rhs,
          (symbol) => isWord[symbol] && rulesByRightSide(grammar)[symbol].some((rule) => rules[rule].rhs.length === 1),
        ) +
        0.5 * countOf(rhs, (symbol) => isWord[symbol]),
      phraseUnderTag: isTag[lhs],
      hasHead: head === true,
      lacksHead: head === false,
      textbookRule: isTextbookRule(categories[lhs], children),
      sisterStartsAlike: habits.has(`${lhs} starts ${rhs[0]}`),
      sisterEndsAlike: habits.has(`${lhs} ends ${rhs.at(-1)}`),
      oneEditFromSister:
        habits.has(`${lhs} less ${rhs.join()}`) ||
        (rhs.length > 1 &&
          rhs.some(
            (_, i) =>
              habits.has(`${lhs} is ${rhs.toSpliced(i, 1).join()}`) ||
              habits.has(`${lhs} like ${rhs.with(i, -1).join()}`),
          )),
      knownNeighbours: share((symbol, i) => i > 0 && habits.has(`pair ${rhs[i - 1]} ${symbol}`)),
      knownChildren: share((symbol) => habits.has(`${lhs} holds ${symbol}`)),
      rightSideIsTaken: habits.has(`side ${rhs.join()}`),
      skipsPhrase: countOf(
        rhs,
        (symbol) => !isWord[symbol] && isUnderPhrase[symbol] && !habits.has(`${lhs} holds ${symbol}`),
      ),
      usesStart: rhs.includes(start) && rulesByRightSide(grammar)[start].length === 0,
      unseenLength: !habits.has(`length ${rhs.length}`),
    };
  };

  return ({ lhs, rhs, fillsGap }) => ({
    leftSideHasNoRule: isUndefined(grammar, lhs),
    leftSideCannotFinish: !canFinish[lhs],
    rewritesStart: lhs === start,
    neededTwice: !fillsGap,
    ...(rhs.length === 1 && isWord[rhs[0]] ? aboutWord(lhs, rhs[0]) : aboutPhrase(lhs, rhs)),
  });
}
