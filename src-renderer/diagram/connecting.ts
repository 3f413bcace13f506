import type { Connection, ReactFlowProps } from '@xyflow/react';
import type { Cable } from '#engine/graph/document.ts';
import { gridPointAt, pointOf } from './canvas-view.ts';
import { changeGraph, currentGraph, type LooseEnd, useDiagram } from './diagram-state.ts';
import { cellAt } from './geometry.ts';
import type { CableEdge, UnitNode } from './scene.ts';

function cableOf({ source, sourceHandle, target, targetHandle }: Connection): Cable {
  return { from: source, output: sourceHandle!, to: target, input: targetHandle! };
}

/** Finishes a cable at a port of the other side. */
export function connectLooseEnd(
  { unitId, port, side }: LooseEnd,
  otherId: string,
  otherPort: string,
): Promise<unknown> {
  const cable =
    side === 'output'
      ? { from: unitId, output: port, to: otherId, input: otherPort }
      : { from: otherId, output: otherPort, to: unitId, input: port };
  return changeGraph({ type: 'connect', cable });
}

let isReplugging = false;

/** A cable that is dropped on a unit asks for the port, and one that is dropped on an empty cell for the unit. */
export const CONNECTING: Pick<
  ReactFlowProps<UnitNode, CableEdge>,
  'onConnect' | 'onConnectEnd' | 'onReconnect' | 'onReconnectStart' | 'onReconnectEnd'
> = {
  onConnect: (connection) => void changeGraph({ type: 'connect', cable: cableOf(connection) }),
  onConnectEnd(event, { fromHandle, isValid }) {
    const point = pointOf(event);
    const isOverCanvas = document.elementFromPoint(point.x, point.y)?.closest('.react-flow');
    if (isValid || isReplugging || !fromHandle?.id || !isOverCanvas) return;
    const looseEnd: LooseEnd = {
      unitId: fromHandle.nodeId,
      port: fromHandle.id,
      side: fromHandle.type === 'source' ? 'output' : 'input',
    };
    const cell = cellAt(gridPointAt(point));
    const target = currentGraph().units.find(({ x, y }) => x === cell.x && y === cell.y);
    if (!target) useDiagram.setState({ picker: { kind: 'unit', point, cell, looseEnd } });
    else if (target.id !== looseEnd.unitId)
      useDiagram.setState({ picker: { kind: 'port', point, unitId: target.id, looseEnd } });
  },
  onReconnectStart: () => (isReplugging = true),
  onReconnect: (old, connection) =>
    void changeGraph({ type: 'connect', cable: cableOf(connection), replaces: old.data!.cable }),
  /** A cable that is pulled off its port, and put on no other, is gone. */
  onReconnectEnd(_event, old, _side, { isValid }) {
    isReplugging = false;
    if (!isValid) void changeGraph({ type: 'remove', unitIds: [], cables: [old.data!.cable] });
  },
};
