import { partsOfSpeech } from '../../core/grammar/grammar';
import type { Reading } from '../../core/notation/read';
import { type Token, tokensOf } from '../../core/notation/syntax';
import { plural } from '../../core/text/phrases';
import { byPosition, type Span } from '../../core/text/span';

export type Role = 'start' | 'phrase' | 'partOfSpeech' | 'word';

/** Neighbouring statements with the same left side. */
export interface Section extends Span {
  lhs: Token;
  role: Role;
  detail: string;
}

export function sections(reading: Reading): Section[] {
  const found: (Span & { lhs: Token; count: number })[] = [];
  for (const { start, end, lhs, alternatives } of reading.syntax.statements) {
    const last = found.at(-1);
    if (last?.lhs.symbol === lhs.symbol && reading.source.locate({ start: last.end, end }).isWhole)
      Object.assign(last, { end, count: last.count + alternatives.length });
    else found.push({ start, end, lhs, count: alternatives.length });
  }
  return found.map(({ count, ...section }) => ({
    ...section,
    role: roleOf(reading, section.lhs),
    detail: plural(count, 'rule'),
  }));
}

/** Runs of comment lines. */
export function commentBlocks({ text, syntax }: Reading): Span[] {
  const blocks: Span[] = [];
  for (const { start, end } of syntax.comments.toSorted(byPosition)) {
    const last = blocks.at(-1);
    if (last && /^[ \t]*\r?\n[ \t]*$/.test(text.slice(last.end, start))) last.end = end;
    else blocks.push({ start, end });
  }
  return blocks;
}

export function roleOf({ grammar }: Reading, { isWord, symbol }: Token): Role {
  if (isWord) return 'word';
  if (symbol === grammar.start) return 'start';
  return partsOfSpeech(grammar)[symbol] ? 'partOfSpeech' : 'phrase';
}

export function tokensInOrder({ syntax }: Reading): Token[] {
  return tokensOf(syntax).sort(byPosition);
}
