import { RotateCcw, X } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { type Graph, type GraphUnit, titleOf } from '#engine/graph/document.ts';
import { sidechainTrackOf } from '#engine/graph/effect-graph.ts';
import { isEffect } from '#engine/units/effect.ts';
import { findUnit } from '#engine/units/registry.ts';
import type { Unit } from '#engine/units/unit.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { useLayout } from '#renderer/app/layout.ts';
import { useUnitValues } from '#renderer/automation/lane-values.ts';
import { IconButton } from '#renderer/controls/Button.tsx';
import { TrackField } from '#renderer/controls/SourceFields.tsx';
import { colourOf } from '#renderer/diagram/families.ts';
import { useWatchedEffects, useWatchedPanel } from '#renderer/synth/watch.ts';
import { BypassButton } from './ModuleParts.tsx';
import { changeGraphOf, graphOf, nameOfStrip, type Owner, useRack, useRackStripId } from './strips.ts';
import { UnitPanel } from './UnitPanel.tsx';

interface Props {
  owner: Owner;
  graph: Graph;
  placed: GraphUnit;
  unit: Unit;
}

/** The panel of a unit that is in a graph. */
export function PlacedPanel({
  owner,
  graph,
  placed,
  unit,
  showsSpectrum,
}: Props & { showsSpectrum?: boolean }): ReactNode {
  useWatchedPanel(placed.id);
  const values = useUnitValues(owner, placed, unit);
  const cabled = graph.cables.filter(({ to }) => to === placed.id).map(({ input }) => input);
  const unitId = placed.id;
  const keyTrack = sidechainTrackOf(graph, unitId);
  const hasKeyChoice =
    owner !== null &&
    Object.hasOwn(unit.inputs, 'sidechain') &&
    (keyTrack !== null || !cabled.includes('sidechain'));
  return (
    <UnitPanel
      unit={unit}
      values={values}
      live={{ owner, unitId, cabled, showsSpectrum }}
      onChange={(changes) => void changeGraphOf(owner, { type: 'set', unitId, values: changes })}
    >
      {hasKeyChoice && (
        <TrackField
          label="Sidechain"
          help="The track that it listens to."
          noneLabel="Its own input"
          value={keyTrack ?? ''}
          onChange={(id) => void changeGraphOf(owner, { type: 'sidechain', unitId, trackId: id || null })}
        />
      )}
    </UnitPanel>
  );
}

export function ResetButton({ owner, placed }: Pick<Props, 'owner' | 'placed'>): ReactNode {
  return (
    <IconButton
      size="small"
      icon={RotateCcw}
      label={`Reset ${titleOf(placed)}`}
      onClick={() => void changeGraphOf(owner, { type: 'reset', unitId: placed.id })}
    />
  );
}

export function ModuleDock({
  onClose,
  ...props
}: Props & { owner: string; onClose?: () => void }): ReactNode {
  const { owner, placed, unit } = props;
  const stripName = useHost(({ project }) => nameOfStrip(project, owner));
  return (
    <section
      className="module-dock"
      aria-label={`Panel of ${titleOf(placed)}`}
      style={{ '--control-colour': colourOf(placed.type) } as CSSProperties}
    >
      <header className="row">
        {isEffect(unit) && <BypassButton owner={owner} placed={placed} />}
        <h2>{titleOf(placed)}</h2>
        <span className="muted ellipsis">{stripName}</span>
        <span className="hint ellipsis spacer">{unit.help}</span>
        <ResetButton owner={owner} placed={placed} />
        {onClose && <IconButton size="small" icon={X} label="Close the panel" onClick={onClose} />}
      </header>
      <PlacedPanel key={`${owner} ${placed.id}`} showsSpectrum {...props} />
    </section>
  );
}

function RackDock(): ReactNode {
  const stripId = useRackStripId();
  const graph = useHost(({ project }) => graphOf(project, stripId));
  const opened = useRack((state) => state.opened);
  useWatchedEffects(stripId, graph);
  const placed = opened?.stripId === stripId ? graph.units.find(({ id }) => id === opened.unitId) : undefined;
  const unit = placed && findUnit(placed.type);
  return (
    unit && (
      <ModuleDock
        owner={stripId}
        graph={graph}
        placed={placed}
        unit={unit}
        onClose={() => useRack.setState({ opened: null })}
      />
    )
  );
}

/** Under the tracks: the panel of the module that is open in the rack. */
export function EditorDock(): ReactNode {
  return useLayout(({ workspace }) => workspace === 'editor') && <RackDock />;
}
