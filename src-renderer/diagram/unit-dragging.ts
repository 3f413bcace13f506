import type { NodeChange, ReactFlowProps } from '@xyflow/react';
import { useState } from 'react';
import type { Cable, Cell } from '#engine/graph/document.ts';
import { mainInputOf, outputKeysOf } from '#engine/graph/ports.ts';
import { findUnit } from '#engine/units/registry.ts';
import { gridPointAt, pointOf } from './canvas-view.ts';
import { changeGraph, currentGraph, useDiagram } from './diagram-state.ts';
import { cellAt, type Point } from './geometry.ts';
import { type Route, routeNear } from './route-cables.ts';
import type { CableEdge, UnitNode } from './scene.ts';

const CABLE_REACH = 20;
const NONE_DRAGGED: ReadonlyMap<string, Cell> = new Map();

/** The cable that a unit of some type would be inserted into at a point of the window. */
export function cableToInsertInto(routes: readonly Route[], type: string, point: Point): Cable | null {
  const unit = findUnit(type);
  const canPass = unit && mainInputOf(unit) && outputKeysOf(unit).length > 0;
  return (canPass && routeNear(routes, gridPointAt(point), CABLE_REACH)?.cable) || null;
}

/** The cells of the units that are being dragged, and what takes them from the canvas's changes. */
export function useDraggedCells(): [
  ReadonlyMap<string, Cell>,
  (changes: NodeChange<UnitNode>[] | null) => void,
] {
  const [dragged, setDragged] = useState(NONE_DRAGGED);
  function follow(changes: NodeChange<UnitNode>[] | null): void {
    if (!changes) return setDragged(NONE_DRAGGED);
    const moves = changes.flatMap((change) =>
      change.type === 'position' && change.dragging && change.position
        ? [[change.id, cellAt(change.position)] as const]
        : [],
    );
    if (moves.length > 0) setDragged(new Map(moves));
  }
  return [dragged, follow];
}

/** Only a single unit that is not yet part of a chain is inserted. Others are just moved past cables. */
function cableUnder(routes: readonly Route[], nodes: UnitNode[], point: Point): Cable | null {
  if (nodes.length !== 1) return null;
  const { id, type } = nodes[0].data.placed;
  const unit = findUnit(type);
  const isInChain = currentGraph().cables.some(
    ({ from, to, input }) => from === id || (to === id && unit && input === mainInputOf(unit)),
  );
  return isInChain
    ? null
    : cableToInsertInto(
        routes.filter(({ cable }) => cable.to !== id),
        type,
        point,
      );
}

export function dropHandlers(
  routes: readonly Route[],
  onSettled: () => void,
): Pick<ReactFlowProps<UnitNode, CableEdge>, 'onNodeDrag' | 'onNodeDragStop'> {
  return {
    onNodeDrag: (event, _, nodes) =>
      useDiagram.setState({ dropTarget: { cell: null, cable: cableUnder(routes, nodes, pointOf(event)) } }),
    onNodeDragStop(event, node, nodes) {
      useDiagram.setState({ dropTarget: null });
      const [from, to] = [currentGraph().units.find(({ id }) => id === node.id), cellAt(node.position)];
      if (!from) return onSettled();
      const onCable = cableUnder(routes, nodes, pointOf(event)) ?? undefined;
      const by = { x: to.x - from.x, y: to.y - from.y };
      void changeGraph({ type: 'move', unitIds: nodes.map(({ id }) => id), by, onCable }).then(onSettled);
    },
  };
}
