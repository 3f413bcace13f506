import type { Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { FftConvolver } from './fft-convolver.ts';
import { powerOfTwoAtLeast } from './real-fft.ts';

const PROBE_DURATION: Seconds = 0.25;
const PROBE_FADE: Seconds = 0.005;
const PROBE_AMPLITUDE = 0.25;
/** Above mains hum and its strongest harmonics. */
const LOWEST: Hertz = 300;
const HIGHEST: Hertz = 12_000;
/** How far the correlation's peak must stand above its RMS nearby. Noise alone reaches about 5. */
const MIN_CREST = 8;

/** A linear sweep, whose flat spectrum gives a narrow peak of correlation. */
export function loopbackProbe(sampleRate: Hertz): Float32Array {
  const hertzPerSecond = (Math.min(HIGHEST, 0.4 * sampleRate) - LOWEST) / PROBE_DURATION;
  return Float32Array.from({ length: Math.round(PROBE_DURATION * sampleRate) }, (_, frame) => {
    const time = frame / sampleRate;
    const fade = Math.min(1, time / PROBE_FADE, (PROBE_DURATION - time) / PROBE_FADE);
    return PROBE_AMPLITUDE * fade * Math.sin(2 * Math.PI * time * (LOWEST + (hertzPerSecond * time) / 2));
  });
}

/** The frame of `captured` at which the probe starts, in either polarity, or null if it is not there. */
export function findDelay(probe: Float32Array, captured: Float32Array): Frames | null {
  if (probe.length === 0 || captured.length === 0) return null;
  const lags = probe.length + captured.length - 1;
  const convolver = new FftConvolver(probe.toReversed(), powerOfTwoAtLeast(Math.max(4, lags)));
  const correlation = convolver.convolve(captured).subarray(0, lags);

  let best = 0;
  for (let lag = 1; lag < lags; lag++) {
    if (Math.abs(correlation[lag]) > Math.abs(correlation[best])) best = lag;
  }
  // Only nearby lags count, or a click amid silence would stand out as well.
  const reach = Math.ceil(probe.length / 2);
  const nearby = correlation.subarray(Math.max(0, best - reach), best + reach);
  const rms = Math.sqrt(nearby.reduce((sum, value) => sum + value * value, 0) / nearby.length);
  const delay = best - (probe.length - 1);
  return delay >= 0 && Math.abs(correlation[best]) > MIN_CREST * rms ? delay : null;
}
