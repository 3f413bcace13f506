import type { ReactNode } from 'react';
import { findUnit } from '#engine/units/registry.ts';
import { ModuleDock } from '#renderer/effects/ModuleDock.tsx';
import { Scopes } from '#renderer/synth/Scopes.tsx';
import { useWatchedEffects } from '#renderer/synth/watch.ts';
import { useDiagram, useGraph } from './diagram-state.ts';

/** Under a graph of effects: the panel of the selected unit, or else scopes of the output. */
export function EffectsDock({ stripId }: { stripId: string }): ReactNode {
  const graph = useGraph();
  const [unitId, ...others] = useDiagram(({ unitIds }) => unitIds);
  useWatchedEffects(stripId, graph);
  const placed = others.length === 0 ? graph.units.find(({ id }) => id === unitId) : undefined;
  const unit = placed && findUnit(placed.type);
  if (unit && Object.keys(unit.parameters).length > 0)
    return <ModuleDock owner={stripId} graph={graph} placed={placed} unit={unit} />;
  return (
    <div className="synth-dock">
      <Scopes />
    </div>
  );
}
