import type { Frames } from '#engine/quantities.ts';
import { FirHistory } from './fir-history.ts';
import { type RealFft, sharedRealFft } from './real-fft.ts';

/** The response is cut into parts of these sizes. Each stage starts at its own size, where the last one ends. */
const SIZES: Frames[] = [64, 512, 4096];
const HEAD: Frames = SIZES[0];

/** The first taps as they are, and then for each stage the spectra of its parts, as pairs of floats. */
export function partition(response: Float32Array): Float32Array[] {
  const head = new Float32Array(HEAD);
  head.set(response.subarray(0, HEAD));
  const stages = SIZES.map((size, stage) => {
    const parts = Math.max(
      0,
      Math.ceil(Math.min(response.length, SIZES.at(stage + 1) ?? Infinity) / size) - 1,
    );
    const fft = sharedRealFft(2 * size);
    const spectra = new Float32Array(parts * 2 * fft.bins);
    for (let part = 0; part < parts; part++) {
      fft.samples.fill(0).set(response.subarray((part + 1) * size, (part + 2) * size));
      fft.forward();
      storeSpectrum(fft, spectra, part);
    }
    return spectra;
  });
  return [head, ...stages];
}

export const ARRAYS_PER_RESPONSE = SIZES.length + 1;

function storeSpectrum({ real, imaginary, bins }: RealFft, spectra: Float32Array, slot: number): void {
  for (let bin = 0, at = slot * 2 * bins; bin < bins; bin++, at += 2) {
    spectra[at] = real[bin];
    spectra[at + 1] = imaginary[bin];
  }
}

/** Overlap-save with a delay line of spectra. The older parts are summed a few at a time, to keep the load even. */
class Stage {
  readonly #size: Frames;
  readonly #parts: number;
  readonly #fft: RealFft;
  readonly #response: Float32Array;
  readonly #past: Float32Array;
  readonly #input: Float64Array;
  readonly #output: Float64Array;
  readonly #sum: Float64Array;
  #filled: Frames = 0;
  #blocks = 0;
  #summed = 1;

  constructor(size: Frames, response: Float32Array) {
    this.#fft = sharedRealFft(2 * size);
    this.#size = size;
    this.#parts = response.length / (2 * this.#fft.bins);
    this.#response = response;
    this.#past = new Float32Array(response.length);
    this.#input = new Float64Array(2 * size);
    this.#output = new Float64Array(size);
    this.#sum = new Float64Array(2 * this.#fft.bins);
  }

  addTo(output: Float32Array, input: Float32Array, frames: Frames): void {
    for (let frame = 0; frame < frames; frame++) {
      output[frame] += this.#output[this.#filled];
      this.#input[this.#size + this.#filled++] = input[frame];
      if (this.#filled % HEAD > 0) continue;
      while (this.#summed * this.#size < this.#parts * this.#filled) this.#addPart(this.#summed++);
      if (this.#filled === this.#size) this.#finishBlock();
    }
  }

  clear(): void {
    for (const array of [this.#input, this.#output, this.#sum]) array.fill(0);
    this.#filled = 0;
    this.#blocks = 0;
    this.#summed = 1;
  }

  #addPart(part: number): void {
    if (part > this.#blocks) return;
    const sum = this.#sum;
    const response = this.#response;
    const past = this.#past;
    const own = part * sum.length;
    const theirs = ((this.#blocks - part) % this.#parts) * sum.length;
    for (let at = 0; at < sum.length; at += 2) {
      const a = response[own + at];
      const b = response[own + at + 1];
      const c = past[theirs + at];
      const d = past[theirs + at + 1];
      sum[at] += a * c - b * d;
      sum[at + 1] += a * d + b * c;
    }
  }

  #finishBlock(): void {
    const fft = this.#fft;
    const sum = this.#sum;
    const size = this.#size;
    fft.samples.set(this.#input);
    fft.forward();
    storeSpectrum(fft, this.#past, this.#blocks % this.#parts);
    this.#addPart(0);
    for (let bin = 0; bin < fft.bins; bin++) {
      fft.real[bin] = sum[2 * bin];
      fft.imaginary[bin] = sum[2 * bin + 1];
    }
    fft.inverse();
    for (let frame = 0; frame < size; frame++) this.#output[frame] = fft.samples[size + frame];
    this.#input.copyWithin(0, size);
    sum.fill(0);
    this.#filled = 0;
    this.#summed = 1;
    this.#blocks++;
  }
}

/** Convolves with a response of any length, with no latency (after Gardner, 1995). */
export class PartitionedConvolver {
  readonly #head: Float64Array;
  readonly #history = new FirHistory(HEAD);
  readonly #stages: Stage[];

  /** Takes what `partition` gives. */
  constructor([head, ...spectra]: readonly Float32Array[]) {
    this.#head = Float64Array.from(head);
    this.#stages = spectra.flatMap((response, stage) =>
      response.length > 0 ? [new Stage(SIZES[stage], response)] : [],
    );
  }

  /** `input` and `output` must be different arrays. */
  run(input: Float32Array, output: Float32Array, frames: Frames): void {
    for (let frame = 0; frame < frames; frame++) {
      this.#history.push(input[frame]);
      output[frame] = this.#history.filter(this.#head);
    }
    for (const stage of this.#stages) stage.addTo(output, input, frames);
  }

  clear(): void {
    this.#history.clear();
    for (const stage of this.#stages) stage.clear();
  }
}
