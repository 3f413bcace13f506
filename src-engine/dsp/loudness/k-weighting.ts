import type { Frames, Hertz } from '#engine/quantities.ts';

/** ITU-R BS.1770 gives its two filters at this rate alone, and asks for the same response at any other. */
const TABLE_RATE: Hertz = 48_000;
const SHELF: Biquad = {
  zeros: [1.53512485958697, -2.69169618940638, 1.19839281085285],
  poles: [1, -1.69065929318241, 0.73248077421585],
};
const HIGH_PASS: Biquad = { zeros: [1, -2, 1], poles: [1, -1.99004745483398, 0.99007225036621] };
const REFERENCE_TONE: Hertz = 1000;
const NEGLIGIBLE = 1e-30;

type Quadratic = readonly [number, number, number];

interface Biquad {
  zeros: Quadratic;
  poles: Quadratic;
}

function powerOf([c0, c1, c2]: Quadratic, cyclesPerFrame: number): number {
  const angle = 2 * Math.PI * cyclesPerFrame;
  return ((c0 + c2) * Math.cos(angle) + c1) ** 2 + ((c0 - c2) * Math.sin(angle)) ** 2;
}

/** Poles of a table, moved so that they ring for as long and at the same pitch. */
function polesAt([, a1, a2]: Quadratic, sampleRate: Hertz): Quadratic {
  const radius = Math.sqrt(a2) ** (TABLE_RATE / sampleRate);
  const angle = (Math.acos(-a1 / (2 * Math.sqrt(a2))) * TABLE_RATE) / sampleRate;
  return [1, -2 * radius * Math.cos(angle), radius * radius];
}

/** What zeros must give at a frequency, over those poles, to meet a table. Past its own top, a table is level. */
function powerNeeded(table: Biquad, poles: Quadratic, hertz: Hertz, sampleRate: Hertz): number {
  const inTable = Math.min(0.5, hertz / TABLE_RATE);
  return (powerOf(poles, hertz / sampleRate) * powerOf(table.zeros, inTable)) / powerOf(table.poles, inTable);
}

/**
 * A bilinear transform would bend the shelf at low rates. So its zeros are solved to meet the table at 0 Hz, at
 * `tone` and at half the rate. From 8 kHz up, it is then within 0.05 dB everywhere.
 */
function shelfAt(tone: Hertz, sampleRate: Hertz): Biquad {
  const poles = polesAt(SHELF.poles, sampleRate);
  const [bottom, middle, top] = [0, tone, sampleRate / 2].map((hertz) =>
    powerNeeded(SHELF, poles, hertz, sampleRate),
  );
  const angle = (2 * Math.PI * tone) / sampleRate;
  const b1 = (Math.sqrt(bottom) - Math.sqrt(top)) / 2;
  const sum = (Math.sqrt(bottom) + Math.sqrt(top)) / 2;
  const difference = Math.sqrt(middle - (sum * Math.cos(angle) + b1) ** 2) / Math.sin(angle);
  return { zeros: [(sum + difference) / 2, b1, (sum - difference) / 2], poles };
}

/** The ear's weighting of one channel: a shelf for the head, and a high-pass. */
export class KWeighting {
  readonly #coefficients: Float64Array;
  readonly #state = new Float64Array(4);

  constructor(sampleRate: Hertz) {
    const tone = Math.min(REFERENCE_TONE, sampleRate / 4);
    const { zeros, poles } = shelfAt(tone, sampleRate);
    const highPass = polesAt(HIGH_PASS.poles, sampleRate);

    const gain = Math.sqrt(
      powerNeeded(HIGH_PASS, highPass, tone, sampleRate) / powerOf(HIGH_PASS.zeros, tone / sampleRate),
    );
    this.#coefficients = Float64Array.of(
      ...zeros.map((b) => gain * b),
      ...poles.slice(1),
      ...highPass.slice(1),
    );
  }

  /** The sum of the squares of the weighted samples. */
  energyOf(samples: Float32Array, start: Frames, end: Frames): number {
    const c = this.#coefficients;
    const state = this.#state;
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
