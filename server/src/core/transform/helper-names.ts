import type { SymbolTable } from '../grammar/grammar';

/** Hands out X1, X2 and so on, past the names that the grammar has. */
export function helperNames({ nonterminals, words }: SymbolTable): () => string {
  let number = 0;
  return () => {
    let name = `X${++number}`;
    while (nonterminals.has(name) || words.has(name)) name = `X${++number}`;
    return name;
  };
}
