import { textOf } from '../../text/span';
import { matchEnd, skipBlanks } from '../characters';
import { type Alternative, token, type Token } from '../syntax';
import { isQuote } from './words';

const USUAL_NAME = String.raw`(?!(?:[Ee]psilon|EPSILON|eps)\b)[A-Za-z_][\w/^<>-]*`;
/** Printable ASCII without its own quote, a bar or an opening bracket. */
const USUAL_WORD = String.raw`'[!-&(-Z\\-{}~]{1,100}'|"[!#-Z\\-{}~]{1,100}"`;
const USUAL_SYMBOL = String.raw`(?:${USUAL_NAME}|${USUAL_WORD})(?![^ \t\r\n|[])(?!\|<)`;
const USUAL_SYMBOLS = new RegExp(`${USUAL_SYMBOL}(?: ${USUAL_SYMBOL}){0,100}`, 'y');
const USUAL_PROBABILITY = /\[\d+(?:\.\d+)?\]/y;

/**
 * Reads the symbols and the probability of an empty alternative as far as they are usual, and returns
 * where that ends. Nearly all are, and need no look at what else they could be.
 */
export function readUsual(text: string, alternative: Alternative, from: number, bodyEnd: number): number {
  const start = skipBlanks(text, from, bodyEnd);
  let end = start < bodyEnd ? matchEnd(USUAL_SYMBOLS, text, start) : -1;
  if (end < 0) return from;
  const symbols: Token[] = [];
  let next = start;
  while (next < end) {
    let stop = next + 1;
    while (stop < end && text.charCodeAt(stop) !== 0x20) stop++;
    const isWord = isQuote(text[next]);
    symbols.push(token(isWord ? text.slice(next + 1, stop - 1) : text.slice(next, stop), isWord, next, stop));
    next = stop + 1;
  }
  alternative.symbols = symbols.slice();
  const weightEnd = end < bodyEnd && text[end] === ' ' ? matchEnd(USUAL_PROBABILITY, text, next) : -1;
  if (weightEnd > 0) {
    end = weightEnd;
    const digits = { start: next + 1, end: end - 1 };
    alternative.weight = { start: next, end, value: Number(textOf(text, digits)), digits };
  }
  alternative.start = start;
  return (alternative.end = alternative.statement.end = end);
}
