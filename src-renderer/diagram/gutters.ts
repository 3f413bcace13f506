export const WIDEST_LANE = 8;

/** What one net runs along one gutter. */
export interface Run {
  /** Where it comes in. */
  start: number;
  /** Where it leaves. */
  ends: Set<number>;
  least: number;
  most: number;
  /** Across the gutter. It is known once all runs are. */
  position: number;
}

/** The gutters to the right of each column, or those below each row. */
export class Gutters {
  readonly #runs = new Map<number, Map<string, Run>>();

  claim(gutter: number, net: string, start: number, end: number): Run {
    if (!this.#runs.has(gutter)) this.#runs.set(gutter, new Map());
    const runs = this.#runs.get(gutter)!;
    if (!runs.has(net)) runs.set(net, { start, ends: new Set(), least: start, most: start, position: 0 });
    const run = runs.get(net)!;
    run.ends.add(end);
    run.least = Math.min(run.least, start, end);
    run.most = Math.max(run.most, start, end);
    return run;
  }

  /** Runs that overlap get lanes of their own. */
  assignLanes(middleOf: (gutter: number) => number, width: number): void {
    for (const [gutter, runs] of this.#runs) {
      for (const cluster of clustersOf([...runs.values()]).map(inLaneOrder)) {
        const lanes: number[] = [];
        for (const run of cluster)
          lanes.push(1 + Math.max(-1, ...lanes.filter((_, other) => overlap(run, cluster[other]))));
        const count = 1 + Math.max(...lanes);
        const spacing = Math.min(WIDEST_LANE, width / (count + 1));
        cluster.forEach(
          (run, index) => (run.position = middleOf(gutter) + (lanes[index] - (count - 1) / 2) * spacing),
        );
      }
    }
  }
}

function overlap(a: Run, b: Run): boolean {
  return a.least <= b.most && b.least <= a.most;
}

function clustersOf(runs: Run[]): Run[][] {
  const clusters: Run[][] = [];
  let reach = -Infinity;
  for (const run of runs.sort((a, b) => a.least - b.least)) {
    if (run.least > reach) clusters.push([]);
    clusters[clusters.length - 1].push(run);
    reach = Math.max(reach, run.most);
  }
  return clusters;
}

/**
 * Parallel runs are put so that they do not cross. Above that, a run comes before any that leaves at the
 * height where it comes in, or the two would lie on each other there and look joined.
 */
function inLaneOrder(cluster: Run[]): Run[] {
  const goesBack = (run: Run): boolean => run.start - run.least > run.most - run.start;
  cluster.sort(
    (a, b) =>
      Number(goesBack(b)) - Number(goesBack(a)) || (goesBack(a) ? a.start - b.start : b.start - a.start),
  );
  const byStart = new Map(cluster.map((run) => [run.start, run]));
  const seen = new Set<Run>();
  const ordered: Run[] = [];
  const place = (run: Run | undefined): void => {
    if (!run || seen.has(run)) return;
    seen.add(run);
    for (const end of run.ends) place(byStart.get(end));
    ordered.push(run);
  };
  cluster.forEach(place);
  return ordered;
}
