import {
  Background,
  BackgroundVariant,
  ConnectionLineType,
  type EdgeChange,
  type NodeChange,
  ReactFlow,
  SelectionMode,
  ViewportPortal,
} from '@xyflow/react';
import '@xyflow/react/dist/base.css';
import { type DragEvent, type MouseEvent, type ReactNode, useEffect, useMemo, useState } from 'react';
import type { Cable } from '#engine/graph/document.ts';
import { WithContextMenu } from '#renderer/app/commands/WithContextMenu.tsx';
import { CableLine } from './CableLine.tsx';
import { CableProbe } from './CableProbe.tsx';
import { canvas, FIT, gridPointAt, pointOf, ZOOM } from './canvas-view.ts';
import './canvas.css';
import { UNIT_MENU } from './commands/unit-commands.ts';
import { CONNECTING } from './connecting.ts';
import { changeGraph, selectUnits, useDiagram, useGraph } from './diagram-state.ts';
import { CELL, cellAt, cornerOf, GUTTER, type Point, UNIT } from './geometry.ts';
import { type CableEdge, sceneOf, type UnitNode } from './scene.ts';
import { UnitBox } from './UnitBox.tsx';
import { draggedUnitType } from './UnitPalette.tsx';
import { cableToInsertInto, dropHandlers, useDraggedCells } from './unit-dragging.ts';

const NODE_TYPES = { unit: UnitBox };
const EDGE_TYPES = { cable: CableLine };
const MIDDLE_BUTTON = [1];
const SNAP: [number, number] = [CELL.width, CELL.height];
const ADDS_TO_SELECTION = ['Shift', 'Control', 'Meta'];
/** A cable may run through the view while both its ends are outside it, so a small diagram is drawn whole. */
const CULLED_FROM_UNITS = 200;

function afterSelecting(
  selected: readonly string[],
  changes: (NodeChange<UnitNode> | EdgeChange<CableEdge>)[],
): readonly string[] {
  const picks = changes.filter((change) => change.type === 'select');
  if (picks.length === 0) return selected;
  const ids = new Set(selected);
  for (const pick of picks) ids[pick.selected ? 'add' : 'delete'](pick.id);
  return [...ids];
}

function useSelected<Item extends { id: string }>(items: Item[], ids: readonly string[]): Item[] {
  return useMemo(() => {
    const selected = new Set(ids);
    return items.map((item) => (selected.has(item.id) ? { ...item, selected: true } : item));
  }, [items, ids]);
}

function DropCell(): ReactNode {
  const cell = useDiagram(({ dropTarget }) => dropTarget?.cell);
  if (!cell) return null;
  const { x, y } = cornerOf(cell);
  return (
    <ViewportPortal>
      <div
        className="drop-cell"
        style={{ translate: `${x}px ${y}px`, width: UNIT.width, height: UNIT.tallest }}
      />
    </ViewportPortal>
  );
}

