import { vertexOf } from '#engine/dsp/interpolation.ts';
import { powerOfTwoAtLeast, RealFft } from '#engine/dsp/real-fft.ts';
import { createWindow } from '#engine/dsp/windows.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';
import { energyOf } from './statistics.ts';

/** The partial is heard where these shares of the sound's energy have passed. A short bend at the start lies before them. */
const SHARES = [0.25, 0.7, 0.95];
const CYCLES = 6;
/** The partial is looked for within this ratio to either side. */
const REACH = 1.3;
/** In semitones: from each of those places to the next, and from the first to the last. */
const LEAST_STEP = 0.2;
const LEAST_FALL = 1;

function frameAtShare(samples: Float32Array, share: number): Frames {
  let left = share * energyOf(samples);
  return samples.findIndex((sample) => (left -= sample * sample) <= 0);
}

/**
 * Whether a partial sinks all the while that the sound dies away. A drum's does, as its skin is stretched less
 * and less. Vibrato turns back, and a note that is bent settles.
 */
export function keepsFalling(samples: Float32Array, hertz: Hertz, sampleRate: Hertz): boolean {
  const window = createWindow('hann', Math.min(samples.length, Math.round((CYCLES * sampleRate) / hertz)));
  const fft = new RealFft(powerOfTwoAtLeast(4 * window.length));
  const expected = (hertz * fft.size) / sampleRate;
  const [early, middle, late] = SHARES.map((share) => {
    const start = frameAtShare(samples, share) - (window.length >> 1);
    fft.forwardWindowed(samples, clamp(start, 0, samples.length - window.length), window);
    let peak = Math.ceil(expected / REACH);
    for (let bin = peak; bin < Math.min(expected * REACH, fft.bins - 1); bin++)
      if (fft.powerAt(bin) > fft.powerAt(peak)) peak = bin;
    const offset = vertexOf(fft.powerAt(peak - 1), fft.powerAt(peak), fft.powerAt(peak + 1));
    return { semitones: 12 * Math.log2(peak + clamp(offset, -0.5, 0.5)), power: fft.powerAt(peak) };
  });
  return (
    late.power < early.power / 4 &&
    Math.min(early.semitones - middle.semitones, middle.semitones - late.semitones) > LEAST_STEP &&
    early.semitones - late.semitones > LEAST_FALL
  );
}
