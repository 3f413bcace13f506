import type { Frames } from '#engine/quantities.ts';
import { RealFft } from '../real-fft.ts';
import type { Tape } from './tape.ts';

/** A peak with this many times the power that it had before an attack belongs to the attack. */
const RISEN = 2;
/** In bins of the window's own length. A side lobe has a greater neighbour within it, and so turns with its partial. */
const SIDE_LOBE_GAP = 1.25;

function spectra(channels: number, bins: number): { real: Float64Array; imaginary: Float64Array }[] {
  return Array.from({ length: channels }, () => ({
    real: new Float64Array(bins),
    imaginary: new Float64Array(bins),
  }));
}

/**
 * Turns the spectrum of each frame so that it continues the last. As in Laroche and Dolson's identity phase
 * locking, all bins around a peak turn with it. All channels do too, which keeps the stereo image.
 */
export class PhaseLocker {
  readonly fft: RealFft;
  /** Of the present frame, over all channels. */
  readonly powers: Float64Array;
  readonly #spectra: ReturnType<typeof spectra>;
  readonly #samples: Float32Array;
  /** The turn of each bin, as a point on the unit circle. */
  readonly #cosines: Float64Array;
  readonly #sines: Float64Array;
  /** The last frame times the conjugate of the frame that lies one hop before the present one. */
  readonly #slip: { real: Float64Array; imaginary: Float64Array };
  readonly #calmPowers: Float64Array;
  #peakReach = 1;

  constructor(size: number, channels: number) {
    this.fft = new RealFft(size);
    const { bins } = this.fft;
    this.#spectra = spectra(channels, bins);
    [this.#slip] = spectra(1, bins);
    this.#samples = new Float32Array(size);
    [this.powers, this.#cosines, this.#sines, this.#calmPowers] = Array.from(
      { length: 4 },
      () => new Float64Array(bins),
    );
  }

  clear(): void {
    for (const values of [this.#sines, this.#calmPowers]) values.fill(0);
    this.#cosines.fill(1);
    for (const { real, imaginary } of this.#spectra) for (const values of [real, imaginary]) values.fill(0);
  }

  /** `slips` says that the frame does not lie one hop after the last, so that its phases need turning. */
  analyze(
    sound: Tape,
    channels: number,
    centre: Frames,
    hop: Frames,
    window: Float64Array,
    length: Frames,
    slips: boolean,
  ): void {
    const { real, imaginary, bins } = this.fft;
    const [powers, slip] = [this.powers.fill(0), this.#slip];
    this.#peakReach = Math.ceil((SIDE_LOBE_GAP * this.fft.size) / length);
    slip.real.fill(0);
    slip.imaginary.fill(0);
    for (let channel = 0; channel < channels; channel++) {
      const last = this.#spectra[channel];
      if (slips) {
        this.#transform(sound, channel, centre - hop, window, length);
        for (let bin = 0; bin < bins; bin++) {
          slip.real[bin] += last.real[bin] * real[bin] + last.imaginary[bin] * imaginary[bin];
          slip.imaginary[bin] += last.imaginary[bin] * real[bin] - last.real[bin] * imaginary[bin];
        }
      }
      this.#transform(sound, channel, centre, window, length);
      last.real.set(real);
      last.imaginary.set(imaginary);
      for (let bin = 0; bin < bins; bin++)
        powers[bin] += real[bin] * real[bin] + imaginary[bin] * imaginary[bin];
    }
  }

  /** What an attack has brought is left unturned, so that it stays sharp. What was there before carries on. */
  lock(holdsAttack: boolean): void {
    const [powers, cosines, sines, slip] = [this.powers, this.#cosines, this.#sines, this.#slip];
    const last = powers.length - 1;
    for (let start = 0, next = this.#peakFrom(0); start <= last;) {
      const peak = Math.min(next, last);
      next = this.#peakFrom(peak + 1);
      let end = next > last ? last : peak;
      for (let bin = end + 1; bin < Math.min(next, last); bin++)
        if (powers[bin] + powers[bin + 1] < powers[end] + powers[end + 1]) end = bin;

      let cosine = cosines[peak] * slip.real[peak] - sines[peak] * slip.imaginary[peak];
      let sine = cosines[peak] * slip.imaginary[peak] + sines[peak] * slip.real[peak];
      const size = Math.sqrt(cosine * cosine + sine * sine);
      cosine = size > 0 ? cosine / size : cosines[peak];
      sine = size > 0 ? sine / size : sines[peak];
      const isNew = holdsAttack && powers[peak] > RISEN * this.#calmPowers[peak];
      for (; start <= end; start++) {
        cosines[start] = isNew ? 1 : cosine;
        sines[start] = isNew ? 0 : sine;
      }
    }
    if (!holdsAttack) this.#calmPowers.set(powers);
  }

  /** The turned frame of one channel, with its centre in the middle. */
  synthesize(channel: number, gains: Float64Array | null): Float64Array {
    const { fft } = this;
    const { real, imaginary } = this.#spectra[channel];
    for (let bin = 0; bin < fft.bins; bin++) {
      const gain = gains ? gains[bin] : 1;
      fft.real[bin] = gain * (real[bin] * this.#cosines[bin] - imaginary[bin] * this.#sines[bin]);
      fft.imaginary[bin] = gain * (real[bin] * this.#sines[bin] + imaginary[bin] * this.#cosines[bin]);
    }
    fft.imaginary[0] = fft.imaginary[fft.bins - 1] = 0;
    fft.inverse();
    return fft.samples;
  }

  /** The first from a bin on, or else one past the last bin. */
  #peakFrom(first: number): number {
    const [powers, reach] = [this.powers, this.#peakReach];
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

  #transform(sound: Tape, channel: number, centre: Frames, window: Float64Array, length: Frames): void {
    const [{ fft }, samples] = [this, this.#samples];
    const margin = (fft.size - length) / 2;
    sound.copy(channel, centre - length / 2, samples, length);
    fft.samples.fill(0);
    for (let frame = 0; frame < length; frame++) fft.samples[margin + frame] = samples[frame] * window[frame];
    fft.forward();
  }
}
