import { type Edge, type Node, type NodeHandle, Position } from '@xyflow/react';
import {
  type Cable,
  type Cell,
  type Graph,
  type GraphUnit,
  keyOfCable,
  titleOf,
} from '#engine/graph/document.ts';
import { addTo } from '#engine/graph/order.ts';
import { isStereoOutput, planGraph } from '#engine/graph/plan.ts';
import { findUnit } from '#engine/units/registry.ts';
import { pathsOf } from './cable-paths.ts';
import { colourOf } from './families.ts';
import { cornerOf, type Face, faceOf, type PortPlace, UNIT } from './geometry.ts';
import { type Route, routeCables } from './route-cables.ts';

export type UnitNode = Node<{ placed: GraphUnit; face: Face; cabled: string[]; isVoiced: boolean }, 'unit'>;
export type CableEdge = Edge<{ cable: Cable; path: string; colour: string; isStereo: boolean }, 'cable'>;

/** A graph as the canvas draws it. */
export interface Scene {
  nodes: UnitNode[];
  edges: CableEdge[];
  routes: Route[];
}

function handlesOf({ inputs, outputs }: Face): NodeHandle[] {
  const size = { width: 0, height: 0 };
  return [
    ...inputs.map(({ key, y }): NodeHandle => ({
      id: key,
      type: 'target',
      position: Position.Left,
      x: 0,
      y,
      ...size,
    })),
    ...outputs.map(({ key, y }): NodeHandle => ({
      id: key,
      type: 'source',
      position: Position.Right,
      x: UNIT.width,
      y,
      ...size,
    })),
  ];
}

/** An input, an output or a parameter. A placeholder declares none. */
export function declaredPort({ type }: GraphUnit, key: string): { label: string; help?: string } | undefined {
  const unit = findUnit(type);
  const tables = unit ? [unit.inputs, unit.outputs, unit.parameters] : [];
  return tables.find((table) => Object.hasOwn(table, key))?.[key];
}

export function portLabel(placed: GraphUnit, key: string): string {
  return declaredPort(placed, key)?.label ?? key;
}

/** `dragged` gives the cells of units that are on their way. */
export function sceneOf(graph: Graph, dragged: ReadonlyMap<string, Cell>): Scene {
  const { units: planned } = planGraph(graph);
  const touching = new Map<string, Cable[]>();
  for (const cable of graph.cables)
    for (const id of new Set([cable.from, cable.to])) addTo(touching, id, cable);

  const nodes = graph.units.map((unit): UnitNode => {
    const placed = dragged.has(unit.id) ? { ...unit, ...dragged.get(unit.id) } : unit;
    const cables = touching.get(unit.id) ?? [];
    const face = faceOf(placed, cables);
    const size = { width: UNIT.width, height: face.height };
    const cabled = cables.filter(({ to }) => to === unit.id).map(({ input }) => input);
    return {
      id: unit.id,
      type: 'unit',
      position: cornerOf(placed),
      ...size,
      measured: size,
      handles: handlesOf(face),
      ariaLabel: titleOf(unit),
      data: { placed, face, cabled, isVoiced: planned.get(unit.id)?.isVoiced ?? false },
    };
  });

  const byId = new Map(nodes.map(({ id, data }) => [id, data]));
  const endAt = (id: string, side: 'inputs' | 'outputs', port: string): Cell & { portY: number } => {
    const { placed, face } = byId.get(id)!;
    return { x: placed.x, y: placed.y, portY: face[side].find(({ key }: PortPlace) => key === port)!.y };
  };
  const routes = routeCables(
    graph.cables.map((cable) => ({
      cable,
      from: endAt(cable.from, 'outputs', cable.output),
      to: endAt(cable.to, 'inputs', cable.input),
    })),
    nodes.map(({ data }) => data.placed),
  );

  const edges = pathsOf(routes).map((path, index): CableEdge => {
    const { cable } = routes[index];
    const [from, to] = [byId.get(cable.from)!.placed, byId.get(cable.to)!.placed];
    const source = planned.get(cable.from);
    return {
      id: keyOfCable(cable),
      type: 'cable',
      source: cable.from,
      sourceHandle: cable.output,
      target: cable.to,
      targetHandle: cable.input,
      ariaLabel: `Cable from ${titleOf(from)} ${portLabel(from, cable.output)} to ${titleOf(to)} ${portLabel(to, cable.input)}`,
      data: {
        cable,
        path,
        colour: colourOf(from.type),
        isStereo: source ? isStereoOutput(source, cable.output) : false,
      },
    };
  });
  return { nodes, edges, routes };
}
