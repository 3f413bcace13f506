type Ordering<Node> = { order: Node[] } | { loop: Node[] };

/** A cable into a node. One into the input of a delay may close a loop. */
interface Link<Node> {
  source: Node;
  isDelayed: boolean;
}

/** Puts each node after its sources (Kahn's method), or else gives one loop in the direction of its flow. */
function orderBySources<Node>(nodes: readonly Node[], sourcesOf: (node: Node) => Node[]): Ordering<Node> {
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

/**
 * Puts each node after its sources. If that cannot be done, no delay waits for its input.
 * A loop that is left even then passes through no delay, and cannot run.
 */
export function orderAroundDelays<Node>(
  nodes: readonly Node[],
  linksInto: (node: Node) => Link<Node>[],
): { order: Node[]; hasFeedback: boolean } | { loop: Node[] } {
  const straight = orderBySources(nodes, (node) => linksInto(node).map(({ source }) => source));
  if ('order' in straight) return { ...straight, hasFeedback: false };
  const cut = orderBySources(nodes, (node) =>
    linksInto(node).flatMap(({ source, isDelayed }) => (isDelayed ? [] : [source])),
  );
  return 'order' in cut ? { ...cut, hasFeedback: true } : cut;
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
