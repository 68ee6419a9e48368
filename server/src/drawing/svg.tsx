import type { ComponentChildren, JSX } from 'preact';
import { render } from 'preact-render-to-string';
import stringWidth from 'string-width';
import type { ChartView, TreeView } from '../protocol/views';
import { chartGrid, entryText } from './chart-grid';
import { printable } from './printable';
import { FONT, sizeOf, TreeDrawing } from './tree-drawing';
import { layOutTree } from './tree-layout';

const LINE = 18;
const PADDING = 8;

export function treeAsSvg(tree: TreeView): string {
  const layout = layOutTree(tree);
  return svgFile(sizeOf(layout), <TreeDrawing layout={layout} />);
}

export function chartAsSvg(chart: ChartView): string {
  const { columns, rows } = chartGrid(chart);
  const widths = columns.map(({ word }, column) => {
    const texts = [word, ...rows.flatMap(({ cells }) => cells[column]?.items.map(entryText) ?? [])];
    return (
      Math.ceil(texts.reduce((widest, text) => Math.max(widest, stringWidth(text)), 7) * FONT.characterWidth) +
      2 * PADDING
    );
  });
  const heights = rows.map(
    ({ cells }) => LINE * (1 + cells.reduce((most, cell) => Math.max(most, cell?.items.length ?? 0), 2)) + PADDING / 2,
  );
  const [lefts, tops] = [offsets(PADDING, widths), offsets(PADDING + LINE + 4, heights)];
  const drawing = (
    <g font-family={FONT.family} font-size={FONT.size}>
      {columns.map(({ word }, column) => (
        <text x={lefts[column] + widths[column] / 2} y={PADDING + LINE - 4} text-anchor="middle" font-style="italic">
          {word}
        </text>
      ))}
      {rows.map(({ cells }, row) =>
        cells.map(
          (cell, column) =>
            cell && (
              <g transform={`translate(${lefts[column]} ${tops[row]})`}>
                <rect width={widths[column]} height={heights[row]} fill="none" stroke="black" />
                <text x="4" y="12" font-size="10" fill="#555">{`[${cell.from},${cell.to}]`}</text>
                {cell.items.map((entry, line) => (
                  <text x={PADDING} y={LINE * (line + 2) - 5} font-weight={entry.isInTree ? 'bold' : undefined}>
                    {entryText(entry)}
                  </text>
                ))}
              </g>
            ),
        ),
      )}
    </g>
  );
  return svgFile({ width: lefts[widths.length] + PADDING, height: tops[heights.length] + PADDING }, drawing);
}

function offsets(first: number, sizes: readonly number[]): number[] {
  const starts = [first];
  for (const size of sizes) starts.push(starts[starts.length - 1] + size);
  return starts;
}

function svgFile({ width, height }: { width: number; height: number }, content: ComponentChildren): string {
  const svg: JSX.Element = (
    <svg xmlns="http://www.w3.org/2000/svg" width={width} height={height} viewBox={`0 0 ${width} ${height}`}>
      <rect width={width} height={height} fill="white" />
      {content}
    </svg>
  );
  return `${printable(render(svg))}\n`;
}
