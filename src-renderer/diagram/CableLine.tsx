import type { EdgeProps } from '@xyflow/react';
import type { CSSProperties, ReactNode } from 'react';
import { keyOfCable } from '#engine/graph/document.ts';
import { useDiagram } from './diagram-state.ts';
import type { CableEdge } from './scene.ts';

/** A stereo cable is a double line. */
export function CableLine({ id, data }: EdgeProps<CableEdge>): ReactNode {
  const { path, colour, isStereo } = data!;
  const isDropTarget = useDiagram(({ dropTarget }) =>
    dropTarget?.cable ? keyOfCable(dropTarget.cable) === id : false,
  );
  return (
    <g
      className="cable"
      data-stereo={isStereo}
      data-drop-target={isDropTarget}
      style={{ '--control-colour': colour } as CSSProperties}
    >
      <path className="cable-reach" d={path} />
      <path className="cable-line" d={path} />
      {isStereo && <path className="cable-core" d={path} />}
    </g>
  );
}
