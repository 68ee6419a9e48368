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

/** Visits each node before and after its children, without recursion. */
export function walk(root: Tree, enter: (node: Tree) => void, leave: (node: Tree) => void = () => {}): void {
  const path = [{ node: root, next: 0 }];
  enter(root);
  while (path.length > 0) {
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
}

/** Builds a new tree from the bottom up. Each node gives the nodes that take its place: none, one or several. */
export function rebuild(root: Tree, replace: (node: Tree, children: Tree[]) => Tree[]): Tree[] {
  const open: Tree[][] = [[]];
  walk(
    root,
    () => open.push([]),
    (node) => {
      for (const made of replace(node, open.pop() ?? [])) open[open.length - 1].push(made);
    },
  );
  return open[0];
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
