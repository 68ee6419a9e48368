import { countOf } from '../collections';
import { type Span, textOf } from '../text/span';
import { FEATURE_BUNDLE } from './feature';
import { ARROW } from './heads';
import { nltkVerdict } from './nltk/verdict';
import { NUMBER } from './numbers';
import type { Notation } from './syntax';

/** The reader that a file's name, or the Python around a string, says will load it. */
export type Loader = 'cfg' | 'pcfg' | 'fcfg' | 'gr';

export function loaderFor(path: string): Loader | undefined {
  return /\.(p?cfg|fcfg|gr)$/i.exec(path)?.[1].toLowerCase() as Loader | undefined;
}

const SAMPLED_LINES = 400;
const WEIGHT_FIRST = new RegExp(String.raw`^\[?\s*${NUMBER}[\s\]]`);
const EARLY_ARROW = new RegExp(String.raw`^(?:\S+\s+){0,2}?\S{0,80}?(?:${ARROW.source})`);
const MARKED_WEIGHT = new RegExp(String.raw`[;:#]\s*${NUMBER}$`);
const QUOTED_WORD =
  /[\s|>→=(](?:'[^\s|]+'|"[^\s|]+"|'[^']*'|"[^"]*"|[‘’\x91][^’\x92]{0,200}[’\x92]|[“”„\x93][^”“\x94]{0,200}[”“\x94])(?![^\s|[,;#\\/)?*+])/;

/** Extensions are unreliable, so the content decides; the loader settles only what the content leaves open. */
export function detectNotation(text: string, lines: readonly Span[], loader: Loader | undefined): Notation {
  if (loader === 'fcfg') return 'feature';
  const content = lines.filter((line) => line.start < line.end && text[line.start] !== '#' && text[line.start] !== '%');
  const stride = Math.ceil(content.length / SAMPLED_LINES) || 1;
  const sample = Array.from({ length: Math.ceil(content.length / stride) }, (_, index) =>
    textOf(text, content[index * stride]).slice(0, 2000),
  );
  const rules = sample.filter((line) => EARLY_ARROW.test(line));
  const weightFirst = countOf(sample, (line) => WEIGHT_FIRST.test(line) && !EARLY_ARROW.test(line));
  if (weightFirst > rules.length || (loader === 'gr' && rules.length === 0)) return 'gr';
  if (sample.some((line) => FEATURE_BUNDLE.test(line.replace(/(?<=[\s|])(['"]).*?\1|#.*/g, '')))) return 'feature';
  if (rules.length === 0) return 'nltk';

  const isForNltk = loader === 'cfg' || loader === 'pcfg';
  const isMost = (pattern: RegExp): boolean => countOf(rules, (line) => pattern.test(line)) > rules.length / 2;
  if (isMost(MARKED_WEIGHT) && rules.length > 1) return 'plain';
  // The lexicon usually comes last.
  if (content.findLast((line) => hasQuotedWord(textOf(text, line)))) {
    return isForNltk || !(isMost(WEIGHT_FIRST) || isMost(/^<\S+>\s*::=/) || hasMostlyBareWords(rules))
      ? 'nltk'
      : 'plain';
  }
  return isForNltk && isWithoutLexiconYet(text, content) ? 'nltk' : 'plain';
}

function hasQuotedWord(line: string): boolean {
  const match = /['"‘’“”\x91\x93]/.test(line) ? QUOTED_WORD.exec(ARROW.test(line) ? line : ` ${line}`) : null;
  return match !== null && !/\s#/.test(line.slice(0, match.index));
}

/** Quotes around a few awkward words, such as '|', do not make a file NLTK's. */
function hasMostlyBareWords(rules: readonly string[]): boolean {
  const sides = rules.map((line) => line.replace(/\s#.*/, '').split(ARROW, 2));
  const defined = new Set(sides.map(([left]) => left.trim()));
  const pieces = sides.flatMap(([, right = '']) => right.split(/[\s|]+/));
  const bare = countOf(pieces, (piece) => /^\p{Ll}/u.test(piece) && !defined.has(piece));
  return bare > 2 * countOf(pieces, (piece) => /^['"‘“](?!(?:s|d|m|t|ll|re|ve)$)/i.test(piece));
}

/** NLTK takes every rule and each symbol is capitalised. A line that is still being typed has no say. */
function isWithoutLexiconYet(text: string, content: readonly Span[]): boolean {
  const hasBareWord = content.some((line) =>
    /(?:^|[\s|]|->)(?:[\p{Ll}\p{Lo}]|\p{N}(?![^[]*\]))[^'"]*$/u.test(textOf(text, line).slice(0, 2000)),
  );
  return !hasBareWord && nltkVerdict(text, true).refusals.every((line) => !ARROW.test(textOf(text, line)));
}
