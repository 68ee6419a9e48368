import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { ChartTable, entryClass, EntryLabel } from '../../../server/src/drawing/chart-table';
import type { CellView, ChartView, Entry, Stretch } from '../../../server/src/protocol/views';
import { useRoving } from '../controls/roving';
import { spanKey } from '../lighting';
import type { Shown } from '../parse/shown';
import { useAnswer } from '../requests';

interface Props {
  shown: Shown;
  chart: ChartView;
  /** The cell that is being filled or explained, and those that it is built from. */
  current: Stretch | undefined;
  sources: Stretch[];
  isPending: (cell: Stretch) => boolean;
  selected: Entry | undefined;
  onSelect: (entry: Entry | undefined) => void;
}

export function Chart({ shown, chart, current, sources, isPending, selected, onSelect }: Props): JSX.Element {
  const area = useRef<HTMLDivElement>(null);
  const [opened, setOpened] = useState<Stretch & { scope: string }>();
  const open = opened?.scope === shown.scope ? opened : undefined;
  const whole = useAnswer('cell', open && { query: shown.query, ...shown.choice, from: open.from, to: open.to }).value;
  const currentKey = current && spanKey(current);
  const sourceKeys = new Set(sources.map(spanKey));
  useRoving(area, neighbour);
  useEffect(
    () => area.current?.querySelector('.current')?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
    [currentKey, sources.length],
  );

  const contentOf = (folded: CellView): JSX.Element => {
    const key = spanKey(folded);
    const isOpen = whole !== undefined && spanKey(whole) === key && folded.total > folded.items.length;
    const { from, to, items, total } = isOpen ? whole : folded;
    return (
      <>
        {items.map((entry) => {
          const { symbol } = entry;
          const isSelected = selected?.symbol === symbol && spanKey(selected) === key;
          return (
            <button
              key={symbol}
              type="button"
              tabIndex={-1}
              class={entryClass(entry)}
              data-span={key}
              data-symbol={symbol}
              aria-pressed={isSelected}
              aria-description={entry.isInTree ? 'in the tree' : undefined}
              onClick={() => onSelect(isSelected ? undefined : { symbol, from, to })}
            >
              <EntryLabel entry={entry} />
            </button>
          );
        })}
        {(isOpen || total > items.length) && (
          <button
            key="+"
            type="button"
            tabIndex={-1}
            class="entry fold"
            aria-expanded={isOpen}
            title={isOpen ? 'Fold this cell' : `Show all ${total} entries`}
            onClick={() => setOpened(isOpen ? undefined : { from, to, scope: shown.scope })}
          >
            {isOpen ? 'fewer' : `+${total - items.length}`}
          </button>
        )}
      </>
    );
  };
  const classOf = (cell: CellView): string =>
    spanKey(cell) === currentKey
      ? 'current'
      : sourceKeys.has(spanKey(cell))
        ? 'source'
        : isPending(cell)
          ? 'pending'
          : '';

  // A long sentence has thousands of buttons, which need no new look while an answer is merely awaited.
  const table = useMemo(
    () => <ChartTable chart={chart} contentOf={contentOf} classOf={classOf} />,
    [chart, whole, JSON.stringify([currentKey, sources, selected])],
  );

  return (
    <div class="scroller" ref={area} tabIndex={chart.cells.length === 0 ? 0 : undefined}>
      {table}
    </div>
  );
}

/** Up and down go through a cell's entries first. Empty cells are passed over. */
function neighbour(button: HTMLElement, key: string): HTMLElement | undefined {
  const sibling =
    key === 'ArrowUp' ? button.previousElementSibling : key === 'ArrowDown' ? button.nextElementSibling : null;
  if (sibling instanceof HTMLButtonElement) return sibling;
  const spanOf = (element: HTMLElement): number[] =>
    element.closest<HTMLElement>('.cell')?.dataset.span?.split(',').map(Number) ?? [];
  const own = spanOf(button);
  const axis = key === 'ArrowUp' || key === 'ArrowDown' ? 0 : 1;
  const sign = key === 'ArrowUp' || key === 'ArrowLeft' ? -1 : 1;
  let best: { button: HTMLElement; distance: number } | undefined;
  for (const other of button.closest('table')?.querySelectorAll<HTMLElement>('.span + button') ?? []) {
    const span = spanOf(other);
    const ahead = sign * (span[axis] - own[axis]);
    const distance = ahead + 1000 * Math.abs(span[1 - axis] - own[1 - axis]);
    if (ahead > 0 && distance < (best?.distance ?? Infinity)) best = { button: other, distance };
  }
  return best?.button;
}