export function GraphCanvas(): ReactNode {
  const graph = useGraph();
  const [dragged, followDrag] = useDraggedCells();
  const scene = useMemo(() => sceneOf(graph, dragged), [graph, dragged]);
  const nodes = useSelected(
    scene.nodes,
    useDiagram(({ unitIds }) => unitIds),
  );
  const edges = useSelected(
    scene.edges,
    useDiagram(({ cableKeys }) => cableKeys),
  );
  const [hovered, setHovered] = useState<{ id: string; cable: Cable; point: Point } | null>(null);
  const [firstView] = useState(
    () => useDiagram.getState().viewport ?? (graph.units.length > 0 ? null : { x: 64, y: 48, zoom: 1 }),
  );
  useEffect(() => () => void Object.assign(canvas, { flow: null, pointer: null }), []);

  function onDrag(event: DragEvent): void {
    const type = draggedUnitType();
    if (!type) return;
    event.preventDefault();
    const point = pointOf(event.nativeEvent);
    const [cell, cable] = [cellAt(gridPointAt(point)), cableToInsertInto(scene.routes, type, point)];
    useDiagram.setState({
      dropTarget: event.type === 'dragover' ? { cell: cable ? null : cell, cable } : null,
    });
    if (event.type === 'drop')
      void changeGraph({ type: 'add', unit: type, at: cell, onCable: cable ?? undefined });
  }

  function pickUnit({ nativeEvent }: MouseEvent, onCable?: Cable): void {
    const point = pointOf(nativeEvent);
    useDiagram.setState({ picker: { kind: 'unit', point, cell: cellAt(gridPointAt(point)), onCable } });
  }

  return (
    <WithContextMenu groups={UNIT_MENU}>
      <div
        ref={(element) => void (canvas.element = element)}
        className="graph-canvas"
        onPointerMove={({ nativeEvent }) => (canvas.pointer = pointOf(nativeEvent))}
        onPointerLeave={() => (canvas.pointer = null)}
      >
        <ReactFlow<UnitNode, CableEdge>
          aria-label="Diagram canvas"
          nodes={nodes}
          edges={edges}
          nodeTypes={NODE_TYPES}
          edgeTypes={EDGE_TYPES}
          onInit={(flow) => (canvas.flow = flow)}
          {...(firstView ? { defaultViewport: firstView } : { fitView: true, fitViewOptions: FIT })}
          onMoveEnd={(_, viewport) => useDiagram.setState({ viewport })}
          minZoom={ZOOM.min}
          maxZoom={ZOOM.max}
          panOnScroll
          panOnDrag={MIDDLE_BUTTON}
          panActivationKeyCode="Alt"
          zoomOnDoubleClick={false}
          selectionOnDrag
          selectionMode={SelectionMode.Partial}
          selectionKeyCode={null}
          multiSelectionKeyCode={ADDS_TO_SELECTION}
          deleteKeyCode={null}
          disableKeyboardA11y
          nodesFocusable={false}
          edgesFocusable={false}
          snapToGrid
          snapGrid={SNAP}
          onlyRenderVisibleElements={nodes.length > CULLED_FROM_UNITS}
          connectionLineType={ConnectionLineType.SmoothStep}
          connectionRadius={14}
          connectionDragThreshold={4}
          proOptions={{ hideAttribution: true }}
          onNodesChange={(changes) => {
            useDiagram.setState(({ unitIds }) => ({ unitIds: afterSelecting(unitIds, [...changes]) }));
            followDrag([...changes]);
          }}
          onEdgesChange={(changes) =>
            useDiagram.setState(({ cableKeys }) => ({ cableKeys: afterSelecting(cableKeys, [...changes]) }))
          }
          {...dropHandlers(scene.routes, () => followDrag(null))}
          {...CONNECTING}
          onNodeContextMenu={(_, { id, selected }) => selected || selectUnits([id])}
          onEdgeContextMenu={(_, { id }) => useDiagram.setState({ unitIds: [], cableKeys: [id] })}
          onEdgeMouseEnter={(event, { id, data }) =>
            setHovered(event.buttons ? null : { id, cable: data!.cable, point: pointOf(event.nativeEvent) })
          }
          onEdgeMouseLeave={() => setHovered(null)}
          onEdgeDoubleClick={(event, { data }) => pickUnit(event, data!.cable)}
          onDoubleClick={(event) => (event.target as Element).matches('.react-flow__pane') && pickUnit(event)}
          onDragOver={onDrag}
          onDragLeave={onDrag}
          onDrop={onDrag}
        >
          <Background
            variant={BackgroundVariant.Cross}
            gap={SNAP}
            size={7}
            offset={[GUTTER.width / 2 + 3.5, GUTTER.height / 2 + 3.5]}
            color="var(--line-strong)"
          />
          <DropCell />
        </ReactFlow>
        {hovered && edges.some(({ id }) => id === hovered.id) && <CableProbe key={hovered.id} {...hovered} />}
      </div>
    </WithContextMenu>
  );
}
