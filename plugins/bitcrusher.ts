import { defineEffect } from 'waveloom';

export default defineEffect({
  apiVersion: 1,
  id: 'bitcrusher',
  label: 'Bitcrusher',
  help: 'The grit of an early sampler: few bits, a low rate, and no filter.',
  parameters: {
    bits: { kind: 'number', label: 'Bits', help: 'The depth.', min: 2, max: 16, default: 8, step: 0.1 },
    rate: {
      kind: 'number',
      label: 'Rate',
      help: 'How often a sample is taken.',
      unit: 'Hz',
      min: 500,
      max: 48_000,
      default: 12_000,
      scale: 'log',
      step: 1,
    },
  },
  create({ channels, sampleRate }) {
    const sides = Array.from({ length: channels }, () => ({ held: 0, phase: 1 }));
    return {
      process({ in: input, bits, rate, out }, frames) {
        for (let side = 0; side < channels; side++) {
          const [state, dry, wet] = [sides[side], input[side].read(), out[side].write()];
          for (let frame = 0; frame < frames; frame++) {
            if (state.phase >= 1) {
              const levels = 2 ** (bits.at(frame) - 1);
              state.held = Math.round(dry[frame] * levels) / levels;
              state.phase %= 1;
            }
            state.phase += rate.at(frame) / sampleRate;
            wet[frame] = state.held;
          }
        }
      },
    };
  },
});
