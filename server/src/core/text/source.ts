import { lastAtMost } from '../collections';
import type { Span } from './span';

export interface Place extends Span {
  uri: string;
}

/** How the Python string that holds a piece is written. */
export interface Literal {
  quote: string;
  isRaw: boolean;
  /** It is one of a list of lines, which NLTK does not split further. */
  isOneLine?: boolean;
}

/** Some of a grammar's text, and where it stands. The lengths differ for an escape such as `\n`. */
export interface Piece extends Place {
  text: string;
  literal?: Literal;
}

/** A grammar's text, joined from pieces: one file, several files, or strings in a program. */
export class Source {
  readonly text: string;
  private readonly starts: number[] = [];

  /** There is at least one piece. */
  constructor(readonly pieces: readonly Piece[]) {
    let text = '';
    for (const piece of pieces) {
      this.starts.push(text.length);
      text += piece.text;
    }
    this.text = text;
  }

  static of(text: string, uri = ''): Source {
    return new Source([{ uri, start: 0, end: text.length, text }]);
  }

  /** The piece that holds a span's first character. An empty span belongs to the line that it ends. */
  pieceAt(span: Span): Piece {
    return this.pieces[this.indexAt(span)];
  }

  /** Where a span stands. One that runs on into a distant piece is cut short, and `isWhole` is false. */
  locate(span: Span): Place & { isWhole: boolean } {
    const first = this.indexAt(span);
    let last = first;
    while (this.endOf(last) < span.end && this.follows(last + 1)) last++;
    const inDocument = (index: number, offset: number): number => {
      const piece = this.pieces[index];
      return offset >= this.endOf(index) ? piece.end : Math.min(piece.end, piece.start + offset - this.starts[index]);
    };
    const { uri } = this.pieces[first];
    return {
      uri,
      start: inDocument(first, span.start),
      end: inDocument(last, span.end),
      isWhole: span.end <= this.endOf(last),
    };
  }

  /** The offset in the joined text of a place in a document, if it lies in the grammar. */
  offsetOf(uri: string, offset: number): number | undefined {
    const index = this.pieces.findIndex((piece) => piece.uri === uri && piece.start <= offset && offset <= piece.end);
    if (index < 0) return undefined;
    return this.starts[index] + Math.min(offset - this.pieces[index].start, this.pieces[index].text.length);
  }

  /** The stretch of the joined text from a document's first piece to its last. */
  extentOf(uri: string): Span {
    const isOwn = (piece: Piece): boolean => piece.uri === uri && (piece.end > piece.start || piece.text === '');
    const first = this.pieces.findIndex(isOwn);
    return first < 0
      ? { start: 0, end: 0 }
      : { start: this.starts[first], end: this.endOf(this.pieces.findLastIndex(isOwn)) };
  }

  private indexAt({ start, end }: Span): number {
    const endsLine = start === end && start > 0 && this.text[start - 1] !== '\n';
    return Math.max(
      0,
      lastAtMost(this.starts, endsLine ? start - 1 : start, (offset) => offset),
    );
  }

  private endOf(index: number): number {
    return this.starts[index] + this.pieces[index].text.length;
  }

  private follows(index: number): boolean {
    const [before, piece] = [this.pieces[index - 1], this.pieces.at(index)];
    return piece?.uri === before.uri && piece.start === before.end;
  }
}
