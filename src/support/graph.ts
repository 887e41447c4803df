// Both walks keep their own stack: a protocol may chain more states than the call stack holds.

/** Yields each node reachable from the roots once, nearest first. It skips, and adds to, `seen`. */
export function* reachable<Node>(
  roots: Iterable<Node>,
  successors: (node: Node) => Iterable<Node>,
  seen = new Set<Node>(),
): Generator<Node> {
  const queue = [...roots];
  for (const node of queue) {
    if (seen.has(node)) continue;
    seen.add(node);
    yield node;
    for (const next of successors(node)) queue.push(next);
  }
}

/** Maps each reachable node to its strongly connected component, by Tarjan's algorithm. */
export function components<Node>(
  roots: Iterable<Node>,
  successors: (node: Node) => readonly Node[],
): Map<Node, readonly Node[]> {
  const componentOf = new Map<Node, readonly Node[]>();
  const heightOf = new Map<Node, number>();
  const unassigned: Node[] = [];
  const path: { height: number; lowest: number; edges: readonly Node[]; next: number }[] = [];

  const enter = (node: Node): void => {
    const height = unassigned.push(node) - 1;
    heightOf.set(node, height);
    path.push({ height, lowest: height, edges: successors(node), next: 0 });
  };

  for (const root of roots) {
    if (!heightOf.has(root)) enter(root);
    while (path.length > 0) {
      const top = path[path.length - 1];
      if (top.next < top.edges.length) {
        const target = top.edges[top.next++];
        const height = heightOf.get(target);
        if (height === undefined) enter(target);
        else if (!componentOf.has(target)) top.lowest = Math.min(top.lowest, height);
        continue;
      }
      path.pop();
      if (top.lowest === top.height) {
        const component = unassigned.splice(top.height);
        for (const member of component) componentOf.set(member, component);
      } else {
        const parent = path[path.length - 1];
        parent.lowest = Math.min(parent.lowest, top.lowest);
      }
    }
  }
  return componentOf;
}
