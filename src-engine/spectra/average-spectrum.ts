import { createBlock } from '#engine/dsp/blocks.ts';
import type { Audio } from '#engine/units/declaration.ts';
import { PowerAverage } from './power-average.ts';
import type { SpectrogramSettings } from './spectrogram-layout.ts';

const WINDOWS_PER_PAUSE = 16;

/**
 * Welch's method: the mean power over all channels of windows that overlap by half or more. It yields its
 * progress, and returns dB for each of `size` / 2 + 1 bins. Audio shorter than `size` gets a window of its
 * own length, so that a full-scale sine still reads 0 dB.
 */
export function* averageSpectrum(
  audio: Audio,
  { window, size }: Pick<SpectrogramSettings, 'window' | 'size'>,
): Generator<number, Float32Array> {
  const windowFrames = Math.min(size, audio.frames);
  const lastStart = audio.frames - windowFrames;
  const hops = Math.ceil(lastStart / (size / 2));
  const average = new PowerAverage(window, size, windowFrames);
  const block = createBlock(audio.channels, windowFrames);

  for (let hop = 0; hop <= hops && windowFrames > 0; hop++) {
    const progress = hop / Math.max(1, hops);
    audio.read(Math.round(progress * lastStart), block, windowFrames);
    for (const samples of block) average.add(samples);
    if (hop % WINDOWS_PER_PAUSE === 0) yield progress;
  }
  const decibels = new Float32Array(size / 2 + 1);
  average.takeDecibels(decibels);
  return decibels;
}
