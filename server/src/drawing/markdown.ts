import type { ChartEntry, ChartView } from '../protocol/views';
import { cellLines, chartGrid, entryText } from './chart-grid';
import { printable } from './printable';

export function chartAsMarkdown(chart: ChartView): string {
  const { columns, rows } = chartGrid(chart);
  const write = (entry: ChartEntry): string =>
    entry.isInTree ? `**${escaped(entryText(entry))}**` : escaped(entryText(entry));
  const lines = [
    ['', ...columns.map(({ to, word }) => `${escaped(word)} (${to})`.trim())],
    ['---', ...columns.map(() => '---')],
    ...rows.map(({ from, cells }) => [
      String(from),
      ...cells.map((cell) => (cell ? cellLines(cell, write).join(', ') : '·')),
    ]),
  ];
  return lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

/** Also what would start a formula, a mention or an automatic link. */
function escaped(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>|~&!#$@:]|(?<=www)\./g, '\\$&');
}
