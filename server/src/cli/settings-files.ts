import { countOf } from '../core/collections';
import { ARROW } from '../core/notation/heads';
import { readFile, uriOf } from '../disk/files';

const SAMPLE_BYTES = 20_000;

/** An INI file, like `setup.cfg`: it opens with a section, and has more settings than arrows. */
export function isSettingsFile(path: string): boolean {
  const head = /\.cfg$/i.test(path) ? readFile(uriOf(path), { most: SAMPLE_BYTES }) : undefined;
  if (!head || 'failure' in head) return false;
  const lines = head.text.split(/[\r\n]+/).filter((line) => !/^\s*(?:[#;]|$)/.test(line));
  const arrows = countOf(lines, (line) => ARROW.test(line));
  return /^\s*\[[^\]]+\]\s*$/.test(lines.at(0) ?? '') && countOf(lines, (line) => /[=:]/.test(line)) > arrows;
}
