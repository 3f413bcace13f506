import type { Frames, Hertz } from '#engine/quantities.ts';
import { LossyDelay, type Tank, TINY } from './parts.ts';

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

interface Tap {
  delay: LossyDelay;
  frames: Frames;
  sign: number;
  gain: number;
}

class Half {
  readonly delays: LossyDelay[];
  dulling = 0;
  readonly #excursion: number;
  readonly #turn: number;
  #cosine = 1;
  #sine = 0;
  #interpolated = 0;
  #dulled = 0;

  constructor(lengths: number[], sweepRate: Hertz, sampleRate: Hertz) {
    const scale = sampleRate / DESIGN_RATE;
    this.#excursion = EXCURSION * scale;
    this.#turn = (2 * Math.PI * sweepRate) / sampleRate;
    this.delays = lengths.map((frames) => new LossyDelay(Math.round(frames * scale), this.#excursion + 2));
  }

  step(input: number): void {
    const { delays } = this;
    this.#cosine -= this.#turn * this.#sine;
    this.#sine += this.#turn * this.#cosine;

    // An all-pass between two taps delays by a fraction of a frame and, unlike a polynomial, loses no treble.
    const { line, frames, gain } = delays[0];
    const wanted = frames + this.#excursion * this.#sine;
    const whole = Math.floor(wanted - 0.5);
    const fraction = wanted - whole;
    this.#interpolated =
      line.tap(whole + 1) +
      ((1 - fraction) / (1 + fraction)) * (line.tap(whole) - this.#interpolated) +
      TINY -
      TINY;

    const delayed = delays[1].read();
    delays[1].line.write(delays[0].diffuse(input, TANK_DIFFUSION[0], gain * this.#interpolated));
    this.#dulled = delayed + this.dulling * (this.#dulled - delayed) + TINY - TINY;
    delays[3].line.write(delays[2].diffuse(this.#dulled, TANK_DIFFUSION[1]));
  }

  clear(): void {
    for (const delay of this.delays) delay.clear();
    [this.#cosine, this.#sine, this.#interpolated, this.#dulled] = [1, 0, 0, 0];
  }
}

function sumOf(taps: Tap[]): number {
  let sum = 0;
  for (const { delay, frames, gain } of taps) sum += gain * delay.line.tap(frames);
  return sum;
}

/** A figure of eight of all-passes and delays, which is heard through seven taps a side. */
export class PlateTank implements Tank {
  left = 0;
  right = 0;
  readonly #diffusers: LossyDelay[];
  readonly #halves: Half[];
  readonly #taps: Tap[][];

  constructor(sampleRate: Hertz) {
    const scaled = (frames: Frames): Frames => Math.max(1, Math.round((frames * sampleRate) / DESIGN_RATE));
    this.#diffusers = INPUT_DIFFUSERS.map(([frames]) => new LossyDelay(scaled(frames)));
    this.#halves = HALVES.map((lengths, half) => new Half(lengths, SWEEP_RATES[half], sampleRate));
    this.#taps = OUTPUT_TAPS.map((taps) =>
      taps.map(([half, delay, frames, sign]) => ({
        delay: this.#halves[half].delays[delay],
        frames: scaled(frames),
        sign,
        gain: 0,
      })),
    );
  }

  tune(kept: number, dulling: number): void {
    let round = 1;
    for (const diffuser of this.#diffusers) diffuser.tune(kept);
    for (const half of this.#halves) {
      half.dulling = dulling;
      for (const delay of half.delays) {
        delay.tune(kept);
        round *= delay.gain;
      }
    }
    // Sound passes seven taps on each half of its way round, so this gives a long response an energy near 1.
    const level = Math.sqrt((1 - round) / OUTPUT_TAPS[0].length);
    for (const taps of this.#taps) for (const tap of taps) tap.gain = tap.sign * level * kept ** tap.frames;
  }

  step(left: number, right: number): void {
    let sample = (left + right) / 2;
    for (let index = 0; index < INPUT_DIFFUSERS.length; index++)
      sample = this.#diffusers[index].diffuse(sample, INPUT_DIFFUSERS[index][1]);
    const [first, second] = this.#halves;
    const intoSecond = sample + first.delays[3].read();
    first.step(sample + second.delays[3].read());
    second.step(intoSecond);
    this.left = sumOf(this.#taps[0]);
    this.right = sumOf(this.#taps[1]);
  }

  clear(): void {
    for (const part of [...this.#diffusers, ...this.#halves]) part.clear();
  }
}
