import type { JSX } from 'preact';
import type { PlacedNode, TreeLayout } from './tree-layout';

export const FONT = { size: 13, family: 'Menlo, Consolas, "DejaVu Sans Mono", monospace', characterWidth: 7.9 };
const HALF_HEIGHT = 10;
const MARGIN = 14;

export function sizeOf({ width, wordDepth }: TreeLayout): { width: number; height: number } {
  return {
    width: Math.ceil(width * FONT.characterWidth + 2 * MARGIN),
    height: wordDepth * levelHeight(wordDepth) + 2 * (MARGIN + HALF_HEIGHT),
  };
}

export function pointOf({ wordDepth }: TreeLayout, { middle, depth, node }: PlacedNode): { x: number; y: number } {
  const x = MARGIN + middle * FONT.characterWidth;
  return { x: Math.round(x * 10) / 10, y: levelY(node.isWord ? wordDepth : depth, wordDepth) };
}

/** A deep tree has flatter levels, so that it still fits. */
function levelHeight(wordDepth: number): number {
  return wordDepth > 7 ? 29 : 38;
}

function levelY(depth: number, wordDepth: number): number {
  return MARGIN + HALF_HEIGHT + depth * levelHeight(wordDepth);
}

interface Props {
  layout: TreeLayout;
  /** What makes a node interactive. */
  attributesOf?: (placed: PlacedNode, index: number) => object;
}

/** It is drawn in the current colour by attributes alone, so that an exported file needs no style sheet. */
export function TreeDrawing({ layout, attributesOf }: Props): JSX.Element {
  const { nodes } = layout;
  return (
    <g font-family={FONT.family} font-size={FONT.size} text-anchor="middle" fill="currentColor">
      <g class="edges" stroke="currentColor" fill="none" aria-hidden="true">
        {nodes.slice(1).map((placed) => (
          <Edge layout={layout} child={placed} />
        ))}
      </g>
      {nodes.map((placed, index) => {
        const { node, text } = placed;
        const { x, y } = pointOf(layout, placed);
        const width = Math.round(placed.width * FONT.characterWidth + 8);
        return (
          <g
            class={`node ${node.isWord ? 'word' : 'symbol'} ${node.mark ?? ''}`.trim()}
            transform={`translate(${x} ${y})`}
            {...attributesOf?.(placed, index)}
          >
            {node.rule && <title>{`${node.rule.text} (${node.rule.place})`}</title>}
            <rect x={-width / 2} y={-HALF_HEIGHT} width={width} height={2 * HALF_HEIGHT} rx="4" fill="none" />
            <text y="4.5" font-style={node.isWord ? 'italic' : undefined}>
              {text}
            </text>
          </g>
        );
      })}
    </g>
  );
}

/** A word hangs from its place in the tree down to the row of words. */
function Edge({ layout, child }: { layout: TreeLayout; child: PlacedNode }): JSX.Element {
  const parent = layout.nodes[child.node.parent];
  const [from, to] = [pointOf(layout, parent), pointOf(layout, child)];
  const bend = levelY(child.depth, layout.wordDepth) - HALF_HEIGHT;
  const drop = to.y - HALF_HEIGHT > bend ? `V${to.y - HALF_HEIGHT}` : '';
  return (
    <path
      class={parent.node.mark}
      d={`M${from.x} ${from.y + HALF_HEIGHT}L${to.x} ${bend}${drop}`}
      stroke-dasharray={child.node.isWord ? '2 3' : undefined}
    />
  );
}
