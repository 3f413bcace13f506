import { defineUnit } from 'waveloom';

export default defineUnit({
  apiVersion: 1,
  id: 'crackle',
  label: 'Crackle',
  help: 'Clicks at random times, for vinyl, rain and fire, or as triggers.',
  family: 'Generator',
  inputs: {},
  outputs: { out: { label: 'Out', help: 'Clicks of one sample.' } },
  parameters: {
    density: {
      kind: 'number',
      label: 'Density',
      help: 'Clicks a second, on average.',
      unit: 'Hz',
      min: 0,
      max: 10_000,
      default: 30,
      scale: 'wide',
      step: 0.1,
    },
    amplitude: { kind: 'number', label: 'Amplitude', help: 'Of the loudest.', min: 0, max: 1, default: 0.5 },
    bipolar: { kind: 'switch', label: 'Both signs', help: 'Off, every click is positive.', default: true },
  },
  create({ sampleRate, seed, settings }) {
    // Math.random would make each export differ from what was heard.
    let state = seed;
    const random = (): number => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
    return {
      process({ density, amplitude, out }, frames) {
        const samples = out.write();
        for (let frame = 0; frame < frames; frame++) {
          const isDue = random() < density.at(frame) / sampleRate;
          samples[frame] = isDue ? amplitude.at(frame) * (settings.bipolar ? 2 * random() - 1 : random()) : 0;
        }
      },
    };
  },
});
