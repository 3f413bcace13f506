import { forEachSize, threadMemory } from '#engine/kernels/thread-memory.ts';
import type { Frames } from '#engine/quantities.ts';
import { type SimdFft, simdFft } from '../simd-fft.ts';
import type { Tape } from './tape.ts';

/** A peak with this many times the power that it had before an attack belongs to the attack. */
const RISEN = 2;
/** In bins of the window's own length. A side lobe has a greater neighbour within it, and so turns with its partial. */
const SIDE_LOBE_GAP = 1.25;

/** A frame is worked from start to end at one go, so all of a size share this. */
const workspaceFor = forEachSize((size) => {
  const fft = simdFft(size);
  return {
    fft,
    window: threadMemory().allocate(size),
    powers: threadMemory().allocate(fft.bins),
    /** The last frame times the conjugate of the frame that lies one hop before the present one. */
    slip: fft.allocateSpectrum(),
    factor: fft.allocateSpectrum(),
    sound: threadMemory().allocate(size),
  };
});

/**
 * Turns the spectrum of each frame so that it continues the last. As in Laroche and Dolson's identity phase
 * locking, all bins around a peak turn with it. All channels do too, which keeps the stereo image.
 */
export class PhaseLocker {
  readonly fft: SimdFft;
  /** Of the present frame, over all channels. */
  readonly powers: Float32Array;
  readonly #work: ReturnType<typeof workspaceFor>;
  readonly #spectra: Float32Array[];
  /** Of each bin, as a point on the unit circle. */
  readonly #turns: Float32Array;
  readonly #calmPowers: Float32Array;
  #peakReach = 1;

  constructor(size: number, channels: number) {
    this.#work = workspaceFor(size);
    ({ fft: this.fft, powers: this.powers } = this.#work);
    const { spectrum, bins } = this.fft;
    [this.#turns, ...this.#spectra] = Array.from(
      { length: channels + 1 },
      () => new Float32Array(spectrum.length),
    );
    this.#calmPowers = new Float32Array(bins);
  }

  clear(): void {
    for (const values of [this.#turns, this.#calmPowers, ...this.#spectra]) values.fill(0);
    this.#turns.fill(1, 0, this.fft.bins);
  }

  /**
   * `window` has the size of the transform, and is `length` wide in its middle. `slips` says that the frame does
   * not lie one hop after the last, so that its phases need turning.
   */
  analyze(
    sound: Tape,
    channels: number,
    centre: Frames,
    hop: Frames,
    window: Float32Array,
    length: Frames,
    slips: boolean,
  ): void {
    const { kernels, spectrum, bins, imaginaryAt, size } = this.fft;
    const { slip, factor, powers } = this.#work;
    this.#peakReach = Math.ceil((SIDE_LOBE_GAP * size) / length);
    this.#work.window.set(window);
    powers.fill(0);
    slip.fill(0);
    for (let channel = 0; channel < channels; channel++) {
      if (slips) {
        this.#transform(sound, channel, centre - hop, length);
        factor.set(this.#spectra[channel]);
        kernels.multiplyComplex(
          factor.byteOffset,
          factor.byteOffset,
          spectrum.byteOffset,
          4 * imaginaryAt,
          -1,
          bins,
        );
        kernels.addArrays(slip.byteOffset, slip.byteOffset, factor.byteOffset, slip.length);
      }
      this.#transform(sound, channel, centre, length);
      this.#spectra[channel].set(spectrum);
      kernels.addPowers(powers.byteOffset, spectrum.byteOffset, 4 * imaginaryAt, bins);
    }
  }

  /** What an attack has brought is left unturned, so that it stays sharp. What was there before carries on. */
  lock(holdsAttack: boolean): void {
    const { powers, slip } = this.#work;
    const { imaginaryAt } = this.fft;
    const turns = this.#turns;
    const last = powers.length - 1;
    for (let start = 0, next = this.#peakFrom(0); start <= last;) {
      const peak = Math.min(next, last);
      next = this.#peakFrom(peak + 1);
      let end = next > last ? last : peak;
      for (let bin = end + 1; bin < Math.min(next, last); bin++)
        if (powers[bin] + powers[bin + 1] < powers[end] + powers[end + 1]) end = bin;

      let cosine = turns[peak] * slip[peak] - turns[imaginaryAt + peak] * slip[imaginaryAt + peak];
      let sine = turns[peak] * slip[imaginaryAt + peak] + turns[imaginaryAt + peak] * slip[peak];
      const size = Math.sqrt(cosine * cosine + sine * sine);
      cosine = size > 0 ? cosine / size : turns[peak];
      sine = size > 0 ? sine / size : turns[imaginaryAt + peak];
      const isNew = holdsAttack && powers[peak] > RISEN * this.#calmPowers[peak];
      for (; start <= end; start++) {
        turns[start] = isNew ? 1 : cosine;
        turns[imaginaryAt + start] = isNew ? 0 : sine;
      }
    }
    if (!holdsAttack) this.#calmPowers.set(powers);
  }

  /** The turned frame of one channel under the window, with its centre in the middle. */
  synthesize(channel: number, gains: Float64Array | null): Float32Array {
    const { kernels, spectrum, samples, bins, imaginaryAt } = this.fft;
    const { factor, window } = this.#work;
    spectrum.set(this.#spectra[channel]);
    factor.set(this.#turns);
    for (let bin = 0; gains && bin < bins; bin++) {
      factor[bin] *= gains[bin];
      factor[imaginaryAt + bin] *= gains[bin];
    }
    kernels.multiplyComplex(
      spectrum.byteOffset,
      spectrum.byteOffset,
      factor.byteOffset,
      4 * imaginaryAt,
      1,
      bins,
    );
    this.fft.inverse();
    kernels.multiplyArrays(samples.byteOffset, samples.byteOffset, window.byteOffset, samples.length);
    return samples;
  }

  /** The first from a bin on, or else one past the last bin. */
  #peakFrom(first: number): number {
    const { powers } = this;
    const reach = this.#peakReach;
    for (let bin = first; bin < powers.length; bin++) {
      let isPeak = true;
      for (let away = 1; isPeak && away <= reach; away++)
        isPeak =
          (bin < away || powers[bin - away] < powers[bin]) &&
          (bin + away >= powers.length || powers[bin + away] <= powers[bin]);
      if (isPeak) return bin;
    }
    return powers.length;
  }

  #transform(tape: Tape, channel: number, centre: Frames, length: Frames): void {
    const { kernels, samples, size } = this.fft;
    const { sound, window } = this.#work;
    const marginBytes = 2 * (size - length);
    tape.copy(channel, centre - length / 2, sound, length);
    kernels.multiplyArrays(
      samples.fill(0).byteOffset + marginBytes,
      sound.byteOffset,
      window.byteOffset + marginBytes,
      length,
    );
    this.fft.forward();
  }
}
