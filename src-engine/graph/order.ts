export type Ordering<Node> = { order: Node[] } | { loop: Node[] };

/** Puts each node after its sources (Kahn's method), or else gives one loop in the direction of its flow. */
export function orderBySources<Node>(
  nodes: Iterable<Node>,
  sourcesOf: (node: Node) => Node[],
): Ordering<Node> {
  const waiting = new Map<Node, number>();
  const consumers = new Map<Node, Node[]>();
  const order: Node[] = [];
  for (const node of nodes) {
    const sources = sourcesOf(node);
    if (sources.length === 0) order.push(node);
    else waiting.set(node, sources.length);
    for (const source of sources) addTo(consumers, source, node);
  }

  // The loop also visits what is pushed meanwhile.
  for (const node of order) {
    for (const consumer of consumers.get(node) ?? []) {
      const left = waiting.get(consumer)! - 1;
      waiting.set(consumer, left);
      if (left > 0) continue;
      waiting.delete(consumer);
      order.push(consumer);
    }
  }
  if (waiting.size === 0) return { order };

  // Every node that is left has a source that is left, so a walk upstream must meet itself.
  const walk = new Set<Node>();
  let [node] = waiting.keys();
  while (!walk.has(node)) {
    walk.add(node);
    node = sourcesOf(node).find((source) => waiting.has(source))!;
  }
  const walked = [...walk];
  return { loop: walked.slice(walked.indexOf(node)).reverse() };
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
