import type { ComponentChildren, JSX } from 'preact';
import type { CellView, ChartEntry, ChartView } from '../protocol/views';
import { chartGrid } from './chart-grid';

interface Props {
  chart: ChartView;
  contentOf: (cell: CellView) => ComponentChildren;
  classOf?: (cell: CellView) => string;
  /** Lets a row be drawn later. */
  placeRow?: (draw: () => JSX.Element) => JSX.Element;
}

/** The textbook's upper triangle: rows by start, columns by end, and each word above the column that it ends. */
export function ChartTable({ chart, contentOf, classOf, placeRow = (draw) => draw() }: Props): JSX.Element {
  const { columns, rows } = chartGrid(chart);
  return (
    <table class="chart" aria-label="CKY chart: each row is a start position, and each column an end position">
      <thead>
        <tr>
          <td class="corner" />
          {columns.map(({ to, word }) => {
            const isUnknown = chart.unknown.includes(to - 1);
            return (
              <th
                scope="col"
                data-word={to - 1}
                class={isUnknown ? 'unknown' : undefined}
                title={isUnknown ? 'Not a word of the grammar' : undefined}
              >
                <bdi>{word}</bdi> <span class="position">{to}</span>
              </th>
            );
          })}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ from, cells }) =>
          placeRow(() => {
            const below = cells.findIndex((cell) => cell !== undefined);
            return (
              <tr>
                <th scope="row" class="position">
                  {from}
                </th>
                {below > 0 && <td class="below" colSpan={below} />}
                {cells.map(
                  (cell) =>
                    cell && (
                      <td class={`cell ${classOf?.(cell) ?? ''}`.trim()} data-span={`${cell.from},${cell.to}`}>
                        <span class="span">{`[${cell.from},${cell.to}]`}</span>
                        {contentOf(cell)}
                      </td>
                    ),
                )}
              </tr>
            );
          }),
        )}
      </tbody>
    </table>
  );
}

export function EntryLabel({ entry }: { entry: ChartEntry }): JSX.Element {
  return (
    <>
      <span class="name">{entry.symbol}</span>
      {entry.value !== undefined && <span class="value"> {entry.value}</span>}
    </>
  );
}

export function entryClass({ isInTree }: ChartEntry): string {
  return isInTree ? 'entry in-tree' : 'entry';
}
