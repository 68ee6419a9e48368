import { quoteWord } from '../grammar/grammar';
import { memo } from '../memo';
import { textOf } from '../text/span';
import { isEpsilon } from './characters';
import { ARROW } from './heads';
import { isNumber } from './numbers';
import type { Reading } from './read';
import type { Notation } from './syntax';

/** How rules are written: by a notation's defaults, or as one file writes its own. */
export interface Style {
  notation: Notation;
  arrow: string;
  /** What stands before and after a weight's digits. */
  weightMarks: readonly [string, string];
  isWeightFirst: boolean;
  isCompact: boolean;
  /** Whether a name has a rule, so that a word of that spelling needs quotes. */
  isNonterminal: (name: string) => boolean;
}

export interface WrittenSymbol {
  name: string;
  isWord: boolean;
}

export function defaultStyle(notation: Notation, isNonterminal: Style['isNonterminal'] = () => false): Style {
  const isGr = notation === 'gr';
  return {
    notation,
    arrow: '->',
    weightMarks: isGr ? ['', ''] : ['[', ']'],
    isWeightFirst: isGr,
    isCompact: false,
    isNonterminal,
  };
}

export const styleOf = memo(({ notation, text, syntax, origins, grammar }: Reading): Style => {
  const style = defaultStyle(notation, (name) => grammar.symbols.nonterminals.has(name));
  if (notation !== 'plain') return style;
  const arrow = syntax.statements
    .map((statement) => textOf(text, statement.arrow))
    .find((written) => ARROW.test(written));
  const model = origins.find((alternative) => alternative.weight);
  const weight = model?.weight;
  return {
    ...style,
    arrow: arrow ?? style.arrow,
    isCompact: syntax.isCompact,
    ...(weight && {
      weightMarks: [text.slice(weight.start, weight.digits.start), text.slice(weight.digits.end, weight.end)],
      isWeightFirst: weight.start < model.statement.lhs.start,
    }),
  };
});

export function writeRule(style: Style, lhs: string, rhs: readonly WrittenSymbol[], weight?: string): string {
  if (style.notation === 'gr') return [weight ?? '1', lhs, writeSymbols(style, rhs)].join('\t').trimEnd();
  if (weight !== undefined && style.isWeightFirst) return `${writeWeight(style, weight)} ${writeRule(style, lhs, rhs)}`;
  return `${lhs} ${style.arrow} ${writeAlternative(style, rhs, weight)}`.trimEnd();
}

export function writeAlternative(style: Style, rhs: readonly WrittenSymbol[], weight?: string): string {
  const symbols = writeSymbols(style, rhs);
  return weight === undefined ? symbols : `${symbols} ${writeWeight(style, weight)}`.trimStart();
}

export function writeWeight({ weightMarks }: Style, digits: string): string {
  return weightMarks[0] + digits + weightMarks[1];
}

export function writeSymbols(style: Style, rhs: readonly WrittenSymbol[]): string {
  if (rhs.length === 0) return style.notation === 'plain' ? 'ε' : '';
  const written = rhs.map((symbol) => writeSymbol(style, symbol));
  return written.join(style.isCompact && written.every((text, i) => text === rhs[i].name) ? '' : ' ');
}

export function writeSymbol(style: Style, { name, isWord }: WrittenSymbol): string {
  if (!isWord || style.notation === 'gr') return name;
  return style.notation === 'plain' && isSafeUnquoted(style, name) ? name : quoteWord(name);
}

function isSafeUnquoted(style: Style, word: string): boolean {
  if (style.isNonterminal(word) || isEpsilon(word)) return false;
  if (style.isCompact) return /^[^\s|#'"\\[;:]$/u.test(word);
  return /^[\p{L}\p{M}\p{N}.!?+*-][\p{L}\p{M}\p{N}.'’-]*$/u.test(word) && !isNumber(word);
}
