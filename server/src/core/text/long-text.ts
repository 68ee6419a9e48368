const BLOCK_LENGTH = 250_000;

/** A text that is written piece by piece and kept in blocks, since making one string of 100 MB cannot pause. */
export class LongText {
  length = 0;
  private readonly finished: string[] = [];
  private pieces: string[] = [];
  private finishedLength = 0;

  add(piece: string): void {
    this.pieces.push(piece);
    this.length += piece.length;
    if (this.length - this.finishedLength < BLOCK_LENGTH) return;
    this.finished.push(this.pieces.join(''));
    [this.pieces, this.finishedLength] = [[], this.length];
  }

  get blocks(): string[] {
    return [...this.finished, this.pieces.join('')];
  }

  toString(): string {
    return this.blocks.join('');
  }
}
