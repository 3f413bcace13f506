import { InputError } from '#engine/errors.ts';
import { arranged } from './arrange.ts';
import type { Cable, Graph, GraphUnit } from './document.ts';
import { chainOf, INPUT_TYPE, OUTPUT_TYPE, SIDECHAIN, sidechainUnitsOf, terminalOf } from './effect-graph.ts';
import {
  connect,
  disconnect,
  type Edited,
  insertOnCable,
  makeRoomOn,
  paste,
  removeUnits,
  unitIn,
} from './restructure.ts';

/** What a rack does to a graph of effects. */

/** In series it comes last, after every branch. In parallel it is a new branch from the input. */
export function appendModule(
  graph: Graph,
  type: string,
  values: GraphUnit['values'],
  isParallel: boolean,
): Required<Edited> {
  const [input, output] = [terminalOf(graph, INPUT_TYPE), terminalOf(graph, OUTPUT_TYPE)];
  const ending = graph.cables.filter(({ to }) => to === output.id);
  const room =
    isParallel || ending.length === 0
      ? { graph, at: { x: output.x - 1, y: output.y + 1 } }
      : makeRoomOn(graph, ending[0], output);
  const added = paste(
    room.graph,
    { units: [{ id: type, type, name: '', x: 0, y: 0, values }], cables: [] },
    room.at,
  );
  const [id] = added.unitIds;
  const into = isParallel || ending.length === 0 ? [{ from: input.id, output: 'out' }] : ending;
  const wired = connect(
    isParallel ? added.graph : disconnect(added.graph, ending),
    ...into.map(({ from, output: port }) => ({ from, output: port, to: id, input: 'in' })),
    { from: id, output: 'out', to: output.id, input: 'in' },
  );
  return { graph: isParallel ? arranged(wired) : wired, unitIds: [id] };
}

/** What led into it then leads to what it fed. A branch of which it was the only module goes with it. */
export function removeModule(graph: Graph, unitId: string): Graph {
  const leaving = graph.cables.filter(({ from }) => from === unitId);
  const bridges = graph.cables
    .filter(({ to, input }) => to === unitId && input === 'in')
    .flatMap(({ from, output }) => leaving.map((cable): Cable => ({ ...cable, from, output })))
    .filter(({ from, to, input }) => {
      const hasOtherBranches = graph.cables.some(
        (other) => other.to === to && other.input === input && other.from !== unitId,
      );
      return (
        from !== to &&
        !(hasOtherBranches && graph.cables.some((other) => other.from === from && other.to !== unitId))
      );
    });
  return arranged(connect(removeUnits(setSidechain(graph, unitId, null), [unitId]), ...bridges));
}

export function moveModule(graph: Graph, unitId: string, toIndex: number): Graph {
  const chain = chainOf(graph);
  if (!chain?.some(({ id }) => id === unitId))
    throw new InputError('Only the modules of a simple chain can be reordered here; use the diagram');
  const others = chain.map(({ id }) => id).filter((id) => id !== unitId);
  const wayThrough = (ids: string[]): Cable[] => {
    const all = [terminalOf(graph, INPUT_TYPE).id, ...ids, terminalOf(graph, OUTPUT_TYPE).id];
    return all.slice(1).map((to, index) => ({ from: all[index], output: 'out', to, input: 'in' }));
  };
  const without = connect(disconnect(graph, wayThrough(chain.map(({ id }) => id))), ...wayThrough(others));
  return arranged(
    insertOnCable(without, unitId, wayThrough(others)[Math.max(0, Math.min(others.length, toIndex))]),
  );
}

/** With null, the module listens to its own input again. */
export function setSidechain(graph: Graph, unitId: string, trackId: string | null): Graph {
  const cleared = disconnect(
    graph,
    graph.cables.filter(({ to, input }) => to === unitId && input === SIDECHAIN),
  );
  const unused = sidechainUnitsOf(graph, unitId).filter(
    ({ id }) => !cleared.cables.some(({ from }) => from === id),
  );
  const without = removeUnits(
    cleared,
    unused.map(({ id }) => id),
  );
  if (trackId === null) return without;
  const { x, y } = unitIn(graph, unitId);
  const source = { id: SIDECHAIN, type: SIDECHAIN, name: '', x: 0, y: 0, values: { track: trackId } };
  const added = paste(without, { units: [source], cables: [] }, { x: x - 1, y: y + 1 });
  return connect(added.graph, { from: added.unitIds[0], output: 'out', to: unitId, input: SIDECHAIN });
}
