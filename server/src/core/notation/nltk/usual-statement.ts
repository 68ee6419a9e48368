import type { SymbolTable } from '../../grammar/grammar';
import type { Span } from '../../text/span';
import { type Alternative, type Statement, token, type Token, type Weight } from '../syntax';

const [DOUBLE_QUOTE, QUOTE, CLOSING_BRACKET] = [0x22, 0x27, 0x5d];
const ARROW = ' -> ';

/**
 * A rule with one alternative, single spaces and no marks. Its tokens are made when they are first
 * asked for, since on most lines of a large grammar they never are, and they would be most of its memory.
 */
export class UsualStatement implements Statement {
  readonly alternative: UsualAlternative;
  /** The number of its left side, once the grammar is built. */
  symbol = -1;
  private madeLhs: Token | undefined = undefined;

  constructor(
    readonly text: string,
    readonly start: number,
    readonly end: number,
    readonly name: string,
  ) {
    this.alternative = new UsualAlternative(this, start + name.length + ARROW.length, end);
  }

  get lhs(): Token {
    const { name, start } = this;
    this.madeLhs ??= token(name, false, start, start + name.length);
    this.madeLhs.symbol = this.symbol;
    return this.madeLhs;
  }

  get hasWeight(): boolean {
    return this.text.charCodeAt(this.end - 1) === CLOSING_BRACKET;
  }

  get arrow(): Span {
    return { start: this.start + this.name.length + 1, end: this.alternative.start - 1 };
  }

  get alternatives(): Alternative[] {
    return [this.alternative];
  }
}

const UNNUMBERED: number[] = [];
/** Kept between calls, so that each rule's own list has no spare room. */
const numbers: number[] = [];

class UsualAlternative implements Alternative {
  readonly bar = -1;
  /** The numbers of its symbols, once the grammar is built. */
  rhs = UNNUMBERED;
  private madeSymbols: Token[] | undefined = undefined;
  private madeWeight: Weight | undefined = undefined;

  constructor(
    readonly statement: UsualStatement,
    readonly start: number,
    readonly end: number,
  ) {}

  get symbols(): Token[] {
    if (this.madeSymbols) return this.madeSymbols;
    const symbols = tokensIn(this.statement.text, this);
    this.rhs.forEach((symbol, index) => (symbols[index].symbol = symbol));
    return (this.madeSymbols = symbols);
  }

  get weight(): Weight | undefined {
    return (this.madeWeight ??= weightIn(this.statement.text, this));
  }

  /** Sets `rhs`, and returns the number that is written after it, if there is one. */
  numberIn(table: SymbolTable): number | undefined {
    const { text } = this.statement;
    const end = endOfSymbols(text, this);
    let count = 0;
    for (let start = this.start; start < end; count++) {
      const space = text.indexOf(' ', start);
      const stop = space < 0 || space > end ? end : space;
      // One path for both kinds, or V8 would throw its compiled code away where the lexicon begins.
      const quotes = quotesAt(text, start);
      numbers[count] = table.add(text.slice(start + quotes, stop - quotes), quotes > 0);
      start = stop + 1;
    }
    this.rhs = numbers.slice(0, count);
    this.madeSymbols = undefined;
    return end < this.end ? Number(text.slice(end + 2, this.end - 1)) : undefined;
  }
}

/** The symbols of a usual right side. */
export function tokensIn(text: string, rightSide: Span): Token[] {
  let next = rightSide.start;
  return text
    .slice(next, endOfSymbols(text, rightSide))
    .split(' ')
    .map((name) => {
      const quotes = quotesAt(name, 0);
      const start = next;
      next += name.length + 1;
      return token(name.slice(quotes, name.length - quotes), quotes > 0, start, next - 1);
    });
}

export function weightIn(text: string, rightSide: Span): Weight | undefined {
  const { end } = rightSide;
  const start = endOfSymbols(text, rightSide) + 1;
  if (start > end) return undefined;
  const digits = { start: start + 1, end: end - 1 };
  return { start, end, value: Number(text.slice(digits.start, digits.end)), digits };
}

function endOfSymbols(text: string, { end }: Span): number {
  return text.charCodeAt(end - 1) === CLOSING_BRACKET ? text.lastIndexOf(' ', end - 1) : end;
}

/** How many stand at each end of the symbol that starts there. */
function quotesAt(text: string, start: number): number {
  const first = text.charCodeAt(start);
  return first === QUOTE || first === DOUBLE_QUOTE ? 1 : 0;
}
