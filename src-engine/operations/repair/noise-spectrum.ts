import { createBlock } from '#engine/dsp/blocks.ts';
import type { RealFft } from '#engine/dsp/real-fft.ts';
import { createWindow } from '#engine/dsp/windows.ts';
import type { Frames } from '#engine/quantities.ts';
import type { Audio } from '#engine/units/declaration.ts';

/** For each channel, the power in each bin under a Hann window. */
export type Powers = Float64Array[];

/** Long audio is sampled at this many places, which is plenty for a steady noise. */
const MAX_WINDOWS = 2000;
const QUIETEST_SHARE = 0.1;
/** A window whose bins average no more than this, relative to the noise, holds nothing else. */
const MAX_NOISE_RATIO = 1.4;

/** The mean spectrum of audio that holds only noise. It pauses after each window. */
export function measureNoise(profile: Audio, fft: RealFft): Generator<void, Powers> {
  return meanPowers(profile, fft, windowStarts(profile, fft.size));
}

/**
 * The spectrum of the noise in the pauses of a recording. The quietest windows give a first estimate, which
 * is too low and uneven for having been picked so; the result is the mean of all windows that resemble it.
 * Digital silence is passed over, since it says nothing about the noise.
 */
export function* estimateNoise(audio: Audio, fft: RealFft): Generator<void, Powers> {
  const sounding: { start: Frames; energy: number }[] = [];
  for (const { start, powers } of spectraAt(audio, fft, windowStarts(audio, fft.size))) {
    const energy = powers.reduce((sum, bins) => bins.reduce((total, power) => total + power, sum), 0);
    if (energy > 0) sounding.push({ start, energy });
    yield;
  }
  const starts = sounding.sort((a, b) => a.energy - b.energy).map(({ start }) => start);
  const quietest = starts.splice(0, Math.ceil(QUIETEST_SHARE * starts.length));
  const firstEstimate = yield* meanPowers(audio, fft, quietest);

  const alike: Frames[] = [];
  for (const { start, powers } of spectraAt(audio, fft, starts)) {
    if (meanRatio(powers, firstEstimate) <= MAX_NOISE_RATIO) alike.push(start);
    yield;
  }
  return yield* meanPowers(audio, fft, [...quietest, ...alike]);
}

function windowStarts({ frames }: Audio, size: Frames): Frames[] {
  const lastStart = Math.max(0, frames - size);
  const hops = Math.min(MAX_WINDOWS - 1, Math.ceil(lastStart / (size / 4)));
  return Array.from({ length: hops + 1 }, (_, hop) => Math.round((hop * lastStart) / Math.max(1, hops)));
}

function createPowers({ channels }: Audio, { bins }: RealFft): Powers {
  return Array.from({ length: channels }, () => new Float64Array(bins));
}

/** Audio shorter than the transform gets a shorter window, and is scaled up to match. */
function* spectraAt(
  audio: Audio,
  fft: RealFft,
  starts: Frames[],
): Generator<{ start: Frames; powers: Powers }> {
  const frames = Math.min(fft.size, audio.frames);
  const scale = fft.size / frames;
  const window = createWindow('hann', frames);
  const block = createBlock(audio.channels, frames);
  const powers = createPowers(audio, fft);
  for (const start of starts) {
    audio.read(start, block, frames);
    powers.forEach((bins, channel) => {
      fft.forwardWindowed(block[channel], 0, window);
      for (let bin = 0; bin < bins.length; bin++) bins[bin] = scale * fft.powerAt(bin);
    });
    yield { start, powers };
  }
}

function* meanPowers(audio: Audio, fft: RealFft, starts: Frames[]): Generator<void, Powers> {
  const means = createPowers(audio, fft);
  for (const { powers } of spectraAt(audio, fft, starts)) {
    powers.forEach((bins, channel) => {
      for (let bin = 0; bin < bins.length; bin++) means[channel][bin] += bins[bin] / starts.length;
    });
    yield;
  }
  return means;
}

function meanRatio(powers: Powers, noise: Powers): number {
  let sum = 0;
  let count = 0;
  noise.forEach((bins, channel) => {
    for (let bin = 0; bin < bins.length; bin++) {
      if (bins[bin] === 0) continue;
      sum += powers[channel][bin] / bins[bin];
      count++;
    }
  });
  return sum / count;
}
