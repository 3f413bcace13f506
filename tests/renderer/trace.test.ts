import { expect, test } from 'vitest';
import { fittingTrace, triggeredTrace } from '#renderer/synth/trace.ts';
import { RATE, sampled } from '../support/graphs.ts';

const waveAt = (cycles) => Math.sin(2 * Math.PI * cycles) + 1.5 * Math.sin(10 * Math.PI * cycles + 0.4);
const signal = (hertz, frames) => Float32Array.from(sampled(frames, (time) => waveAt(hertz * time)));

test('a wave that crosses zero many times a cycle is always caught at the same place', () => {
  const heights = [20_000, 20_111, 20_777, 21_234].map((frames) => {
    const { samples, offset } = triggeredTrace(signal(83.7, frames), 0.02, RATE);
    return [0, 100, 400].map((frame) => samples[frame] + offset * (samples[frame + 1] - samples[frame]));
  });
  for (const each of heights) expect(each).toEqual(heights[0].map((height) => expect.closeTo(height, 2)));
});

test('a probe shows a few cycles of a tone, and all that it has of a slow signal', () => {
  expect(fittingTrace(signal(1000, RATE), RATE).samples).toHaveLength(0.002 * RATE + 1);
  expect(fittingTrace(signal(0.2, RATE), RATE).samples).toHaveLength(RATE);
  expect(fittingTrace(new Float32Array(0), RATE)).toMatchObject({ least: 0, most: 0 });
});
