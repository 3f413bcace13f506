import { createBlock } from '#engine/dsp/blocks.ts';
import { createShifter } from '#engine/dsp/shifting/shifters.ts';
import { CHUNK, RingTape } from '#engine/dsp/shifting/tape.ts';
import { RATE } from './graphs.ts';

export function harmonics(hertz, frames, levelAt = (partial) => (0.3 * hertz) / partial, count = 6) {
  const partials = Array.from({ length: count }, (_, index) => (index + 1) * hertz).map((partial) => [
    (2 * Math.PI * partial) / RATE,
    levelAt(partial),
  ]);
  return Float32Array.from({ length: frames }, (_, frame) =>
    partials.reduce((sum, [step, level]) => sum + level * Math.sin(step * frame), 0),
  );
}

/** Through a shifter alone, which has all of its input at hand and so no latency. */
export function shifted(channels, { method, semitones = 0, ratio = 1, formants = false }) {
  const frames = Math.round(channels[0].length * ratio);
  const [tape, shifter] = [
    new RingTape(channels.length, channels[0].length),
    createShifter(method, RATE, channels.length, formants),
  ];
  const [chunk, out] = [createBlock(channels.length, CHUNK), createBlock(channels.length, frames + CHUNK)];
  tape.append(channels, channels[0].length);
  shifter.start(tape, 0);
  for (let at = 0; at < frames; at += CHUNK) {
    shifter.render(chunk, CHUNK, 2 ** (semitones / 12), 1 / ratio);
    out.forEach((samples, channel) => samples.set(chunk[channel], at));
  }
  return out.map((samples) => samples.subarray(0, frames));
}
