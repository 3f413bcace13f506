import { shareParameter } from '../graph-parameters.ts';
import { defineUnit } from '../unit.ts';
import { OSCILLATOR, oscillator, OSCILLATOR_PARAMETERS, SAWTOOTH_WAVE } from './oscillator.ts';

export const square = defineUnit({
  id: 'square',
  label: 'Square',
  help: 'A hollow wave with odd harmonics, or a pulse of any width. It does not alias.',
  ...OSCILLATOR,
  parameters: {
    ...OSCILLATOR_PARAMETERS,
    width: shareParameter('Width', 'The share of each cycle that is high.', 0.5),
  },
  pins: [...OSCILLATOR.pins, 'width'],
  create(setup) {
    const delayed = setup.scratch();
    // A pulse is the difference of two sawtooth waves, whose jumps are its two edges.
    return oscillator(setup, ({ frequency, width, out }, frames) => {
      out.setScaled(out, 1, 0.5, frames);
      delayed.setScaledSum(out, width, -1, frames);
      SAWTOOTH_WAVE.play(out, out, frequency, setup.sampleRate, frames);
      SAWTOOTH_WAVE.play(delayed, delayed, frequency, setup.sampleRate, frames);
      out.setScaledSum(delayed, out, -1, frames);
      delayed.setScaled(width, 2, -1, frames);
      out.setSum(out, delayed, frames);
    });
  },
});
