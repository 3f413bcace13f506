import { type KeyboardEvent, memo, type PointerEvent, type ReactNode } from 'react';
import { nameOfKey } from '#engine/dsp/pitch.ts';
import { describeSample, type ZoneValues } from '#engine/units/sampler/zone.ts';
import { WithContextMenu } from '#renderer/app/commands/WithContextMenu.tsx';
import { startDrag } from '#renderer/controls/drag.ts';
import { useDownKeys } from '#renderer/synth/held-keys.ts';
import { ZONE_MENU } from './sampler-commands.ts';
import {
  changeZones,
  type PlacedZone,
  type ShownSampler,
  shownSampler,
  useSampler,
} from './sampler-state.ts';
import { type Edge, moved, withEdgeMoved } from './zone-dragging.ts';

const EDGES: Edge[] = ['lowKey', 'highKey', 'lowVelocity', 'highVelocity'];
const ARROWS: Record<string, [keys: number, velocities: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

function percent(steps: number): string {
  return `${(100 * steps) / 128}%`;
}

function covers(zone: ZoneValues, key: number, velocity: number): boolean {
  return (
    zone.lowKey <= key && key <= zone.highKey && zone.lowVelocity <= velocity && velocity <= zone.highVelocity
  );
}

/** Zones may lie on top of each other, so a click on the selected one goes to the next beneath the pointer. */
function selectBeneath(index: number, key: number, velocity: number): void {
  const stack = shownSampler().zones.filter(({ values }) => covers(values, key, velocity));
  const next = stack.at(stack.findIndex((zone) => zone.index === index) - 1);
  useSampler.setState({ selected: [next?.index ?? index] });
}

function pressZone(press: PointerEvent<HTMLElement>, index: number): void {
  const before = shownSampler().selected.map((zone) => zone.index);
  const [wasSelected, adds] = [before.includes(index), press.shiftKey || press.ctrlKey || press.metaKey];
  const others = before.filter((other) => other !== index);
  useSampler.setState({
    selected: adds && wasSelected ? others : adds || wasSelected ? [...others, index] : [index],
  });
  if (press.button !== 0 || adds) return;

  const { selected } = shownSampler();
  const map = press.currentTarget.parentElement!.getBoundingClientRect();
  const edge = (press.target as HTMLElement).dataset.edge as Edge | undefined;
  startDrag(press, {
    onMove({ clientX, clientY }) {
      const shift = {
        keys: Math.round((128 * (clientX - press.clientX)) / map.width),
        velocities: Math.round((128 * (press.clientY - clientY)) / map.height),
      };
      changeZones(selected, (zone) => (edge ? withEdgeMoved(zone, edge, shift) : moved(zone, shift)));
    },
    onEnd(hasMoved) {
      if (hasMoved || !wasSelected) return;
      if (others.length > 0) useSampler.setState({ selected: [index] });
      else
        selectBeneath(
          index,
          Math.floor((128 * (press.clientX - map.left)) / map.width),
          Math.floor((128 * (map.bottom - press.clientY)) / map.height),
        );
    },
  });
}

/** Arrows go from zone to zone, and with Shift they move what is selected. */
function onMapKey(event: KeyboardEvent): void {
  const { zones, selected } = shownSampler();
  if (!Object.hasOwn(ARROWS, event.key) || zones.length === 0) return;
  event.preventDefault();
  const [keys, velocities] = ARROWS[event.key];
  if (event.shiftKey) return changeZones(selected, (zone) => moved(zone, { keys, velocities }));
  const ordered = zones.toSorted(
    (a, b) => a.values.lowKey - b.values.lowKey || a.values.lowVelocity - b.values.lowVelocity,
  );
  const place = ordered.findIndex(({ index }) => index === selected.at(-1)!.index) + keys + velocities;
  useSampler.setState({ selected: [ordered.at(place % ordered.length)!.index] });
}

function describeZone({ sample, lowKey, highKey, lowVelocity, highVelocity }: ZoneValues): string {
  return `${describeSample(sample).name}: ${nameOfKey(lowKey)} to ${nameOfKey(highKey)}, velocity ${lowVelocity} to ${highVelocity}`;
}

const ZoneBox = memo(function ZoneBox({
  index,
  values,
  isSelected,
  isPlayed,
}: PlacedZone & { isSelected: boolean; isPlayed: boolean }): ReactNode {
  const { lowKey, highKey, lowVelocity, highVelocity } = values;
  const keys = Math.max(1, highKey + 1 - lowKey);
  return (
    <div
      role="option"
      className="zone"
      aria-label={describeZone(values)}
      aria-selected={isSelected}
      title={describeZone(values)}
      data-played={isPlayed}
      data-narrow={keys < 8}
      style={{
        left: percent(lowKey),
        width: percent(keys),
        bottom: percent(lowVelocity),
        height: percent(Math.max(1, highVelocity + 1 - lowVelocity)),
      }}
      onPointerDown={(press) => pressZone(press, index)}
    >
      <span className="ellipsis">{describeSample(values.sample).name}</span>
      {isSelected && EDGES.map((edge) => <i key={edge} data-edge={edge} />)}
    </div>
  );
});

/** Keys run across it, and velocities up. */
export function ZoneMap({ zones, selected }: Pick<ShownSampler, 'zones' | 'selected'>): ReactNode {
  const notes = [...useDownKeys()];
  const chosen = new Set(selected.map(({ index }) => index));
  const root = selected.at(-1)?.values.root;
  return (
    <div className="zone-map-row">
      <div className="velocity-scale figures" aria-hidden>
        <span>127</span>
        <span className="caption">Velocity</span>
        <span>0</span>
      </div>
      <WithContextMenu groups={ZONE_MENU}>
        <div
          className="zone-map"
          role="listbox"
          aria-label="Zones"
          aria-multiselectable
          tabIndex={0}
          onKeyDown={onMapKey}
        >
          {zones.map(({ index, values }) => (
            <ZoneBox
              key={index}
              index={index}
              values={values}
              isSelected={chosen.has(index)}
              isPlayed={notes.some(([key, velocity]) => covers(values, key, velocity))}
            />
          ))}
          {root !== undefined && (
            <div
              className="zone-root"
              title={`Root: ${nameOfKey(root)}`}
              style={{ left: percent(root + 0.5) }}
            />
          )}
        </div>
      </WithContextMenu>
    </div>
  );
}
