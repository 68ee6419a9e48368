import { lastAtMost } from '../collections';
import type { Span } from './span';

/** Both count from 0; the column is in UTF-16 units. */
export interface Position {
  line: number;
  character: number;
}

/** Each line without its line end, which may be LF, CRLF or CR. */
export function splitLines(text: string): Span[] {
  const lines: Span[] = [];
  const lineEnd = /\r\n?|\n/g;
  let start = 0;
  while (lineEnd.test(text)) {
    const next = lineEnd.lastIndex;
    const isPair = text[next - 1] === '\n' && text[next - 2] === '\r';
    lines.push({ start, end: next - (isPair ? 2 : 1) });
    start = next;
  }
  lines.push({ start, end: text.length });
  return lines;
}

export function positionAt(lines: readonly Span[], offset: number): Position {
  const line = lastAtMost(lines, offset, (span) => span.start);
  return { line, character: offset - lines[line].start };
}

export function offsetAt(lines: readonly Span[], position: Position): number {
  if (position.line >= lines.length) return lines[lines.length - 1].end;
  const line = lines[position.line];
  return Math.min(line.start + position.character, line.end);
}

export function lineAround(text: string, offset: number): Span {
  let start = offset;
  let end = offset;
  while (start > 0 && !isLineEnd(text[start - 1])) start--;
  while (end < text.length && !isLineEnd(text[end])) end++;
  return { start, end };
}

/** The lines that a span touches, with the line end after them (or before, at the end of the text). */
export function wholeLines(text: string, span: Span): Span {
  const { start } = lineAround(text, span.start);
  const { end } = lineAround(text, span.end);
  if (end < text.length) return { start, end: end + (text.startsWith('\r\n', end) ? 2 : 1) };
  return { start: Math.max(0, start - (text.endsWith('\r\n', start) ? 2 : 1)), end };
}

export function indentAt(text: string, offset: number): string {
  const line = lineAround(text, offset);
  return /^[ \t]*/.exec(text.slice(line.start, line.end))?.[0] ?? '';
}

export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

function isLineEnd(character: string): boolean {
  return character === '\n' || character === '\r';
}
