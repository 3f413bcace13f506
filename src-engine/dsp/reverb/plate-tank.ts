import { threadMemory } from '#engine/kernels/thread-memory.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import { copyFrames } from '../blocks.ts';
import { LONG_QUANTUM } from '../signal.ts';
import type { Tank } from './parts.ts';
import { type Line, SlidingLines } from './sliding-lines.ts';

// The figures are those of Dattorro, "Effect design, part 1" (1997), in frames at its rate.
const DESIGN_RATE: Hertz = 29_761;
const INPUT_DIFFUSERS = [
  [142, 0.75],
  [107, 0.75],
  [379, 0.625],
  [277, 0.625],
];
/** For each half of the tank: a swept all-pass, a delay, an all-pass and a delay. */
const HALVES = [
  [672, 4453, 1800, 3720],
  [908, 4217, 2656, 3163],
];
const TANK_DIFFUSION = [-0.7, 0.5];
const EXCURSION = 8;
const SWEEP_RATES: Hertz[] = [0.93, 0.71];
/** For each side: the half, the delay in it, the place in that, and the sign. */
const OUTPUT_TAPS = [
  [
    [1, 1, 266, 1],
    [1, 1, 2974, 1],
    [1, 2, 1913, -1],
    [1, 3, 1996, 1],
    [0, 1, 1990, -1],
    [0, 2, 187, -1],
    [0, 3, 1066, -1],
  ],
  [
    [0, 1, 353, 1],
    [0, 1, 3627, 1],
    [0, 2, 1228, -1],
    [0, 3, 2673, 1],
    [1, 1, 2111, -1],
    [1, 2, 335, -1],
    [1, 3, 121, -1],
  ],
];
/** Kernels write whole vectors. */
const PIECE_FLOATS = LONG_QUANTUM + 4;

interface Tap {
  line: Line;
  frames: Frames;
  sign: number;
  gain: number;
}

interface Half {
  lines: Line[];
  cyclesPerFrame: number;
  phase: number;
  swept: number;
  dulled: number;
}

/** A figure of eight of all-passes and delays, which is heard through seven taps a side. */
export class PlateTank implements Tank {
  readonly #kernels = threadMemory().kernels;
  readonly #lines: SlidingLines;
  readonly #diffusers: Line[];
  readonly #halves: Half[];
  readonly #taps: Tap[][];
  readonly #excursion: number;
  /** What a piece reads from the tank must have been written before it. */
  readonly #longestPiece: Frames;
  readonly #output: Float32Array;
  readonly #addresses: Record<'input' | 'output' | 'delays', number>;
  #dulling = 0;

