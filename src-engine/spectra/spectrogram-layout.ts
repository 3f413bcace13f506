import type { WindowName } from '#engine/dsp/windows.ts';
import type { Decibels, Hertz } from '#engine/quantities.ts';

export const SPECTROGRAM_COLUMNS = 128;
export const SPECTROGRAM_ROWS = 512;
/** The level of a cell that holds 0. One that holds 255 is at 0 dB, and the steps between are even in dB. */
export const SPECTROGRAM_FLOOR_DB: Decibels = -120;
export const FFT_SIZES = [256, 512, 1024, 2048, 4096, 8192, 16_384] as const;

const LOG_BOTTOM: Hertz = 20;

export interface SpectrogramSettings {
  scale: 'log' | 'linear';
  window: WindowName;
  size: number;
}

/** `share` is 0 at the bottom of the picture and 1 at the top. */
export function hertzAt(scale: SpectrogramSettings['scale'], topHertz: Hertz, share: number): Hertz {
  return scale === 'log' ? LOG_BOTTOM * (topHertz / LOG_BOTTOM) ** share : topHertz * share;
}

/** Lies outside 0 to 1 for a frequency outside the picture. */
export function shareOf(scale: SpectrogramSettings['scale'], topHertz: Hertz, hertz: Hertz): number {
  return scale === 'log' ? Math.log(hertz / LOG_BOTTOM) / Math.log(topHertz / LOG_BOTTOM) : hertz / topHertz;
}
