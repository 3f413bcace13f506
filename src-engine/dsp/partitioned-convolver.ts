import type { Frames } from '#engine/quantities.ts';
import { FirHistory } from './fir-history.ts';
import { RealFft } from './real-fft.ts';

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
    const fft = new RealFft(2 * size);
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

const transforms = new Map<Frames, RealFft>();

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
    if (!transforms.has(size)) transforms.set(size, new RealFft(2 * size));
    this.#fft = transforms.get(size)!;
    this.#size = size;
    this.#parts = response.length / (2 * this.#fft.bins);
    this.#response = response;
    this.#past = new Float32Array(response.length);
    this.#input = new Float64Array(2 * size);
    this.#output = new Float64Array(size);
    this.#sum = new Float64Array(2 * this.#fft.bins);
  }

  step(input: number): number {
    const output = this.#output[this.#filled];
    this.#input[this.#size + this.#filled++] = input;
    if (this.#filled % HEAD === 0) {
      while (this.#summed < (this.#parts * this.#filled) / this.#size) this.#addPart(this.#summed++);
      if (this.#filled === this.#size) this.#finishBlock();
    }
    return output;
  }

  clear(): void {
    for (const array of [this.#input, this.#output, this.#sum]) array.fill(0);
    [this.#filled, this.#blocks, this.#summed] = [0, 0, 1];
  }

  #addPart(part: number): void {
    if (part > this.#blocks) return;
    const [sum, response, past] = [this.#sum, this.#response, this.#past];
    const [own, theirs] = [part * sum.length, ((this.#blocks - part) % this.#parts) * sum.length];
    for (let at = 0; at < sum.length; at += 2) {
      const [a, b, c, d] = [
        response[own + at],
        response[own + at + 1],
        past[theirs + at],
        past[theirs + at + 1],
      ];
      sum[at] += a * c - b * d;
      sum[at + 1] += a * d + b * c;
    }
  }

  #finishBlock(): void {
    const [fft, sum, size] = [this.#fft, this.#sum, this.#size];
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

  step(input: number): number {
    this.#history.push(input);
    let output = this.#history.filter(this.#head);
    for (const stage of this.#stages) output += stage.step(input);
    return output;
  }

  clear(): void {
    for (const part of [this.#history, ...this.#stages]) part.clear();
  }
}
