import { BandLimitedWave } from '#engine/dsp/band-limited-wave.ts';
import { drawnShape } from '#engine/dsp/wave-shapes.ts';
import { periodDrawing } from '../parameters.ts';
import { defineUnit } from '../unit.ts';
import { OSCILLATOR, OSCILLATOR_PARAMETERS, waveOscillator } from './oscillator.ts';

export const wavetable = defineUnit({
  id: 'wavetable',
  label: 'Wavetable',
  help: 'Repeats one period from a drawing, an audio file or the editor, without aliasing.',
  ...OSCILLATOR,
  parameters: {
    ...OSCILLATOR_PARAMETERS,
    wave: periodDrawing([0, 1, 0.4, 0.6, 0, -0.6, -0.4, -1, 0]),
  },
  create(setup) {
    const wave = setup.once(() => new BandLimitedWave(drawnShape(setup.settings.wave)));
    return waveOscillator(setup, wave);
  },
});
