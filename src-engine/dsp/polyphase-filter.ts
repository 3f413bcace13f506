import { alignedLength, KernelMemory } from '#engine/kernels/kernel-memory.ts';
import type { Block, Frames, Hertz } from '#engine/quantities.ts';
import { choosePhaseTable, LANES, type PhaseTable } from './phase-tables.ts';

const FLOAT_BYTES = Float32Array.BYTES_PER_ELEMENT;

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
  /** Absent between equal rates, where samples are copied. */
  readonly #table: PhaseTable | undefined;
  readonly #coefficients: Float32Array;
  readonly #memory: KernelMemory;

  constructor(fromRate: Hertz, toRate: Hertz, { channels, outputFrames, spareInputFrames }: FilterBuffers) {
    this.#table = fromRate === toRate ? undefined : choosePhaseTable(fromRate, toRate);
    const { floats, taps } = this.#table ?? { floats: 0, taps: 0 };
    // The kernel makes whole steps, which may stick out at both ends of the range asked for.
    const paddedOutputFrames = outputFrames + 2 * LANES;
    const inputFrames = Math.ceil((paddedOutputFrames * fromRate) / toRate) + taps + spareInputFrames;

    const memory = new KernelMemory(
      alignedLength(floats) + alignedLength(paddedOutputFrames) + channels * alignedLength(inputFrames),
    );
    this.#memory = memory;
    this.#coefficients = memory.allocate(floats);
    this.output = memory.allocate(paddedOutputFrames).subarray(LANES, LANES + outputFrames);
    this.inputs = Array.from({ length: channels }, () => memory.allocate(inputFrames));
    this.#table?.fill(this.#coefficients);
  }

  /** The first frame of input that is read for a frame of output. It is negative near the start. */
  firstInputFor(outputFrame: Frames): Frames {
    const table = this.#table;
    if (!table) return outputFrame;
    return table.ratio.inputFrameAt(Math.floor(outputFrame / table.framesPerStep)) - table.tapsBefore;
  }

  /** The end of the input that is read for all output before `outputEnd`. */
  inputEndFor(outputEnd: Frames): Frames {
    return this.firstInputFor(outputEnd - 1) + (this.#table?.taps ?? 1);
  }

  /** Fills the start of `output`. The channel's input holds `firstInputFor(outputStart)` at `inputIndex`. */
  run(channel: number, inputIndex: number, outputStart: Frames, frames: Frames): void {
    const table = this.#table;
    const input = this.inputs[channel];
    if (!table) {
      for (let frame = 0; frame < frames; frame++) this.output[frame] = input[inputIndex + frame];
      return;
    }
    const firstStep = Math.floor(outputStart / table.framesPerStep);
    const framesEarly = outputStart - firstStep * table.framesPerStep;
    table.run(
      this.#memory.kernels,
      this.output.byteOffset - framesEarly * FLOAT_BYTES,
      Math.ceil((framesEarly + frames) / table.framesPerStep),
      input.byteOffset + inputIndex * FLOAT_BYTES,
      table.ratio.phaseAt(firstStep),
      this.#coefficients.byteOffset,
    );
  }
}

/** As much output as keeps both it and its input within `frames`. */
export function outputFramesWithin(frames: Frames, fromRate: Hertz, toRate: Hertz): Frames {
  return Math.ceil(frames * Math.min(1, toRate / fromRate));
}
