import { multiplyAdd } from './lanes';

// Phases are in cycles, and are stored from -0.5 to 0.5 where 32 bits are finest. Within a block they are
// summed as integers of 2³² a cycle, which wrap by themselves. From block to block they keep 64 bits.

const CYCLES_PER_UNIT: f32 = 1.0 / 4294967296;
/** Added to a number of cycles, it leaves their fraction as such an integer in the lower half of the sum. */
const SHIFTER: f64 = 1572864;

function unitsOf(cycles: f64): i32 {
  return i32(reinterpret<i64>(cycles - nearest(cycles) + SHIFTER));
}

/** The same with 64 bits for the cycle, so that the size of the blocks makes no difference. */
function longUnitsOf(cycles: f64): i64 {
  return i64((cycles - nearest(cycles)) * 4294967296.0 * 2147483648.0) << 1;
}

/** The phases of a steady frequency. */
export function rampPhases(phases: usize, start: f64, step: f64, count: i32): void {
  const stride = longUnitsOf(step);
  const first = longUnitsOf(start) + 0x80000000;
  let low = i64x2(first - 4 * stride, first - 3 * stride);
  let high = i64x2(first - 2 * stride, first - stride);
  let at: usize = 0;
  do {
    low = i64x2.add(low, i64x2.splat(4 * stride));
    high = i64x2.add(high, i64x2.splat(4 * stride));
    const units = f32x4.convert_i32x4_s(v128.shuffle<i32>(low, high, 1, 3, 5, 7));
    v128.store(phases + at, f32x4.mul(units, f32x4.splat(CYCLES_PER_UNIT)));
  } while ((at += 16) < usize(count) * 4);
}

/**
 * Integrates a frequency, and returns the phase that follows. A plain sum overstates the deviation that a
 * modulator at ω radians a frame causes by ω²/24. The Euler-Maclaurin term takes that away.
 */
export function integratePhases(
  phases: usize,
  hertz: usize,
  start: f64,
  hertzBefore: f64,
  secondsPerFrame: f64,
  count: i32,
): f64 {
  const scale = f32x4.splat(CYCLES_PER_UNIT);
  const shifter = f64x2.splat(SHIFTER);
  const seconds = f64x2.splat(secondsPerFrame);
  const correction = f32x4.splat(f32(secondsPerFrame / 24));
  const zero = f32x4.splat(0);
  let units = i32x4.splat(unitsOf(start));
  let previous = f32x4.splat(f32(hertzBefore));
  let sum = zero;
  const end = usize(count) * 4;
  let at: usize = 0;
  do {
    const present = v128.load(hertz + at);
    const low = f64x2.mul(f64x2.promote_low_f32x4(present), seconds);
    const high = f64x2.mul(f64x2.promote_low_f32x4(v128.load64_zero(hertz + at, 8)), seconds);
    const steps = v128.shuffle<i32>(f64x2.add(low, shifter), f64x2.add(high, shifter), 0, 2, 4, 6);
    const pairs = i32x4.add(steps, v128.shuffle<i32>(zero, steps, 3, 4, 5, 6));
    const sums = i32x4.add(pairs, v128.shuffle<i32>(zero, pairs, 2, 3, 4, 5));
    const plain = f32x4.convert_i32x4_s(i32x4.add(units, i32x4.sub(sums, steps)));
    const rises = f32x4.sub(present, v128.shuffle<f32>(previous, present, 3, 4, 5, 6));
    const corrected = multiplyAdd(f32x4.mul(plain, scale), rises, correction);
    v128.store(phases + at, f32x4.sub(corrected, f32x4.nearest(corrected)));
    units = i32x4.add(units, v128.shuffle<i32>(sums, sums, 3, 3, 3, 3));
    previous = present;
    if (at + 16 <= end) sum = f64x2.add(sum, f64x2.add(low, high));
  } while ((at += 16) < end);
  let phase = start + f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
  for (at = end & ~15; at < end; at += 4) phase += f64(load<f32>(hertz + at)) * secondsPerFrame;
  return phase;
}

/** Folds each phase into the half cycle around 0, where this minimax polynomial errs by 3.4·10⁻⁹ before rounding. */
export function sineOfPhases(result: usize, phases: usize, amplitude: f32, count: i32): void {
  const gain = f32x4.splat(amplitude);
  let at: usize = 0;
  do {
    const cycles = v128.load(phases + at);
    const wrapped = f32x4.sub(cycles, f32x4.nearest(cycles));
    const lowered = f32x4.pmin(wrapped, f32x4.sub(f32x4.splat(0.5), wrapped));
    const folded = f32x4.pmax(lowered, f32x4.sub(f32x4.splat(-0.5), wrapped));
    const square = f32x4.mul(folded, folded);
    let sum = multiplyAdd(f32x4.splat(-76.54978199), square, f32x4.splat(39.5367036));
    sum = multiplyAdd(f32x4.splat(81.60100406), square, sum);
    sum = multiplyAdd(f32x4.splat(-41.34165503), square, sum);
    sum = multiplyAdd(f32x4.splat(6.28318516), square, sum);
    v128.store(result + at, f32x4.mul(f32x4.mul(sum, folded), gain));
  } while ((at += 16) < usize(count) * 4);
}
