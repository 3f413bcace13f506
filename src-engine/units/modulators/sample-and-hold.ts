import { GATE_THRESHOLD } from '../graph-parameters.ts';
import { spanning } from '../range.ts';
import { defineUnit, MONO_IN, MONO_OUT } from '../unit.ts';

export const sampleAndHold = defineUnit({
  id: 'sample-and-hold',
  label: 'Sample and hold',
  help: 'Takes the input each time the trigger rises above zero, and holds it.',
  family: 'Modulator',
  inputs: { ...MONO_IN, trigger: { label: 'Trigger', help: 'A gate, or any oscillator.' } },
  outputs: MONO_OUT,
  parameters: {},
  pins: [],
  range: (ranges) => spanning(0, ...ranges.in),
  create({ remember }) {
    const state = remember({ held: 0, wasOpen: false });
    return {
      process({ in: input, trigger, out }, frames) {
        const samples = out.write();
        for (let frame = 0; frame < frames; frame++) {
          const isOpen = trigger.at(frame) > GATE_THRESHOLD;
          if (isOpen && !state.wasOpen) state.held = input.at(frame);
          state.wasOpen = isOpen;
          samples[frame] = state.held;
        }
      },
    };
  },
});
