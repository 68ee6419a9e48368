import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import * as v from 'valibot';
import { byFillOrder } from '../../../server/src/drawing/fill-order';
import {
  choice as choiceSchema,
  type Stepping,
  stepping as steppingSchema,
} from '../../../server/src/protocol/requests';
import type { ChartView, Stretch, StepView } from '../../../server/src/protocol/views';
import { Select } from '../controls/choices';
import { Notice } from '../controls/notices';
import { Stepper } from '../controls/stepper';
import { useLitRules } from '../lighting';
import type { Shown } from '../parse/shown';
import { useAnswer } from '../requests';
import { useSaved } from '../state';
import { Chart } from './chart';
import { EntryDetail } from './entry-detail';

const FIRST_STEP: Stepping = { order: 'column', grain: 'cell', index: 0 };

export function CkyPane({ shown, picker }: { shown: Shown; picker: ComponentChildren }): JSX.Element {
  const { query, view, choice, scope } = shown;
  const [selected, select] = useSaved('entry', choiceSchema.entries.focus, undefined, scope);
  const [wanted, setStepping] = useSaved('stepping', v.optional(steppingSchema), undefined, scope);
  const [children, setChildren] = useState<Stretch[]>([]);
  const canStep = view.chart !== undefined && view.tokens.length > 0;
  const stepping = canStep ? wanted : undefined;
  const answer = useAnswer('step', stepping && { query, values: choice.values, ...stepping });
  const step = answer.value;
  const order = answer.asked?.params.order ?? 'column';
  useLitRules(step?.rules);

  return (
    <section class={answer.isStale ? 'pane stale' : 'pane'} aria-label="CKY chart">
      <div class="bar">
        {picker}
        {canStep && (
          <button
            type="button"
            class="secondary"
            aria-pressed={stepping !== undefined}
            onClick={() => setStepping(stepping ? undefined : FIRST_STEP)}
          >
            Step through
          </button>
        )}
      </div>
      {stepping && step && (
        <Stepper
          index={stepping.index}
          total={step.total}
          caption={step.caption}
          isWaiting={answer.isStale}
          onChange={(index) => setStepping({ ...stepping, index })}
        >
          <Select
            label="Size of a step"
            value={stepping.grain}
            options={{ cell: 'By cell', split: 'By split' }}
            onChange={(grain) => setStepping({ ...stepping, grain, index: 0 })}
          />
          <Select
            label="Order"
            value={stepping.order}
            options={{ column: 'By column', width: 'By width' }}
            onChange={(next) => setStepping({ ...stepping, order: next, index: 0 })}
          />
        </Stepper>
      )}
      {answer.refusal !== undefined && <Notice kind="warning">{answer.refusal}</Notice>}
      {view.chartNote && <Notice kind="info">{view.chartNote}</Notice>}
      {view.chart && (
        <Chart
          shown={shown}
          chart={step ? chartAt(view.chart, step, order) : view.chart}
          current={step ?? selected}
          sources={step?.sources ?? (selected ? children : [])}
          isPending={(cell) => step !== undefined && cell.from < cell.to && byFillOrder(order, cell, step) > 0}
          selected={step ? undefined : selected}
          onSelect={(entry) => {
            setStepping(undefined);
            select(entry);
          }}
        />
      )}
      {selected && !stepping && (
        <EntryDetail
          key={JSON.stringify(selected)}
          shown={shown}
          entry={selected}
          onChildren={setChildren}
          onSelect={select}
        />
      )}
    </section>
  );
}

/** The chart as far as it is filled at a step. The tree is not known until the last. */
function chartAt(chart: ChartView, step: StepView, order: Stepping['order']): ChartView {
  if (step.index === step.total - 1) return chart;
  const earlier = chart.cells.filter((cell) => cell.from === cell.to || byFillOrder(order, cell, step) < 0);
  const cells = earlier.map((cell) => ({ ...cell, items: cell.items.map((entry) => ({ ...entry, isInTree: false })) }));
  return { ...chart, cells: [...cells, step.cell] };
}
