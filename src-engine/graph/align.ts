import { DelayLine } from '#engine/dsp/delay-line.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import { delayThrough } from '#engine/units/effect.ts';
import { countSetting } from '#engine/units/graph-parameters.ts';
import { defineUnit, MONO_IN, MONO_OUT } from '#engine/units/unit.ts';
import { type Cable, keyOfCable } from './document.ts';
import { isStereoOutput, type Plan, type PlannedUnit } from './plan.ts';

const ALIGNMENT = defineUnit({
  id: 'alignment',
  label: 'Alignment',
  help: 'Delays a branch by as much as the one that it meets is late.',
  family: 'Routing',
  inputs: MONO_IN,
  outputs: MONO_OUT,
  parameters: { frames: countSetting('Frames', 'The delay.', { min: 1, max: Infinity, default: 1 }) },
  pins: [],
  create({ settings, keep }) {
    const line = keep(new DelayLine(settings.frames));
    return {
      process: ({ in: input, out }, frames) => delayThrough(line, input, settings.frames, out, frames),
    };
  },
});

/**
 * Puts a delay on each cable whose sound would arrive before that of another into the same unit, and sets
 * each unit's `lateness`. Constants and modulators are left alone, and so is what comes round a loop.
 */
export function aligned(plan: Plan, sampleRate: Hertz): Plan {
  const units = new Map<string, PlannedUnit>();
  /** Of the units that carry sound, and that have been passed. */
  const leaving = new Map<string, Frames>();

  for (const planned of plan.units.values()) {
    const { id, unit, values } = planned;
    const lateness = planned.cables.reduce((most, { from }) => Math.max(most, leaving.get(from) ?? 0), 0);
    const cables = planned.cables.map((cable): Cable => {
      const frames = lateness - (leaving.get(cable.from) ?? lateness);
      if (frames === 0) return cable;
      const source = plan.units.get(cable.from)!;
      const delay: PlannedUnit = {
        ...source,
        id: keyOfCable(cable),
        unit: ALIGNMENT,
        values: { frames },
        cables: [{ ...cable, to: keyOfCable(cable), input: 'in' }],
        sides: isStereoOutput(source, cable.output) ? 2 : 1,
      };
      units.set(delay.id, delay);
      return { ...cable, from: delay.id, output: 'out' };
    });
    units.set(id, { ...planned, cables, lateness });
    const carriesSound =
      unit.family === 'Generator' ||
      unit.role === 'input' ||
      planned.cables.some(({ from }) => leaving.has(from));
    if (carriesSound) leaving.set(id, lateness + (unit.latency?.(values, sampleRate) ?? 0));
  }
  return { ...plan, units };
}
