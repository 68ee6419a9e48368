import type { Span } from '../../text/span';
import { matchEnd, skipBlanks } from '../characters';
import type { Alternative } from '../syntax';
import { tokensIn, UsualStatement, weightIn } from './usual-statement';

const NAME = String.raw`(?!(?:[Ee]psilon|EPSILON|eps)\b)[A-Za-z_][\w/^<>-]*`;
/** Printable ASCII without its own quote, a bar or an opening bracket. */
const WORD = String.raw`'[!-&(-Z\\-{}~]{1,100}'|"[!#-Z\\-{}~]{1,100}"`;
const SYMBOL = String.raw`(?:${NAME}|${WORD})(?![^ \t\r\n|[])(?!\|<)`;
const RIGHT_SIDE = String.raw`${SYMBOL}(?: ${SYMBOL}){0,100}(?: \[\d+(?:\.\d+)?\])?`;
/** Only a line that starts with a bar or an arrow continues the rule above, also past comments. */
const NOTHING_CONTINUES = String.raw`(?=[ \t]*(?:$|[\r\n](?:[ \t\r\n]|#[^\r\n]*[\r\n]){0,50}(?:\w|$)))`;

const USUAL_RIGHT_SIDE = new RegExp(RIGHT_SIDE, 'y');
const USUAL_LINE = new RegExp(String.raw`\w[\w/^<>-]* -> ${RIGHT_SIDE}${NOTHING_CONTINUES}`, 'y');

/** A line that is one rule as a program writes it. Large grammars have hardly any other. */
export function readUsualLine(text: string, { start, end }: Span, nameAbove: string): UsualStatement | undefined {
  if (matchEnd(USUAL_LINE, text, start) !== end) return undefined;
  const name = text.slice(start, text.indexOf(' ', start));
  // Rules come in runs with one left side. Sharing its string means that it is hashed only once.
  return new UsualStatement(text, start, end, name === nameAbove ? nameAbove : name);
}

/**
 * Reads the symbols and the probability of an empty alternative as far as they are usual, and returns
 * where that ends. Nearly all are, and need no look at what else they could be.
 */
export function readUsual(text: string, alternative: Alternative, from: number, bodyEnd: number): number {
  const start = skipBlanks(text, from, bodyEnd);
  const end = start < bodyEnd ? matchEnd(USUAL_RIGHT_SIDE, text, start) : -1;
  if (end < 0) return from;
  alternative.start = start;
  alternative.end = alternative.statement.end = end;
  alternative.symbols = tokensIn(text, alternative);
  alternative.weight = weightIn(text, alternative);
  return end;
}
