import fc from 'fast-check';
import { distance } from 'fastest-levenshtein';
import { expect, test } from 'vitest';
import { offsetAt, positionAt, splitLines } from '../../../server/src/core/text/lines';
import { listOf, plural, probabilityText } from '../../../server/src/core/text/phrases';
import { applyEdits, difference } from '../../../server/src/core/text/span';
import { nearSpellings } from '../../../server/src/core/text/spelling';

test('lines end in LF, CRLF or CR', () => {
  const lines = splitLines('a\r\n😀b\rc\n');
  expect(lines.map(({ start }) => start)).toEqual([0, 3, 7, 9]);
  expect(positionAt(lines, 5)).toEqual({ line: 1, character: 2 });
  expect(offsetAt(lines, { line: 0, character: 9 })).toBe(1);
});

test('a difference turns one text into the other, and splits no CRLF or surrogate pair', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '\r\n', '\n', '😀', '😁', '𐈀') });
  const property = fc.property(text, text, (before, after) => {
    const edit = difference(before, after);
    expect(applyEdits(before, [edit])).toBe(after);
    for (const offset of [edit.start, edit.end]) expect(before.slice(0, offset)).not.toMatch(/[\r\ud800-\udbff]$/);
  });
  fc.assert(property, { seed: 1 });
});

test('near spellings come nearest first', () => {
  expect(nearSpellings('Nuon', ['Verb', 'Neon', 'Noun', 'nuon'])).toEqual(['nuon', 'Noun', 'Neon']);
  expect(nearSpellings('A', ['B', 'a'])).toEqual(['a']);
});

test('a long name is near just those within two edits', () => {
  const part = fc.string({ unit: fc.constantFrom('a', 'b'), maxLength: 3 });
  const property = fc.property(part, part, part, part, (a, b, c, d) => {
    const [name, other] = [`n${a}_long_middle_part_${b}`, `n${c}_long_middle_part_${d}`];
    expect(nearSpellings(name, [other]).length > 0).toBe(name !== other && distance(name, other) <= 2);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('phrases', () => {
  expect([plural(1, 'rule'), plural(5517, 'rule')]).toEqual(['1 rule', '5,517 rules']);
  expect(listOf([...'ABCDEFG'])).toBe('A, B, C, D, E and 2 more');
  expect(probabilityText(Math.log(2.5) - 400 * Math.LN10)).toBe('2.5e-400');
});
