import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { pointOf, sizeOf, TreeDrawing } from '../../../server/src/drawing/tree-drawing';
import { layOutTree, type PlacedNode, type TreeLayout } from '../../../server/src/drawing/tree-layout';
import type { TreeView } from '../../../server/src/protocol/views';
import { IconButton } from '../controls/buttons';
import { Notice } from '../controls/notices';
import { host } from '../host';
import { spanKey } from '../lighting';
import { Viewport } from './viewport';

const ZOOM_STEP = 1.3;

interface Props {
  nodes: TreeView | undefined;
  label: string;
  isCaptioned?: boolean;
}

export function TreeCanvas({ nodes, ...rest }: Props): JSX.Element {
  return nodes ? (
    <Canvas nodes={nodes} {...rest} />
  ) : (
    <Notice kind="info">This tree is too large to draw. It can still be exported as brackets.</Notice>
  );
}

/** Two trees side by side; or, if they are wide and the panel is not, one above the other. */
export function TreePair({ words, children }: { words: number; children: ComponentChildren }): JSX.Element {
  return <div class={words > 7 ? 'pair wide' : 'pair'}>{children}</div>;
}

function Canvas({ nodes, label, isCaptioned }: Props & { nodes: TreeView }): JSX.Element {
  const svg = useRef<SVGSVGElement>(null);
  const viewport = useRef<Viewport>(undefined);
  const layout = useMemo(() => layOutTree(nodes), [nodes]);
  useLayoutEffect(() => {
    viewport.current = svg.current ? new Viewport(svg.current) : undefined;
    return () => viewport.current?.dispose();
  }, []);
  useLayoutEffect(() => {
    const marked = layout.nodes.find(({ node }) => node.mark && node.mark !== 'shared' && node.mark !== 'matched');
    viewport.current?.show(sizeOf(layout), pointOf(layout, marked ?? layout.nodes[0]), marked !== undefined);
  }, [layout]);

  const indexOf = ({ target }: Event): number =>
    Number((target as Element).closest<SVGElement>('.node')?.dataset.index ?? -1);
  const goToRule = (index: number): void => {
    const node = layout.nodes[index]?.node;
    const rule = node && (node.isWord ? nodes[node.parent]?.rule : node.rule);
    if (rule) host.postMessage({ type: 'reveal', location: rule.location, takesFocus: true });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const index = Math.max(0, indexOf(event));
    const next = neighbour(layout, index, event.key);
    if (event.key === 'Enter') goToRule(index);
    if (next === undefined) return;
    event.preventDefault();
    viewport.current?.bringIntoView(pointOf(layout, layout.nodes[next]));
    svg.current?.querySelector<SVGElement>(`[data-index="${next}"]`)?.focus({ preventScroll: true });
  };
  const drawing = useMemo(() => <TreeDrawing layout={layout} attributesOf={attributesOf} />, [layout]);

  return (
    <div class="canvas">
      {isCaptioned && <h3>{label}</h3>}
      <svg ref={svg} role="tree" aria-label={label} onClick={(event) => goToRule(indexOf(event))} onKeyDown={onKeyDown}>
        <g>{drawing}</g>
      </svg>
      <div class="zoom" role="group" aria-label="Zoom">
        <IconButton icon="smaller" label="Zoom out" onClick={() => viewport.current?.scaleBy(1 / ZOOM_STEP)} />
        <IconButton icon="larger" label="Zoom in" onClick={() => viewport.current?.scaleBy(ZOOM_STEP)} />
        <IconButton icon="fit" label="Fit" onClick={() => viewport.current?.fit()} />
      </div>
    </div>
  );
}

function attributesOf({ node, depth }: PlacedNode, index: number): object {
  const isReached = node.mark !== 'predicted';
  return {
    role: 'treeitem',
    tabindex: index === 0 ? 0 : -1,
    'aria-level': depth + 1,
    'aria-label': [node.label, node.isWord ? 'word' : isReached && `from ${node.from} to ${node.to}`, node.mark]
      .filter(Boolean)
      .join(', '),
    'data-index': index,
    ...(node.isWord
      ? node.from < node.to && { 'data-word': node.from }
      : isReached && { 'data-span': spanKey(node), 'data-symbol': node.label }),
  };
}

/** Up to the parent, down to the first child, and sideways to the next node of the same depth. */
function neighbour({ nodes }: TreeLayout, index: number, key: string): number | undefined {
  const { node, children, depth } = nodes[index];
  if (key === 'ArrowUp') return Math.max(0, node.parent);
  if (key === 'ArrowDown') return children.at(0) ?? index;
  if (key !== 'ArrowLeft' && key !== 'ArrowRight') return undefined;
  const level = [...nodes.keys()]
    .filter((other) => nodes[other].depth === depth)
    .sort((a, b) => nodes[a].centre - nodes[b].centre);
  return level[level.indexOf(index) + (key === 'ArrowLeft' ? -1 : 1)] ?? index;
}
