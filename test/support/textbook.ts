import { fileURLToPath } from 'node:url';
import { loadFile } from './grammars';

export function textbookGrammar(name: string) {
  return loadFile(fileURLToPath(new URL(`../textbook/${name}`, import.meta.url))).grammar;
}

export function words(sentence: string): string[] {
  return sentence.split(/\s+/).filter((word) => word !== '');
}
