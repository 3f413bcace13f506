import type { Kernels } from '#engine/kernels/generated/module.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import { kaiserSinc } from './kaiser-sinc.ts';
import { RateRatio } from './rate-ratio.ts';

// The low-pass, in frames and cycles per frame of the lower rate. It is flat within 0.005 dB up to 4/9 of
// that rate (19.6 kHz at 44.1 kHz), and 138 dB down from half of it on.
const WIDTH: Frames = 148;
const CUTOFF = 0.4688;
const KAISER_BETA = 14.4;

const MAX_EXACT_TABLE_FLOATS = 1 << 19;
/** Beyond this ratio, the exact kernel's sums grow long enough for their rounding to near -135 dB. */
const MAX_EXACT_STRETCH = 24;
/** Cubic interpolation between this many rows per frame of the lower rate errs by under -160 dB. */
const DIVISIONS_PER_FRAME = 128;
export const LANES = 4;

/** The low-pass between two rates, sampled at the phases and in the order that one kernel wants. */
export interface PhaseTable {
  /** The kernel works in steps, each of which makes this many frames from one window of input. */
  framesPerStep: Frames;
  /** Of steps to frames of input. */
  ratio: RateRatio;
  /** The length of the window, and how much of it lies before the step's first frame. */
  taps: Frames;
  tapsBefore: Frames;
  floats: number;
  fill(table: Float32Array): void;
  /** The arrays are given as byte offsets. */
  run(kernels: Kernels, output: number, steps: number, input: number, phase: number, table: number): void;
}

interface LowPass {
  /** How many frames of input make one of the lower rate. */
  stretch: number;
  /** Frames on either side of the centre, rounded up. */
  reach: Frames;
  responseAt(time: number): number;
}

/** A table of every phase is six times faster, and serves the usual rates. The other serves any. */
export function choosePhaseTable(fromRate: Hertz, toRate: Hertz): PhaseTable {
  const stretch = Math.max(1, fromRate / toRate);
  const responseAt = kaiserSinc(CUTOFF / stretch, WIDTH * stretch, KAISER_BETA);
  const lowPass = { stretch, reach: Math.ceil((WIDTH * stretch) / 2), responseAt };
  const exact = exactTable(fromRate, toRate, lowPass);
  if (exact.floats <= MAX_EXACT_TABLE_FLOATS && stretch <= MAX_EXACT_STRETCH) return exact;
  return interpolatedTable(fromRate, toRate, lowPass);
}

/** The kernels take a vector from each half of the window. */
function toWholeVectorPairs(taps: number): number {
  return Math.ceil(taps / (2 * LANES)) * 2 * LANES;
}

function exactTable(fromRate: Hertz, toRate: Hertz, lowPass: LowPass): PhaseTable {
  const ratio = new RateRatio(fromRate * LANES, toRate);
  const frameSpacing = fromRate / toRate;
  const taps = toWholeVectorPairs(2 * lowPass.reach + (LANES - 1) * frameSpacing);
  const tapsBefore = lowPass.reach - 1;
  return {
    framesPerStep: LANES,
    ratio,
    taps,
    tapsBefore,
    floats: ratio.up * LANES * taps,
    fill(table) {
      let index = 0;
      for (let phase = 0; phase < ratio.up; phase++) {
        for (let done = 0; done < taps; done += LANES) {
          const firstTap = done < taps / 2 ? done : taps - LANES - (done - taps / 2);
          for (let frame = 0; frame < LANES; frame++) {
            const time = firstTap - (tapsBefore + phase / ratio.up + frame * frameSpacing);
            for (let lane = 0; lane < LANES; lane++) table[index++] = lowPass.responseAt(time + lane);
          }
        }
      }
    },
    run: (kernels, output, steps, input, phase, table) =>
      kernels.filterExactPhases(output, steps, input, phase, ratio.up, ratio.down, table, taps),
  };
}

function interpolatedTable(fromRate: Hertz, toRate: Hertz, lowPass: LowPass): PhaseTable {
  const ratio = new RateRatio(fromRate, toRate);
  const { up, down } = ratio;
  const taps = toWholeVectorPairs(2 * lowPass.reach);
  const tapsBefore = taps / 2 - 1;
  const divisions = Math.ceil(DIVISIONS_PER_FRAME / lowPass.stretch);
  const rows = divisions + 3;
  return {
    framesPerStep: 1,
    ratio,
    taps,
    tapsBefore,
    floats: rows * taps,
    fill(table) {
      for (let row = 0; row < rows; row++) {
        const centre = tapsBefore + (row - 1) / divisions;
        for (let tap = 0; tap < taps; tap++) table[row * taps + tap] = lowPass.responseAt(tap - centre);
      }
    },
    run: (kernels, output, steps, input, phase, table) =>
      kernels.filterInterpolatedPhases(output, steps, input, phase, up, down, table, taps, divisions),
  };
}
