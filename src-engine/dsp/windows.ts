import type { Frames } from '#engine/quantities.ts';

export const WINDOW_NAMES = [
  'hann',
  'hamming',
  'blackman',
  'blackman-harris',
  'flat-top',
  'rectangular',
] as const;
export type WindowName = (typeof WINDOW_NAMES)[number];

export const WINDOW_LABELS: Record<WindowName, string> = {
  hann: 'Hann',
  hamming: 'Hamming',
  blackman: 'Blackman',
  'blackman-harris': 'Blackman–Harris',
  'flat-top': 'Flat top',
  rectangular: 'Rectangular',
};

/** The weight of a cosine of 0, 1, 2… cycles across the window. */
const COSINE_WEIGHTS: Record<WindowName, readonly number[]> = {
  hann: [0.5, -0.5],
  hamming: [0.54, -0.46],
  blackman: [0.42, -0.5, 0.08],
  'blackman-harris': [0.35875, -0.48829, 0.14128, -0.01168],
  'flat-top': [0.21557895, -0.41663158, 0.277263158, -0.083578947, 0.006947368],
  rectangular: [1],
};

/** Sampled in the middle of each frame, so that it is symmetric and also overlaps to a constant. */
export function createWindow(name: WindowName, frames: Frames): Float64Array {
  const window = new Float64Array(frames);
  COSINE_WEIGHTS[name].forEach((weight, cycles) => {
    for (let frame = 0; frame < frames; frame++) {
      window[frame] += weight * Math.cos((2 * Math.PI * cycles * (frame + 0.5)) / frames);
    }
  });
  return window;
}
