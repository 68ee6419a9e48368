import { randomInt } from 'node:crypto';
import { attempt } from '../core/job';
import { randomSentences } from '../core/language/random';
import { EmptyLanguage, shortestSentences } from '../core/language/search';
import { limits, Refusal } from '../core/limits';
import { withCommas } from '../core/text/phrases';
import { startSymbol } from '../views/session';
import { openGrammar } from './inputs';
import { DONE, FINDING, warn, writeData } from './output';
import { Progress } from './progress';

interface Options {
  count: number;
  seed?: number;
  shortest?: boolean;
  start?: string;
  maxLength?: number;
  format: 'text' | 'json';
  grammar: number;
}

export async function generateCommand(path: string, options: Options): Promise<number> {
  const { count, seed = randomInt(2 ** 31), maxLength } = options;
  if (count > limits.generatedSentences)
    throw new Refusal(`--count is past the limit of ${withCommas(String(limits.generatedSentences))} sentences`);
  if ((maxLength ?? 0) > limits.sentenceWords)
    throw new Refusal(`--max-length is past the limit of ${limits.sentenceWords} words`);
  const loaded = openGrammar(path, options.grammar);
  const start = startSymbol(loaded, options.start);
  const progress = new Progress('Generating');
  const found = options.shortest
    ? await progress.run(attempt(shortestSentences(loaded.grammar, start, count)))
    : await progress.run(attempt(randomSentences(loaded.grammar, start, count, seed, maxLength)));
  if (found instanceof EmptyLanguage) {
    warn(found.message);
    return FINDING;
  }
  if (found instanceof Refusal) throw found;
  const { sentences, note } = Array.isArray(found) ? { sentences: found, note: undefined } : found;
  const lineOf = (tokens: string[]): string =>
    options.format === 'json' ? JSON.stringify({ sentence: tokens.join(' '), tokens }) : tokens.join(' ');
  await writeData(sentences.map((tokens) => `${lineOf(tokens)}\n`).join(''));
  if (note) warn(note);
  return DONE;
}
