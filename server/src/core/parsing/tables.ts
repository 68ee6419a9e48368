import type { Grammar } from '../grammar/grammar';
import { memo } from '../memo';
import { buildLinks, type LinkGraph } from './links';
import { type Prefixes, prefixesOf } from './prefixes';
import { buildScores, type Scores } from './scores';

/** A grammar in binary form, with what can be empty, its cycles and its scores. */
export interface Tables extends Prefixes, LinkGraph, Scores {
  grammar: Grammar;
}

export const compile = memo((grammar: Grammar): Tables => {
  const prefixes = prefixesOf(grammar);
  const graph = buildLinks(grammar, prefixes);
  return { grammar, ...prefixes, ...graph, ...buildScores(grammar, prefixes, graph) };
});
