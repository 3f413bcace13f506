import { CircleDotDashed } from 'lucide-react';
import { titleOf } from '#engine/graph/document.ts';
import { knobsOf } from '#engine/graph/ports.ts';
import { type KnobAddress, ownKnobsOf } from '#engine/project/automation.ts';
import { findUnit } from '#engine/units/registry.ts';
import type { Command, MenuGroup, Submenu } from '#renderer/app/commands/command.ts';
import { call, edit, useHost } from '#renderer/app/host/client.ts';
import { currentGesture } from '#renderer/app/host/gesture.ts';
import { revealNewestLane } from '#renderer/editor/tracks/track-layout.ts';
import { graphOf, rackStripId } from '#renderer/effects/strips.ts';
import { laneOf } from './lane-values.ts';

export function laneCommand(stripId: string, knob: KnobAddress, label: string): Command {
  const isChecked = (): boolean => laneOf(stripId, knob) !== undefined;
  return {
    label,
    isChecked,
    async run() {
      if (isChecked()) return edit({ type: 'removeLane', stripId, knob });
      await call('edit', { edit: { type: 'addLane', stripId, knob }, gesture: currentGesture() });
      requestAnimationFrame(() => revealNewestLane(stripId));
    },
  };
}

function laneGroups(stripId: string): MenuGroup[] {
  const seen = new Map<string, number>();
  const own = Object.entries(ownKnobsOf(stripId)).map(([key, { label }]) =>
    laneCommand(stripId, { unitId: null, key }, `${label} lane`),
  );
  const units = graphOf(useHost.getState().project, stripId).units.flatMap((placed): Submenu[] => {
    const unit = findUnit(placed.type);
    const count = (seen.get(titleOf(placed)) ?? 0) + 1;
    const label = count > 1 ? `${titleOf(placed)} ${count}` : titleOf(placed);
    seen.set(titleOf(placed), count);
    const commands = (unit ? knobsOf(unit) : []).map(([key, parameter]) =>
      laneCommand(stripId, { unitId: placed.id, key }, `${label} · ${parameter.label}`),
    );
    return commands.length > 0 ? [{ label, groups: [commands] }] : [];
  });
  return [own, units].filter(({ length }) => length > 0);
}

/** For the strip whose rack is shown. */
export const LANE_CHOICES: Submenu = {
  label: 'Automate',
  get groups() {
    return laneGroups(rackStripId());
  },
};

export const writeAutomation: Command = {
  label: 'Record knobs into their lanes',
  icon: CircleDotDashed,
  keys: ['Shift+W'],
  isChecked: () => useHost.getState().writesAutomation,
  run: () => call('setWritesAutomation', { isOn: !useHost.getState().writesAutomation }),
};
