import type { PlainValue } from '#engine/units/declaration.ts';
import { arranged } from './arrange.ts';
import { checkGraph } from './check-graph.ts';
import type { Cable, Graph, GraphUnit } from './document.ts';

/** An output of a unit that is being built. */
export class Outlet {
  readonly unitId: string;
  readonly output: string;

  constructor(unitId: string, output = 'out') {
    this.unitId = unitId;
    this.output = output;
  }

  /** Another output of the same unit. */
  at(output: string): Outlet {
    return new Outlet(this.unitId, output);
  }
}

export type Feed = PlainValue | Outlet | readonly Outlet[];

/** Writes a graph as an expression, as the presets are. It is checked and laid out at the end. */
export class GraphBuilder {
  readonly #units: GraphUnit[] = [];
  readonly #cables: Cable[] = [];

  /** Each input or parameter gets a value, a cable or several cables. */
  add(type: string, feeds: Record<string, Feed> = {}, name = ''): Outlet {
    const outlet = new Outlet(`${type}-${this.#units.length + 1}`);
    const values: Record<string, PlainValue> = {};
    for (const [key, feed] of Object.entries(feeds)) {
      const sources = [feed].flat().filter((part) => part instanceof Outlet);
      if (sources.length === 0) values[key] = feed as PlainValue;
      for (const source of sources) this.connect(source, outlet, key);
    }
    this.#units.push({ id: outlet.unitId, type, name, x: 0, y: 0, values });
    return outlet;
  }

  /** For a cable that closes a loop. */
  connect(source: Outlet, target: Outlet, input: string): void {
    this.#cables.push({ from: source.unitId, output: source.output, to: target.unitId, input });
  }

  finish(): Graph {
    const graph = { units: this.#units, cables: this.#cables };
    checkGraph(graph);
    return arranged(graph);
  }
}

export function buildGraph(build: (graph: GraphBuilder) => unknown): Graph {
  const builder = new GraphBuilder();
  build(builder);
  return builder.finish();
}
