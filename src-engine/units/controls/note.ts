import { Glide, SMOOTHING_SECONDS } from '#engine/dsp/glide.ts';
import { keyToHertz } from '#engine/dsp/pitch.ts';
import { countSetting, millisecondsParameter, semitonesParameter } from '../graph-parameters.ts';
import type { Range } from '../range.ts';
import { defineUnit } from '../unit.ts';

export const MAX_VOICES = 64;

const RANGES: Record<string, Range> = {
  pitch: [keyToHertz(0), keyToHertz(127)],
  period: [1000 / keyToHertz(127), 1000 / keyToHertz(0)],
};

function periodOf(hertz: number): number {
  return 1000 / hertz;
}

export const note = defineUnit({
  id: 'note',
  label: 'Note',
  help: 'Makes the diagram an instrument. All that it feeds runs once for each key that is played.',
  family: 'Control',
  role: 'notes',
  inputs: {},
  outputs: {
    pitch: { label: 'Pitch', help: 'The frequency of the key, in Hz.' },
    gate: { label: 'Gate', help: '1 while the key is down, and then 0.' },
    velocity: { label: 'Velocity', help: 'How hard the key was struck, from 0 to 1.' },
    period: { label: 'Period', help: 'One cycle of the pitch in ms, for tuning a delay.' },
    pressure: { label: 'Pressure', help: 'Aftertouch, of the key or of the whole keyboard, from 0 to 1.' },
  },
  parameters: {
    voices: countSetting('Voices', 'The most notes at once. With 1, overlapping keys play legato.', {
      min: 1,
      max: MAX_VOICES,
      default: 16,
    }),
    glide: millisecondsParameter('Glide', 'With one voice, the time to slide to the next key.', 5000, 0),
    bend: semitonesParameter(
      'Bend range',
      'How far the pitch wheel reaches, unless the keyboard says otherwise.',
      [0, 24],
      2,
    ),
  },
  pins: [],
  range: (_ranges, _values, output) => RANGES[output] ?? [0, 1],
  create({ sampleRate, note: played, controls, remember }) {
    const [key, strength, wheel, weight] = Array.from({ length: 4 }, () => remember(new Glide()));
    const smoothing = SMOOTHING_SECONDS * sampleRate;
    return {
      process({ glide, bend, pitch, gate, velocity, period, pressure }, frames) {
        key.moveTo(played!.key, (glide.at(0) * sampleRate) / 1000);
        key.render(pitch, frames);
        const { omni } = controls;
        wheel.moveTo(omni.bend, smoothing);
        wheel.render(period, frames);
        if (Number.isNaN(omni.bendRange)) period.setProduct(period, bend, frames);
        else period.setScaled(period, omni.bendRange, 0, frames);
        pitch.setSum(pitch, period, frames);
        pitch.setMapped(pitch, keyToHertz, frames);
        period.setMapped(pitch, periodOf, frames);

        strength.moveTo(played!.velocity, smoothing);
        strength.render(velocity, frames);
        weight.moveTo(Math.max(omni.pressure, omni.keyPressures[played!.key]), smoothing);
        weight.render(pressure, frames);
        const gates = gate.write();
        for (let frame = 0; frame < frames; frame++) gates[frame] = Number(played!.isGateOpenAt(frame));
      },
    };
  },
});
