import { copyFrames, createBlock } from '#engine/dsp/blocks.ts';
import { semitonesToRatio } from '#engine/dsp/pitch.ts';
import { createShifter, METHOD_PARAMETER, type ShiftMethod } from '#engine/dsp/shifting/shifters.ts';
import { CHUNK, RingTape } from '#engine/dsp/shifting/tape.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import { defineEffect } from '../effect.ts';
import { semitonesParameter } from '../graph-parameters.ts';

const lookAheads = new Map<string, Frames>();

/** A whole number of chunks, which is also what a chunk has to wait to be complete. */
function latencyOf(method: ShiftMethod, sampleRate: Hertz): Frames {
  const key = `${method} ${sampleRate}`;
  if (!lookAheads.has(key)) lookAheads.set(key, createShifter(method, sampleRate, 1).lookAhead);
  return CHUNK * (1 + Math.ceil(lookAheads.get(key)! / CHUNK));
}

export const pitchShift = defineEffect({
  id: 'pitch-shift',
  label: 'Pitch shift',
  help: 'Changes the pitch and keeps the length.',
  family: 'Effect',
  parameters: {
    method: METHOD_PARAMETER,
    formants: {
      kind: 'switch',
      label: 'Keep formants',
      help: 'A voice keeps its size and vowels.',
      default: false,
      shownIf: { key: 'method', is: 'vocoder' },
    },
    semitones: semitonesParameter('Shift', 'Up or down. A hundredth is a cent.', [-24, 24], 0),
  },
  pins: ['semitones'],
  latency: ({ method }, sampleRate) => latencyOf(method, sampleRate),
  create({ sampleRate, settings, channels }) {
    const latency = latencyOf(settings.method, sampleRate);
    const shifter = createShifter(settings.method, sampleRate, channels, settings.formants);
    const tape = new RingTape(channels, 3 * latency);
    const [gathered, shifted] = [createBlock(channels, CHUNK), createBlock(channels, CHUNK)];
    let filled = 0;

    function reset(): void {
      tape.clear();
      shifter.start(tape, 0);
      for (const samples of shifted) samples.fill(0);
      filled = 0;
    }
    reset();

    return {
      reset,
      process({ in: input, semitones, out }, frames) {
        for (let done = 0; done < frames;) {
          const count = Math.min(frames - done, CHUNK - filled);
          for (let side = 0; side < channels; side++) {
            copyFrames(input[side].read(), done, gathered[side], filled, count);
            copyFrames(shifted[side], filled, out[side].write(), done, count);
          }
          done += count;
          filled = (filled + count) % CHUNK;
          if (filled > 0) continue;
          tape.append(gathered, CHUNK);
          if (tape.end >= latency)
            shifter.render(shifted, CHUNK, semitonesToRatio(semitones.at(done - 1)), 1);
        }
      },
    };
  },
});
