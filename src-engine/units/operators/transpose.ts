import { semitonesToRatio } from '#engine/dsp/pitch.ts';
import { semitonesParameter } from '../graph-parameters.ts';
import { productOf } from '../range.ts';
import { defineUnit } from '../unit.ts';
import { UNARY } from './operator.ts';

export const transpose = defineUnit({
  id: 'transpose',
  label: 'Transpose',
  help: 'Moves a frequency by semitones: for intervals, detuning and vibrato.',
  ...UNARY,
  inputs: { in: { label: 'In', help: 'A frequency, such as the pitch of a note.' } },
  parameters: { semitones: semitonesParameter('Semitones', '12 doubles the frequency.', [-96, 96], 0) },
  pins: ['semitones'],
  range: (ranges) =>
    productOf(ranges.in, [semitonesToRatio(ranges.semitones[0]), semitonesToRatio(ranges.semitones[1])]),
  create: () => ({
    process({ in: input, semitones, out }, frames) {
      if (semitones.isSteady) out.hold(semitonesToRatio(semitones.level));
      else {
        const steps = semitones.read();
        const ratios = out.write();
        for (let frame = 0; frame < frames; frame++) ratios[frame] = semitonesToRatio(steps[frame]);
      }
      out.setProduct(out, input, frames);
    },
  }),
});
