import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { titleOf } from '#engine/graph/document.ts';
import { type Lane, MASTER_ID, parameterAt, storedValueAt } from '#engine/project/automation.ts';
import type { TrackColour } from '#engine/project/document.ts';
import { formatValue } from '#engine/units/parameter-text.ts';
import type { MenuGroup } from '#renderer/app/commands/command.ts';
import { WithContextMenu } from '#renderer/app/commands/WithContextMenu.tsx';
import { edit, useHost } from '#renderer/app/host/client.ts';
import { IconButton } from '#renderer/controls/Button.tsx';
import { Canvas } from '#renderer/controls/Canvas.tsx';
import { Knob } from '#renderer/controls/Knob.tsx';
import { frameAt, selectedRange, spanOfSelection, useSelection } from '#renderer/editor/selection.ts';
import { useTools } from '#renderer/editor/tools.ts';
import { tinted } from '#renderer/editor/tracks/tint.ts';
import { useView } from '#renderer/editor/view.ts';
import { changeGraphOf, graphOf, stripOf } from '#renderer/effects/strips.ts';
import './automation.css';
import { drawAutomation } from './draw-automation.ts';
import {
  changing,
  pointUnder,
  removePoint,
  type ShownLane,
  startLaneStroke,
  startPointDrag,
} from './lane-gestures.ts';
import { LANE_HEIGHT } from './lane-height.ts';
import { useKnobValue } from './lane-values.ts';

/** While stopped it sets the point at the cursor. During playback it is the knob itself, which can be recorded. */
function LaneKnob({ lane, name }: { lane: ShownLane; name: string }): ReactNode {
  const { stripId, unitId, key, parameter, stored } = lane;
  function turnTo(value: number): void {
    if (useHost.getState().transport.mode === 'stopped')
      edit(changing(lane, null, [{ frame: frameAt(useSelection.getState().start), value }]));
    else if (unitId !== null) void changeGraphOf(stripId, { type: 'set', unitId, values: { [key]: value } });
    else
      edit(
        stripId === MASTER_ID
          ? { type: 'setMaster', changes: { masterGainDb: value } }
          : { type: 'setTrack', trackId: stripId, changes: { [key]: value } },
      );
  }
  return (
    <Knob
      isCompact
      parameter={parameter}
      name={`${name} at the cursor`}
      value={useKnobValue(stripId, lane, parameter, stored)}
      onChange={turnTo}
    />
  );
}

function menuOf(lane: ShownLane): MenuGroup[] {
  const { stripId, unitId, key, points } = lane;
  return [
    [
      {
        label: 'Clear the points in the selection',
        isEnabled: () => selectedRange() !== null,
        run: () => edit(changing(lane, spanOfSelection(), [])),
      },
      {
        label: 'Clear all points',
        isEnabled: () => points.length > 0,
        run: () => edit(changing(lane, { start: 0, end: points.at(-1)!.frame }, [])),
      },
    ],
    [{ label: 'Remove the lane', run: () => edit({ type: 'removeLane', stripId, knob: { unitId, key } }) }],
  ];
}

function LaneCurve({ lane, colour }: { lane: ShownLane; colour: TrackColour }): ReactNode {
  const [view, tool] = [useView(), useTools((tools) => tools.tool)];
  const sampleRate = useHost(({ project }) => project.sampleRate);
  const [hovered, setHovered] = useState<number | undefined>();
  return (
    <WithContextMenu groups={menuOf(lane)}>
      <div
        className="automation-curve"
        title={hovered === undefined ? undefined : formatValue(lane.parameter, hovered)}
        style={{ cursor: hovered !== undefined && tool !== 'pencil' ? 'move' : 'crosshair' }}
        onPointerDown={(press) =>
          press.button === 0 && (tool === 'pencil' ? startLaneStroke : startPointDrag)(press, lane)
        }
        onPointerMove={(event) => setHovered(pointUnder(lane, event)?.value)}
        onDoubleClick={(event) => removePoint(lane, pointUnder(lane, event))}
      >
        <Canvas draw={(surface) => drawAutomation(surface, view, sampleRate, lane, `track-${colour}`)} />
      </div>
    </WithContextMenu>
  );
}

function LaneRow({ stripId, lane, colour }: { stripId: string; lane: Lane; colour: TrackColour }): ReactNode {
  const effects = useHost(({ project }) => graphOf(project, stripId));
  const stored = useHost(({ project }) => storedValueAt(project, stripId, lane));
  const parameter = parameterAt(stripId, effects, lane);
  const placed = effects.units.find(({ id }) => id === lane.unitId);
  const label = parameter?.label ?? lane.key;
  const name = [stripId === MASTER_ID && placed ? 'Master' : [], placed ? titleOf(placed) : [], label]
    .flat()
    .join(' · ');
  const shown = parameter && { ...lane, stripId, parameter, stored: stored ?? parameter.default };
  return (
    <section
      className="automation-lane"
      aria-label={`Lane ${name}`}
      style={{ height: LANE_HEIGHT, ...tinted(colour) }}
    >
      <div className="automation-header">
        <span className="ellipsis" title={name}>
          {name}
        </span>
        <IconButton
          size="small"
          icon={X}
          label={`Remove the lane ${name}`}
          onClick={() => edit({ type: 'removeLane', stripId, knob: { unitId: lane.unitId, key: lane.key } })}
        />
        {shown && <LaneKnob lane={shown} name={name} />}
      </div>
      {shown && <LaneCurve lane={shown} colour={colour} />}
    </section>
  );
}

export function LaneRows({ stripId, colour }: { stripId: string; colour: TrackColour }): ReactNode {
  const lanes = useHost(({ project }) => stripOf(project, stripId).automation);
  return lanes.map((lane) => (
    <LaneRow key={`${lane.unitId} ${lane.key}`} stripId={stripId} lane={lane} colour={colour} />
  ));
}
