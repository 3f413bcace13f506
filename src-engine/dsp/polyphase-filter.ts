import { alignedLength, KernelMemory } from '#engine/kernels/kernel-memory.ts';
import type { Block, Frames, Hertz } from '#engine/quantities.ts';
import { kaiserSinc } from './kaiser-sinc.ts';
import { RateRatio } from './rate-ratio.ts';

// The low-pass, in frames and cycles per frame of the lower rate. It is flat within 0.007 dB up to 4/9 of
// that rate (19.6 kHz at 44.1 kHz), and 137 dB down from half of it on.
const WIDTH: Frames = 144;
const CUTOFF = 0.4685;
const KAISER_BETA = 14.25;

/** A table with a row for every phase is four times faster, and is used while it fits in 2 MB. */
const MAX_EXACT_TABLE_FLOATS = 1 << 19;
/** Cubic interpolation between this many rows per frame of the lower rate errs by under -160 dB. */
const DIVISIONS_PER_FRAME = 128;
/** The kernels take two vectors at a time. */
const TAP_MULTIPLE = 8;

export interface FilterBuffers {
  channels: number;
  /** The most that one call of `run` is to make. */
  outputFrames: Frames;
  /** Room in each input beyond what such a call reads. */
  spareInputFrames: Frames;
}

/**
 * The windowed-sinc interpolator under `RateConverter` and `Resampler`, with its buffers in the kernels'
 * memory. A frame of output depends only on its number and the input around it, and has no delay.
 */
export class PolyphaseFilter {
  readonly inputs: Block;
  readonly output: Float32Array;
  readonly #ratio: RateRatio;
  /** 1 between equal rates, where samples are copied. */
  readonly #taps: number;
  /** 0 if the table has a row for every phase. */
  readonly #divisions: number;
  readonly #table: Float32Array;
  readonly #memory: KernelMemory;

  constructor(fromRate: Hertz, toRate: Hertz, { channels, outputFrames, spareInputFrames }: FilterBuffers) {
    const { up, down } = (this.#ratio = new RateRatio(fromRate, toRate));
    const stretch = Math.max(1, down / up);
    this.#taps = up === down ? 1 : Math.ceil((WIDTH * stretch) / TAP_MULTIPLE) * TAP_MULTIPLE;
    this.#divisions =
      up * this.#taps <= MAX_EXACT_TABLE_FLOATS ? 0 : Math.ceil(DIVISIONS_PER_FRAME / stretch);

    const tableFloats = (this.#divisions === 0 ? up : this.#divisions + 3) * this.#taps;
    const inputFrames = Math.ceil((outputFrames * down) / up) + this.#taps + spareInputFrames;
    const memory = new KernelMemory(
      alignedLength(tableFloats) + alignedLength(outputFrames) + channels * alignedLength(inputFrames),
    );
    this.#memory = memory;
    this.#table = memory.allocate(tableFloats);
    this.output = memory.allocate(outputFrames);
    this.inputs = Array.from({ length: channels }, () => memory.allocate(inputFrames));
    this.#fillTable(stretch);
  }

  /** The first frame of input on which a frame of output depends. It is negative near the start. */
  firstInputFor(outputFrame: Frames): Frames {
    return this.#ratio.inputFrameAt(outputFrame) - this.#tapsBeforeCentre;
  }

  /** The end of the input on which all output before `outputEnd` depends. */
  inputEndFor(outputEnd: Frames): Frames {
    return this.firstInputFor(outputEnd - 1) + this.#taps;
  }

  /** Fills the start of `output`. The channel's input holds `firstInputFor(outputStart)` at `inputIndex`. */
  run(channel: number, inputIndex: number, outputStart: Frames, frames: Frames): void {
    const samples = this.inputs[channel];
    const { up, down } = this.#ratio;
    if (up === down) {
      for (let frame = 0; frame < frames; frame++) this.output[frame] = samples[inputIndex + frame];
      return;
    }
    const { kernels } = this.#memory;
    const output = this.output.byteOffset;
    const input = samples.byteOffset + inputIndex * Float32Array.BYTES_PER_ELEMENT;
    const phase = this.#ratio.phaseAt(outputStart);
    const table = this.#table.byteOffset;
    const taps = this.#taps;
    if (this.#divisions === 0) kernels.filterExactPhases(output, frames, input, phase, up, down, table, taps);
    else
      kernels.filterInterpolatedPhases(output, frames, input, phase, up, down, table, taps, this.#divisions);
  }

  get #tapsBeforeCentre(): number {
    return (this.#taps - 1) >> 1;
  }

  #fillTable(stretch: number): void {
    const response = kaiserSinc(CUTOFF / stretch, WIDTH * stretch, KAISER_BETA);
    const taps = this.#taps;
    for (let row = 0; row * taps < this.#table.length; row++) {
      const fraction = this.#divisions === 0 ? row / this.#ratio.up : (row - 1) / this.#divisions;
      const centre = this.#tapsBeforeCentre + fraction;
      for (let tap = 0; tap < taps; tap++) this.#table[row * taps + tap] = response(tap - centre);
    }
  }
}

/** As much output as keeps both it and its input within `frames`. */
export function outputFramesWithin(frames: Frames, fromRate: Hertz, toRate: Hertz): Frames {
  return Math.ceil(frames * Math.min(1, toRate / fromRate));
}
