import { h, type VNode } from 'preact';
import { render } from 'preact-render-to-string';
import { sum } from '../core/collections';
import { listOf, plural, rounded, shortened } from '../core/text/phrases';
import { printable } from '../drawing/printable';
import { widthOf } from '../width';
import { colours } from './output';

/** One grammar's marks. It is also the JSON that `test` prints. */
export interface Row {
  grammar: string;
  passed: number;
  failed: number;
  /** Over the sentences without a star. */
  averageParses: number | 'infinite' | null;
  loadsInNltk: boolean | null;
  /** The number that `check` finds. */
  errors?: number;
  firstError?: string;
  /** Why the grammar was not run, or not to the end. */
  error?: string;
  results: { file: string; line: number; sentence: string; ok: boolean; count: string | null; message?: string }[];
  unusedRules: string[];
}

const HEADERS = ['grammar', 'passed', 'failed', 'average parses', 'unused rules', 'errors', 'loads in NLTK', 'error'];

function cellsOf({ grammar, passed, failed, averageParses, unusedRules, loadsInNltk, errors, error }: Row): string[] {
  const average = typeof averageParses === 'number' ? rounded(averageParses, 5) : (averageParses ?? '');
  const loads = loadsInNltk === null ? '' : loadsInNltk ? 'yes' : 'no';
  return [
    grammar,
    String(passed),
    String(failed),
    average,
    error ? '' : String(unusedRules.length),
    String(errors ?? ''),
    loads,
    error ?? '',
  ];
}

/** The failures, then a line for each grammar. */
export function asTable(rows: readonly Row[]): string {
  const most = rows.length === 1 ? Infinity : 3;
  const details = rows.flatMap(({ grammar, results, error, firstError, unusedRules }) => {
    const failures = error ? [] : results.filter(({ ok }) => !ok);
    const lines = failures
      .slice(0, most)
      .map(
        ({ file, line, sentence, message = '' }) =>
          `  ${colours.red('✗')} ${printable(`${file}:${line}: ${sentence}\n    ${shortened(message, 400)}`)}`,
      );
    if (firstError) lines.unshift(printable(`  An error on ${firstError}`));
    if (failures.length > most) lines.push(`  and ${plural(failures.length - most, 'more failure')}`);
    if (rows.length === 1 && unusedRules.length > 0)
      lines.push(printable(`  No passing sentence uses ${listOf(unusedRules)}`));
    return lines.length > 0 ? [colours.bold(printable(grammar)), ...lines, ''] : [];
  });
  const headers = rows.some(({ error }) => error) ? HEADERS : HEADERS.slice(0, -1);
  const table = [headers, ...rows.map((row) => cellsOf(row).slice(0, headers.length).map(printable))];
  const widths = headers.map((_, column) =>
    table.reduce((widest, cells) => Math.max(widest, widthOf(cells[column])), 0),
  );
  const lines = table.map((cells) => {
    const padded = cells.map((cell, column) => {
      const padding = ' '.repeat(widths[column] - widthOf(cell));
      return column === 0 || column > 5 ? cell + padding : padding + cell;
    });
    return padded.join('  ').trimEnd();
  });
  return `${[...details, ...lines].join('\n')}\n`;
}

export function asCsv(rows: readonly Row[]): string {
  return [HEADERS, ...rows.map(cellsOf)].map((cells) => `${cells.map(csvCell).join(',')}\r\n`).join('');
}

/** A spreadsheet would run a cell that starts like a formula; an apostrophe makes it text. */
function csvCell(value: string): string {
  const text = printable(value).replace(/^\s*[=+\-@＝＋－＠]|^\t/, "'$&");
  return /[",;\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function asJunit(rows: readonly Row[]): string {
  const element = (name: string, attributes: Record<string, string | number>, ...children: (VNode | string)[]): VNode =>
    h(name, attributes, ...children) as VNode;
  const onLines = (nodes: VNode[]): (VNode | string)[] => [...nodes.flatMap((node) => ['\n', node]), '\n'];
  const suites = rows.map(({ grammar, results, error, failed }) => {
    const cases = error
      ? [element('testcase', { classname: grammar, name: 'the grammar runs' }, element('error', { message: error }))]
      : results.map(({ line, sentence, ok, message = '' }) =>
          element(
            'testcase',
            { classname: grammar, name: `line ${line}: ${sentence}` },
            ...(ok ? [] : [element('failure', { message })]),
          ),
        );
    const counts = { tests: cases.length, failures: error ? 0 : failed, errors: error ? 1 : 0 };
    return { counts, node: element('testsuite', { name: grammar, ...counts }, ...onLines(cases)) };
  });
  const total = (key: 'tests' | 'failures' | 'errors'): number => sum(suites.map(({ counts }) => counts[key]));
  const root = element(
    'testsuites',
    { tests: total('tests'), failures: total('failures'), errors: total('errors') },
    ...onLines(suites.map(({ node }) => node)),
  );
  // HTML may leave out an empty attribute's value; XML may not, and none here is empty.
  return `<?xml version="1.0" encoding="UTF-8"?>\n${printable(render(root))}\n`;
}