  constructor(sampleRate: Hertz, takeArray: (floats: number) => Float32Array) {
    const scaled = (frames: Frames): Frames => Math.max(4, Math.round((frames * sampleRate) / DESIGN_RATE));
    this.#excursion = (EXCURSION * sampleRate) / DESIGN_RATE;
    const lengths = [...INPUT_DIFFUSERS.map(([frames]) => frames), ...HALVES.flat()].map(scaled);
    this.#lines = new SlidingLines(lengths, Math.ceil(this.#excursion) + 2, takeArray);
    const { all } = this.#lines;
    this.#diffusers = all.slice(0, 4);
    this.#halves = SWEEP_RATES.map((rate, half) => ({
      lines: all.slice(4 + 4 * half, 8 + 4 * half),
      cyclesPerFrame: rate / sampleRate,
      phase: 0,
      swept: 0,
      dulled: 0,
    }));
    this.#taps = OUTPUT_TAPS.map((taps) =>
      taps.map(([half, line, frames, sign]) => ({
        line: this.#halves[half].lines[line],
        frames: scaled(frames),
        sign,
        gain: 0,
      })),
    );
    this.#longestPiece = Math.min(LONG_QUANTUM, Math.floor(scaled(HALVES[0][0]) - this.#excursion) - 2);
    const [input, output, delays] = [0, 1, 2].map(() => takeArray(PIECE_FLOATS));
    this.#output = output;
    this.#addresses = { input: input.byteOffset, output: output.byteOffset, delays: delays.byteOffset };
  }

  tune(kept: number, dulling: number): void {
    this.#dulling = dulling;
    for (const line of this.#lines.all) line.gain = kept ** line.frames;
    let round = 1;
    for (const { lines } of this.#halves) for (const { gain } of lines) round *= gain;
    // Sound passes seven taps on each half of its way round, so this gives a long response an energy near 1.
    const level = Math.sqrt((1 - round) / OUTPUT_TAPS[0].length);
    for (const taps of this.#taps) for (const tap of taps) tap.gain = tap.sign * level * kept ** tap.frames;
  }

  run(left: Float32Array, right: Float32Array, start: Frames, end: Frames, gain: number): void {
    const kernels = this.#kernels;
    const { input } = this.#addresses;
    for (let at = start; at < end; at += this.#longestPiece) {
      const frames = Math.min(end - at, this.#longestPiece);
      kernels.addArrays(input, left.byteOffset + 4 * at, right.byteOffset + 4 * at, frames);
      kernels.scaleArray(input, input, gain / 2, 0, frames);
      for (let index = 0; index < INPUT_DIFFUSERS.length; index++)
        this.#diffuse(input, this.#diffusers[index], INPUT_DIFFUSERS[index][1], frames);
      this.#runHalf(this.#halves[0], this.#halves[1].lines[3], frames);
      this.#runHalf(this.#halves[1], this.#halves[0].lines[3], frames);
      this.#sumTaps(this.#taps[0], left, at, frames);
      this.#sumTaps(this.#taps[1], right, at, frames);
      this.#lines.advance(frames);
    }
  }

  clear(): void {
    this.#lines.clear();
    for (const half of this.#halves) half.phase = half.swept = half.dulled = 0;
  }

  #diffuse(samples: number, line: Line, coefficient: number, frames: Frames): void {
    const head = this.#lines.headOf(line);
    this.#kernels.diffuse(samples, head, head - 4 * line.frames, line.gain, coefficient, frames);
  }

  /** Each stage works at the head of the delay that follows it. */
  #runHalf(half: Half, feeding: Line, frames: Frames): void {
    const kernels = this.#kernels;
    const { lines } = half;
    const sweptHead = this.#lines.headOf(lines[0]);
    const early = this.#lines.headOf(lines[1]);
    const late = this.#lines.headOf(lines[3]);
    const { input, delays, output: delayed } = this.#addresses;

    kernels.rampPhases(delays, half.phase, half.cyclesPerFrame, frames);
    kernels.sineOfPhases(delays, delays, this.#excursion, frames);
    half.phase = (half.phase + frames * half.cyclesPerFrame) % 1;
    half.swept = kernels.readSwept(delayed, sweptHead - 4 * lines[0].frames, delays, half.swept, frames);
    const fed = this.#lines.headOf(feeding) - 4 * feeding.frames;
    kernels.addScaledArray(early, input, fed, feeding.gain, frames);
    kernels.diffuse(early, sweptHead, delayed, lines[0].gain, TANK_DIFFUSION[0], frames);

    half.dulled = kernels.dull(
      late,
      early - 4 * lines[1].frames,
      lines[1].gain,
      this.#dulling,
      half.dulled,
      frames,
    );
    this.#diffuse(late, lines[2], TANK_DIFFUSION[1], frames);
  }

  #sumTaps(taps: Tap[], target: Float32Array, at: Frames, frames: Frames): void {
    const sum = this.#addresses.output;
    for (let index = 0; index < taps.length; index++) {
      const tap = taps[index];
      const source = this.#lines.headOf(tap.line) - 4 * (tap.frames - 1);
      if (index === 0) this.#kernels.scaleArray(sum, source, tap.gain, 0, frames);
      else this.#kernels.addScaledArray(sum, sum, source, tap.gain, frames);
    }
    copyFrames(this.#output, 0, target, at, frames);
  }
}
