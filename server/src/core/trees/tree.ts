import { type Job, runToEnd } from '../job';

/** A constituent over the words from `from` up to `to`, or one word. */
export interface Tree {
  label: string;
  isWord: boolean;
  from: number;
  to: number;
  /** The number of the rule that built it; -1 for a word. */
  rule: number;
  children: Tree[];
}

type Visit = (node: Tree) => void;
type Replace = (node: Tree, children: Tree[]) => Tree[];

const STEPS_BETWEEN_YIELDS = 2000;

/** Visits each node before and after its children, without recursion. */
export function walk(root: Tree, enter: Visit, leave: Visit = () => {}): void {
  walker(root, enter, leave)(Infinity);
}

/** The same, as a job. */
export function* walking(root: Tree, enter: Visit, leave: Visit = () => {}): Job<void> {
  const advance = walker(root, enter, leave);
  while (advance(STEPS_BETWEEN_YIELDS)) yield 0;
}

/** The function takes some steps of the walk, and tells whether any are left. */
function walker(root: Tree, enter: Visit, leave: Visit): (steps: number) => boolean {
  const path = [{ node: root, next: 0 }];
  enter(root);
  return (steps) => {
    for (let step = 0; step < steps && path.length > 0; step++) {
      const top = path[path.length - 1];
      if (top.next < top.node.children.length) {
        const node = top.node.children[top.next++];
        enter(node);
        path.push({ node, next: 0 });
      } else {
        leave(top.node);
        path.pop();
      }
    }
    return path.length > 0;
  };
}

/** Builds a new tree from the bottom up. Each node gives the nodes that take its place: none, one or several. */
export function rebuild(root: Tree, replace: Replace): Tree[] {
  return runToEnd(rebuilding(root, replace));
}

export function* rebuilding(root: Tree, replace: Replace): Job<Tree[]> {
  const open: Tree[][] = [[]];
  yield* walking(
    root,
    () => open.push([]),
    (node) => {
      for (const made of replace(node, open.pop() ?? [])) open[open.length - 1].push(made);
    },
  );
  return open[0];
}

/** It looks at no more than that many. */
export function hasMoreNodes(trees: readonly Tree[], most: number): boolean {
  const seen = trees.slice(0, most + 1);
  for (const { children } of seen) {
    if (seen.length + children.length > most) return true;
    for (const child of children) seen.push(child);
  }
  return false;
}

/** Every node, parents before their children. */
export function nodesOf(root: Tree): Tree[] {
  const nodes: Tree[] = [];
  walk(root, (node) => nodes.push(node));
  return nodes;
}

export function isTag(node: Tree): boolean {
  return node.children.length === 1 && node.children[0].isWord;
}
