import { RealFft } from '#engine/dsp/real-fft.ts';
import { createWindow } from '#engine/dsp/windows.ts';
import type { Frames } from '#engine/quantities.ts';

export type Listener = (samples: Float32Array) => void;

/** Cuts a stream into frames, `hop` apart. It starts with `lead` samples of silence. A frame is valid during its call. */
export function framer(size: Frames, hop: Frames, onFrame: Listener, lead: Frames = 0): Listener {
  const frame = new Float32Array(size);
  let filled = lead;
  return (samples) => {
    for (let start = 0; start < samples.length;) {
      const piece = samples.subarray(start, start + size - filled);
      frame.set(piece, filled);
      start += piece.length;
      filled += piece.length;
      if (filled < size) return;
      onFrame(frame);
      frame.copyWithin(0, hop);
      filled -= hop;
    }
  };
}

/** The power in each bin of Hann windows, in which a sine of amplitude 1 gives 1. The first is centred on the first sample. */
export function spectra(size: Frames, hop: Frames, onSpectrum: (powers: Float64Array) => void): Listener {
  const fft = new RealFft(size);
  const [window, powers] = [
    createWindow('hann', size).map((weight) => (4 * weight) / size),
    new Float64Array(fft.bins),
  ];
  function transform(frame: Float32Array): void {
    fft.forwardWindowed(frame, 0, window);
    for (let bin = 0; bin < powers.length; bin++) powers[bin] = fft.powerAt(bin);
    onSpectrum(powers);
  }
  return framer(size, hop, transform, size / 2);
}
