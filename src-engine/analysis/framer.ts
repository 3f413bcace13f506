import { simdFft } from '#engine/dsp/simd-fft.ts';
import { createWindow } from '#engine/dsp/windows.ts';
import { forEachSize, threadMemory } from '#engine/kernels/thread-memory.ts';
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

const workspaceFor = forEachSize((size) => {
  const [fft, window] = [simdFft(size), threadMemory().allocate(size)];
  window.set(createWindow('hann', size).map((weight) => (4 * weight) / size));
  return { fft, window, powers: threadMemory().allocate(fft.bins) };
});

/** The power in each bin of Hann windows, in which a sine of amplitude 1 gives 1. The first is centred on the first sample. */
export function spectra(size: Frames, hop: Frames, onSpectrum: (powers: Float32Array) => void): Listener {
  const { fft, window, powers } = workspaceFor(size);
  const { kernels, samples } = fft;
  function transform(frame: Float32Array): void {
    samples.set(frame);
    kernels.multiplyArrays(samples.byteOffset, samples.byteOffset, window.byteOffset, size);
    fft.forward();
    kernels.addPowers(powers.fill(0).byteOffset, fft.spectrum.byteOffset, 4 * fft.imaginaryAt, fft.bins);
    onSpectrum(powers);
  }
  return framer(size, hop, transform, size / 2);
}
