import type { JSX } from 'preact';
import * as v from 'valibot';
import type { Subject, SubjectOf } from '../../../server/src/protocol/messages';
import { choice as choiceSchema, type Choice, type Query } from '../../../server/src/protocol/requests';
import { CkyPane } from '../chart/cky-pane';
import { Select } from '../controls/choices';
import { Answered } from '../controls/notices';
import { Revision, useAnswer } from '../requests';
import { useSaved } from '../state';
import { EarleyPane } from '../trace/earley';
import { TopDownPanes } from '../trace/top-down';
import { TreePane } from '../tree/tree-pane';
import { Contrast } from './contrast';
import { ExportMenu } from './export-menu';
import { FailurePane } from './failure';
import { OptionsMenu, TestMenu } from './menus';
import { SentenceBox } from './sentence-box';
import type { Shown } from './shown';
import { Summary } from './summary';

const ALGORITHMS = { cky: 'CKY chart', earley: 'Earley', 'top-down': 'Top-down' };
const algorithmSchema = v.picklist(['cky', 'earley', 'top-down']);

interface Props {
  subject: SubjectOf<'parse'>;
  show: (subject: Subject) => void;
}

export function ParsePage({ subject, show }: Props): JSX.Element {
  const { query } = subject;
  const scope = JSON.stringify(query);
  const [picked, choose] = useSaved<Choice>('tree', choiceSchema, {}, scope);
  const [values, setValues] = useSaved('values', choiceSchema.entries.values, undefined);
  const [algorithm, setAlgorithm] = useSaved('algorithm', algorithmSchema, 'cky');
  const answer = useAnswer('parse', { query, ...picked, values });
  const change = (changes: Partial<Query>): void => show({ kind: 'parse', query: { ...query, ...changes } });
  const compare = (isCompared: boolean): void => show({ ...subject, isCompared });

  const { value: view, asked } = answer;
  const shown: Shown | undefined = view &&
    asked && {
      query: asked.params.query,
      view,
      choice: { rank: view.rank, focus: view.focus, values: asked.params.values },
      choose,
      scope: JSON.stringify(asked.params.query),
    };
  const isCompared = Boolean(subject.isCompared && view?.isAccepted && view.count !== '1');
  const picker = <Select label="Algorithm" value={algorithm} options={ALGORITHMS} onChange={setAlgorithm} />;

  return (
    <>
      <header class="bar">
        <SentenceBox sentence={query.sentence} onChange={(sentence) => change({ sentence })} />
        {shown && <TestMenu shown={shown} />}
        {shown && <ExportMenu shown={shown} />}
        <OptionsMenu query={query} view={view} onChange={change} values={values} onValues={setValues} />
      </header>
      <Answered answer={answer} doing="Parsing">
        {() =>
          shown && (
            // Details are asked for only once the parse that they belong to has arrived.
            <Revision.Provider value={asked?.revision ?? 0}>
              <Summary shown={shown} isCompared={isCompared} onCompare={compare} onChange={change} />
              {isCompared ? (
                <Contrast shown={shown} />
              ) : (
                <div class="panes">
                  {algorithm === 'cky' && <CkyPane shown={shown} picker={picker} />}
                  {algorithm === 'earley' && <EarleyPane shown={shown} picker={picker} />}
                  {algorithm === 'top-down' ? (
                    <TopDownPanes shown={shown} picker={picker} />
                  ) : shown.view.tree ? (
                    <TreePane shown={shown} tree={shown.view.tree} />
                  ) : (
                    <FailurePane shown={shown} onRespell={(sentence) => change({ sentence })} />
                  )}
                </div>
              )}
            </Revision.Provider>
          )
        }
      </Answered>
    </>
  );
}
