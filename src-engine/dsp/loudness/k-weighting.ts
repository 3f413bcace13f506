import type { Frames, Hertz } from '#engine/quantities.ts';

/** The analogue filters whose bilinear transforms at 48 kHz are the two tables of ITU-R BS.1770. */
const SHELF = {
  hertz: 1681.974450955533,
  q: 0.7071752369554196,
  decibels: 3.999843853973347,
  midway: 0.4996667741545416,
};
const HIGH_PASS = { hertz: 38.13547087602444, q: 0.5003270373238773 };
const NEGLIGIBLE = 1e-30;

function polesOf(
  { hertz, q }: { hertz: Hertz; q: number },
  sampleRate: Hertz,
): { k: number; a0: number; a1: number; a2: number } {
  const k = Math.tan(Math.PI * Math.min(0.49, hertz / sampleRate));
  const a0 = 1 + k / q + k * k;
  return { k, a0, a1: (2 * (k * k - 1)) / a0, a2: (1 - k / q + k * k) / a0 };
}

/** The ear's weighting of one channel: a shelf for the head, and a high-pass. */
export class KWeighting {
  readonly #coefficients: Float64Array;
  readonly #state = new Float64Array(4);

  constructor(sampleRate: Hertz) {
    const [{ k, a0, a1, a2 }, highPass] = [polesOf(SHELF, sampleRate), polesOf(HIGH_PASS, sampleRate)];
    const high = 10 ** (SHELF.decibels / 20);
    const band = (high ** SHELF.midway * k) / SHELF.q;
    // The table leaves the high-pass with a gain a little over 1, which is kept at every rate.
    const gain = polesOf(HIGH_PASS, 48_000).a0 / highPass.a0;
    const zeros = [high + band + k * k, 2 * (k * k - high), high - band + k * k].map((b) => (gain * b) / a0);
    this.#coefficients = Float64Array.of(...zeros, a1, a2, highPass.a1, highPass.a2);
  }

  /** The sum of the squares of the weighted samples. */
  energyOf(samples: Float32Array, start: Frames, end: Frames): number {
    const [c, state] = [this.#coefficients, this.#state];
    const b0 = c[0],
      b1 = c[1],
      b2 = c[2],
      a1 = c[3],
      a2 = c[4],
      h1 = c[5],
      h2 = c[6];
    let s0 = state[0],
      s1 = state[1],
      s2 = state[2],
      s3 = state[3];
    let energy = 0;
    for (let frame = start; frame < end; frame++) {
      const input = samples[frame];
      const shelved = b0 * input + s0;
      s0 = b1 * input - a1 * shelved + s1;
      s1 = b2 * input - a2 * shelved;
      const output = shelved + s2;
      s2 = s3 - 2 * shelved - h1 * output;
      s3 = shelved - h2 * output;
      energy += output * output;
    }
    state[0] = s0;
    state[1] = s1;
    state[2] = s2;
    state[3] = s3;
    if (!(energy > NEGLIGIBLE && energy < Infinity)) state.fill(0);
    return energy < Infinity ? energy : 0;
  }
}
