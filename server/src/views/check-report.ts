import { loadsInNltk } from '../core/notation/read';
import type { Finding } from '../ide/diagnostics/finding';
import { type LoadedGrammar, locationOf } from '../ide/workspace/documents';
import type { CheckReport, Diagnostic } from '../protocol/reports';

/** Past this many findings, more help nobody, and only slow down whatever shows them. */
const MOST_SHOWN = 1000;

/** The worst findings, in the order of the text. */
export function shownFindings(findings: Finding[]): Finding[] {
  if (findings.length <= MOST_SHOWN) return findings;
  const ranks = { error: 0, warning: 1, info: 2, hint: 3 };
  const kept = new Set(findings.toSorted((a, b) => ranks[a.severity] - ranks[b.severity]).slice(0, MOST_SHOWN));
  return findings.filter((finding) => kept.has(finding));
}

/** `whereIs` tells a document apart from the file itself: an included file, or a notebook's cell. */
export function checkReport(
  loaded: LoadedGrammar,
  findings: readonly Finding[],
  path: string,
  whereIs: (uri: string) => Pick<Diagnostic, 'path' | 'cell'>,
): CheckReport {
  const { grammar, notation } = loaded;
  return {
    path,
    notation,
    weights: grammar.weights,
    start: grammar.symbols.names[grammar.start] ?? null,
    rules: grammar.rules.length,
    loadsInNltk: loadsInNltk(loaded),
    diagnostics: findings.map(({ code, severity, symbol, message, span, fixes }) => {
      const { uri, range } = locationOf(loaded, span);
      return {
        code,
        severity,
        symbol,
        message,
        ...whereIs(uri),
        line: range.start.line + 1,
        column: range.start.character + 1,
        endLine: range.end.line + 1,
        endColumn: range.end.character + 1,
        fixes: fixes(span.start).map(({ title }) => title),
      };
    }),
  };
}
