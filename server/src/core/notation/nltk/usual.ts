import type { Span } from '../../text/span';
import { matchEnd, skipBlanks } from '../characters';
import type { Alternative, Statement, Token } from '../syntax';

const NAME = String.raw`(?!(?:[Ee]psilon|EPSILON|eps)\b)[A-Za-z_][\w/^<>-]*`;
/** Printable ASCII without its own quote, a bar or an opening bracket. */
const WORD = String.raw`'[!-&(-Z\\-{}~]{1,100}'|"[!#-Z\\-{}~]{1,100}"`;
const SYMBOL = String.raw`(?:${NAME}|${WORD})(?![^ \t\r\n|[])(?!\|<)`;
const RIGHT_SIDE = String.raw`${SYMBOL}(?: ${SYMBOL}){0,100}(?: \[\d+(?:\.\d+)?\])?`;
/** Only a line that starts with a bar or an arrow continues the rule above, also past comments. */
const NOTHING_CONTINUES = String.raw`(?=[ \t]*(?:$|[\r\n](?:[ \t\r\n]|#[^\r\n]*[\r\n]){0,50}(?:\w|$)))`;

const USUAL_RIGHT_SIDE = new RegExp(RIGHT_SIDE, 'y');
const USUAL_LINE = new RegExp(String.raw`\w[\w/^<>-]* -> ${RIGHT_SIDE}${NOTHING_CONTINUES}`, 'y');

const [DOUBLE_QUOTE, QUOTE, CLOSING_BRACKET] = [0x22, 0x27, 0x5d];
const NO_SYMBOLS: Token[] = [];

/** A line that is one rule as a program writes it. Large grammars have hardly any other. */
export function readUsualLine(text: string, { start, end }: Span, nameAbove: string): Statement | undefined {
  if (matchEnd(USUAL_LINE, text, start) !== end) return undefined;
  const nameEnd = text.indexOf(' ', start);
  const written = text.slice(start, nameEnd);
  // Rules come in runs with one left side. Sharing its string means that it is hashed only once.
  const lhs = { start, end: nameEnd, name: written === nameAbove ? nameAbove : written, isWord: false, symbol: -1 };
  const alternatives = new Array<Alternative>(1);
  const statement = { start, end, lhs, arrow: { start: nameEnd + 1, end: nameEnd + 3 }, alternatives };
  alternatives[0] = { start: nameEnd + 4, end, statement, symbols: NO_SYMBOLS, weight: undefined, bar: -1 };
  fill(text, alternatives[0]);
  return statement;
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
  fill(text, alternative);
  return end;
}

/** Kept between calls, so that each alternative's own list has no spare room. */
const tokens: Token[] = [];

/** From the text of its span, which is a usual right side. */
function fill(text: string, alternative: Alternative): void {
  let { start, end } = alternative;
  if (text.charCodeAt(end - 1) === CLOSING_BRACKET) {
    const digits = { start: text.lastIndexOf('[', end - 1) + 1, end: end - 1 };
    alternative.weight = { start: digits.start - 1, end, value: Number(text.slice(digits.start, digits.end)), digits };
    end = digits.start - 2;
  }
  let count = 0;
  while (start < end) {
    const space = text.indexOf(' ', start);
    const stop = space < 0 || space > end ? end : space;
    const first = text.charCodeAt(start);
    const isWord = first === QUOTE || first === DOUBLE_QUOTE;
    // One path for both, or V8 would throw its compiled code away where the lexicon begins.
    const quotes = isWord ? 1 : 0;
    tokens[count++] = { start, end: stop, name: text.slice(start + quotes, stop - quotes), isWord, symbol: -1 };
    start = stop + 1;
  }
  alternative.symbols = tokens.slice(0, count);
}
