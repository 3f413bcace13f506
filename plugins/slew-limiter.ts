import { defineUnit, type NumberParameter } from 'waveloom';

const speed = (label: string): NumberParameter => ({
  kind: 'number',
  label,
  help: 'The most that it moves in a second.',
  min: 0.1,
  max: 100_000,
  default: 1000,
  scale: 'log',
  step: 0.1,
});

export default defineUnit({
  apiVersion: 1,
  id: 'slew-limiter',
  label: 'Slew limiter',
  help: 'Follows its input at a limited speed. After a sequencer, it makes the pitch slide.',
  family: 'Operator',
  inputs: { in: { label: 'In', help: 'What to follow.' } },
  outputs: { out: { label: 'Out', help: 'Where it has got to.' } },
  parameters: { rise: speed('Rise'), fall: speed('Fall') },
  create({ sampleRate }) {
    let level = 0;
    return {
      process({ in: input, rise, fall, out }, frames) {
        const [targets, samples] = [input.read(), out.write()];
        for (let frame = 0; frame < frames; frame++) {
          const lowest = level - fall.at(frame) / sampleRate;
          level = Math.min(Math.max(targets[frame], lowest), level + rise.at(frame) / sampleRate);
          samples[frame] = level;
        }
      },
      reset: () => void (level = 0),
    };
  },
});
