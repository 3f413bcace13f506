import { findOperation } from '#engine/operations/registry.ts';
import { runOperation } from '#engine/operations/run-operation.ts';
import { averageSpectrum } from '#engine/spectra/average-spectrum.ts';
import { concatenate } from '../../support/signals.ts';

export const RATE = 48_000;

export function audioOf(channels, sampleRate = RATE) {
  const samples = channels.map((channel) => Float32Array.from(channel));
  return {
    sampleRate,
    channels: samples.length,
    frames: samples[0].length,
    read(start, target, frames) {
      target.forEach((channel, index) => {
        for (let frame = 0; frame < frames; frame++) channel[frame] = samples[index][start + frame] ?? 0;
      });
    },
  };
}

function* blocksOf(steps) {
  for (const { block } of steps) if (block) yield block;
}

/** The channels of the result. `audio` holds the channels of each audio parameter. */
export function apply(id, channels, values = {}, { audio = {}, sampleRate = RATE } = {}) {
  const others = Object.entries(audio).map(([key, other]) => [key, audioOf(other, sampleRate)]);
  const steps = runOperation(
    findOperation(id),
    audioOf(channels, sampleRate),
    values,
    Object.fromEntries(others),
  );
  const result = concatenate(blocksOf(steps));
  return result.length > 0 ? result : channels.map(() => new Float32Array(0));
}

export function spectrumOf(channels, size, window = 'blackman-harris', sampleRate = RATE) {
  const work = averageSpectrum(audioOf(channels, sampleRate), { window, size });
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** The mean level of the bins within a sixth of an octave of a frequency. */
export function bandLevel(spectrum, hertz, sampleRate = RATE) {
  const bin = (2 * (spectrum.length - 1) * hertz) / sampleRate;
  const band = spectrum.subarray(Math.round(bin / 2 ** (1 / 6)), Math.round(bin * 2 ** (1 / 6)));
  return 10 * Math.log10(band.reduce((sum, level) => sum + 10 ** (level / 10), 0) / band.length);
}
