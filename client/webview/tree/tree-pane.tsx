import type { JSX } from 'preact';
import type { ShownTree } from '../../../server/src/protocol/views';
import { Link } from '../controls/buttons';
import { RankPicker } from '../controls/choices';
import { spanKey } from '../lighting';
import type { Shown } from '../parse/shown';
import { TreeCanvas, TreePair } from './tree-canvas';

export function TreePane({ shown: { view, choose }, tree }: { shown: Shown; tree: ShownTree }): JSX.Element {
  const { focus, count, rank } = view;
  return (
    <section class="pane main" aria-label="Tree">
      <div class="bar">
        <h2>{focus ? `Subtree of ${focus.symbol} [${spanKey(focus)}]` : 'Tree'}</h2>
        {!focus && count !== '1' && (
          <RankPicker label="Parse" rank={rank} count={count} onChange={(next) => choose({ rank: next })} />
        )}
        <span class="quiet">{tree.score}</span>
        {focus && <Link onClick={() => choose({})}>Back to the sentence</Link>}
      </div>
      {tree.original ? (
        <TreePair words={view.tokens.length}>
          <TreeCanvas nodes={tree.nodes} label="In Chomsky normal form" isCaptioned />
          <TreeCanvas nodes={tree.original} label="Converted back" isCaptioned />
        </TreePair>
      ) : (
        <TreeCanvas nodes={tree.nodes} label="Parse tree" />
      )}
    </section>
  );
}
