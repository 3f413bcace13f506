import type { Decibels, Hertz } from '#engine/quantities.ts';

/** Neighbours further down than this are not on the peak's lobe, and a parabola through them would overshoot. */
const MAX_LOBE_DROP: Decibels = 30;

export interface SpectrumPeak {
  hertz: Hertz;
  decibels: Decibels;
}

/** The highest peak, or the one nearest to `nearHertz`, placed between bins by a parabola. */
export function spectrumPeak(
  decibels: ArrayLike<number>,
  sampleRate: Hertz,
  nearHertz?: Hertz,
): SpectrumPeak | null {
  const binHertz = sampleRate / (2 * (decibels.length - 1));
  const merit = (peak: SpectrumPeak): number =>
    nearHertz === undefined ? peak.decibels : -Math.abs(peak.hertz - nearHertz);

  let best: SpectrumPeak | null = null;
  for (let bin = 1; bin < decibels.length - 1; bin++) {
    const dropBelow = decibels[bin] - decibels[bin - 1];
    const dropAbove = decibels[bin] - decibels[bin + 1];
    if (dropBelow <= 0 || dropAbove < 0) continue;
    const tilt = Math.max(dropBelow, dropAbove) > MAX_LOBE_DROP ? 0 : dropBelow - dropAbove;
    const offset = tilt / (2 * (dropBelow + dropAbove));
    const peak = { hertz: (bin + offset) * binHertz, decibels: decibels[bin] + (tilt * offset) / 4 };
    if (!best || merit(peak) > merit(best)) best = peak;
  }
  return best;
}
