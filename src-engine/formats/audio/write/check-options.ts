import { InputError } from '#engine/errors.ts';
import type { WriteOptions } from '../types.ts';
import { FORMAT_TRAITS, mp3Bitrates, nearestSampleRate } from './format-traits.ts';

function anyOf(choices: readonly (string | number)[]): string {
  return `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
}

/** Refuses what the format cannot hold, and says what it can. */
export function checkOptions(options: WriteOptions): void {
  const { format, sampleRate, channels, depth, kilobitsPerSecond, quality } = options;
  const { label, depths, maxChannels, sampleRates } = FORMAT_TRAITS[format];

  if (!Number.isInteger(channels) || channels < 1 || channels > maxChannels) {
    throw new InputError(`${label} holds 1 to ${maxChannels} channels, not ${channels}`);
  }
  const nearestRate = nearestSampleRate(format, sampleRate);
  if (nearestRate !== sampleRate) {
    const instead = sampleRates ? `choose ${anyOf(sampleRates)}` : `the nearest is ${nearestRate}`;
    throw new InputError(`${label} cannot be written at ${sampleRate} Hz; ${instead} Hz`);
  }
  if (depths.length > 0 && !depths.includes(depth)) {
    throw new InputError(`${label} cannot be written at a depth of ${depth}; choose ${anyOf(depths)} bits`);
  }
  if (format === 'mp3' && kilobitsPerSecond !== undefined) {
    const bitrates = mp3Bitrates(sampleRate, channels);
    if (!bitrates.includes(kilobitsPerSecond)) {
      const kind = `${channels === 1 ? 'mono' : 'stereo'} MP3 at ${sampleRate} Hz`;
      throw new InputError(
        `${kind} cannot be written at ${kilobitsPerSecond} kbit/s; choose ${anyOf(bitrates)}`,
      );
    }
  }
  if (format === 'ogg' && quality !== undefined && !(quality >= 0 && quality <= 10)) {
    throw new InputError(`${label} has qualities from 0 to 10, not ${quality}`);
  }
}
