import type { ReactFlowInstance } from '@xyflow/react';
import type { Cell } from '#engine/graph/document.ts';
import { cellAt, cornerOf, type Point, UNIT } from './geometry.ts';
import type { CableEdge, UnitNode } from './scene.ts';

export const ZOOM = { min: 0.1, max: 2 };
export const FIT = { maxZoom: 1, padding: '36px' } as const;
/** Below this, labels cannot be read. */
const READABLE_ZOOM = 0.8;

/** The canvas while it is shown, for the commands and panels that steer it. */
export const canvas: {
  flow: ReactFlowInstance<UnitNode, CableEdge> | null;
  element: HTMLElement | null;
  /** Null while the pointer is elsewhere. */
  pointer: Point | null;
} = { flow: null, element: null, pointer: null };

export function pointOf(event: MouseEvent | TouchEvent): Point {
  const { clientX: x, clientY: y } = 'changedTouches' in event ? event.changedTouches[0] : event;
  return { x, y };
}

export function middleOfCanvas(): Point {
  const { x = 0, y = 0, width = 0, height = 0 } = canvas.element?.getBoundingClientRect() ?? {};
  return { x: x + width / 2, y: y + height / 2 };
}

export function gridPointAt(windowPoint: Point): Point {
  return canvas.flow?.screenToFlowPosition(windowPoint, { snapToGrid: false }) ?? { x: 0, y: 0 };
}

/** Where something new goes: under the pointer, or else in the middle of the view. */
export function handyCell(): Cell {
  return cellAt(gridPointAt(canvas.pointer ?? middleOfCanvas()));
}

export function showCell(cell: Cell): void {
  const { x, y } = cornerOf(cell);
  const zoom = Math.max(READABLE_ZOOM, canvas.flow?.getZoom() ?? 1);
  void canvas.flow?.setCenter(x + UNIT.width / 2, y + UNIT.tallest / 2, { zoom });
}
