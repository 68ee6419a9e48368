import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import * as v from 'valibot';
import type { EarleyItemView, EarleyView } from '../../../server/src/protocol/views';
import { Link } from '../controls/buttons';
import { Select } from '../controls/choices';
import { Answered } from '../controls/notices';
import { useRoving } from '../controls/roving';
import { Stepper } from '../controls/stepper';
import { useLitRules } from '../lighting';
import type { Shown } from '../parse/shown';
import { useAnswer } from '../requests';
import { useSaved } from '../state';

const VARIANTS = { words: 'Predict words', tags: 'Scan parts of speech' };
const ITEMS_AT_FIRST = 60;

export function EarleyPane({
  shown: { query, scope },
  picker,
}: {
  shown: Shown;
  picker: ComponentChildren;
}): JSX.Element {
  const [variant, setVariant] = useSaved('variant', v.picklist(['words', 'tags']), 'words');
  const [step, setStep] = useSaved('earleyStep', v.optional(v.number()), undefined, scope + variant);
  const [most, setMost] = useState(ITEMS_AT_FIRST);
  const answer = useAnswer('earley', { query, variant, most });
  return (
    <section class="pane" aria-label="Earley chart">
      <div class="bar">
        {picker}
        <Select label="Variant" value={variant} options={VARIANTS} onChange={setVariant} />
        <button
          type="button"
          class="secondary"
          aria-pressed={step !== undefined}
          onClick={() => setStep(step === undefined ? 0 : undefined)}
        >
          Step through
        </button>
        <span class="quiet">{answer.value?.summary}</span>
      </div>
      <Answered answer={answer} doing="Filling the columns">
        {(earley) => <Columns earley={earley} step={step} onStep={setStep} onMore={() => setMost(4 * most)} />}
      </Answered>
    </section>
  );
}

interface Props {
  earley: EarleyView;
  step: number | undefined;
  onStep: (step: number) => void;
  onMore: () => void;
}

/** An item is named by its column and its place there, as in 2.5. */
function nameOf({ column, index }: { column: number; index: number }): string {
  return `${column}.${index + 1}`;
}

function Columns({ earley: { columns, words }, step, onStep, onMore }: Props): JSX.Element {
  const area = useRef<HTMLDivElement>(null);
  const [clicked, setClicked] = useState<string>();
  const all = columns.flatMap(({ items }, column) => items.map((item, index) => ({ ...item, column, index })));
  const current =
    step === undefined ? all.find((item) => nameOf(item) === clicked) : all[Math.min(step, all.length - 1)];
  const currentName = current && nameOf(current);
  const sources = new Set(current?.sources.map(nameOf));
  const isReached = (column: number, index: number): boolean =>
    step === undefined || !current || column < current.column || (column === current.column && index <= current.index);
  useLitRules(current?.rule && [current.rule]);
  useRoving(area, neighbour);
  useEffect(
    () => area.current?.querySelector('.current')?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
    [currentName],
  );

  return (
    <>
      {step !== undefined && current && (
        <Stepper index={step} total={all.length} caption={captionOf(current, words)} onChange={onStep} />
      )}
      <div class="scroller columns" ref={area}>
        {columns.map(({ items, total }, column) => (
          <div role="group" aria-label={`Column ${column}`}>
            <h3 data-word={column - 1}>
              {column} <i>{words[column - 1]}</i>
            </h3>
            {items.map((item, index) => {
              const name = nameOf({ column, index });
              const role = name === currentName ? 'current' : sources.has(name) ? 'source' : '';
              const choose = (): void =>
                step === undefined
                  ? setClicked(name === clicked ? undefined : name)
                  : onStep(all.findIndex((other) => nameOf(other) === name));
              return (
                isReached(column, index) && (
                  <button
                    type="button"
                    tabIndex={-1}
                    class={`item ${role}`}
                    aria-pressed={role === 'current'}
                    data-lights={`${item.from},${column}`}
                    onClick={choose}
                  >
                    <span class="quiet">{name}</span>
                    <span>{item.text}</span>
                    <span>{`[${item.from},${column}]`}</span>
                    <span class="quiet">{`${item.operation} ${item.sources.map(nameOf).join(' + ')}`}</span>
                  </button>
                )
              );
            })}
            {total > items.length && isReached(column, items.length - 1) && (
              <Link onClick={onMore}>{`+${(total - items.length).toLocaleString('en')} more`}</Link>
            )}
          </div>
        ))}
      </div>
    </>
  );
}

function captionOf(
  { operation, text, sources, column }: EarleyItemView & { column: number },
  words: readonly string[],
): string {
  const [first, second] = sources.map(nameOf);
  if (operation === 'predict') return `Predict ${text}, since ${first} waits for its left side`;
  if (operation === 'scan') return `Scan “${words[column - 1]}”, which ${first} waits for: ${text}`;
  return operation === 'complete'
    ? `Complete: ${second} is finished, so ${first} moves on to ${text}`
    : `Start with ${text}`;
}

function neighbour(button: HTMLElement, key: string): HTMLElement | undefined {
  const column = button.parentElement;
  const index = [...(column?.querySelectorAll('button') ?? [])].indexOf(button as HTMLButtonElement);
  const target =
    key === 'ArrowLeft' ? column?.previousElementSibling : key === 'ArrowRight' ? column?.nextElementSibling : column;
  const buttons = target?.querySelectorAll('button');
  return buttons?.[Math.min(buttons.length - 1, index + (key === 'ArrowUp' ? -1 : key === 'ArrowDown' ? 1 : 0))];
}
