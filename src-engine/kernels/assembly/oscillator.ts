import { multiplyAdd } from './lanes';

// Phases are in cycles. They are summed in 64 bits, and stored from -0.5 to 0.5 where 32 bits are finest.

function fractionOf(cycles: v128): v128 {
  return f32x4.demote_f64x2_zero(f64x2.sub(cycles, f64x2.nearest(cycles)));
}

/** The phases of a steady frequency. */
export function rampPhases(phases: usize, start: f64, step: f64, count: i32): void {
  const stride = f64x2.splat(4 * step);
  let low = f64x2(start, start + step);
  let high = f64x2(start + 2 * step, start + 3 * step);
  for (let at: usize = 0; at < usize(count) * 4; at += 16) {
    v128.store(phases + at, v128.shuffle<f32>(fractionOf(low), fractionOf(high), 0, 1, 4, 5));
    low = f64x2.add(low, stride);
    high = f64x2.add(high, stride);
  }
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
  let phase = start;
  let stepBefore = hertzBefore * secondsPerFrame;
  for (let at: usize = 0; at < usize(count) * 4; at += 4) {
    const step = f64(load<f32>(hertz + at)) * secondsPerFrame;
    const corrected = phase + (step - stepBefore) * (1.0 / 24);
    store<f32>(phases + at, f32(corrected - nearest(corrected)));
    phase += step;
    stepBefore = step;
  }
  return phase;
}

/** Folds each phase into a quarter cycle, where Taylor's series to the 11th power errs by under 10⁻⁷. */
export function sineOfPhases(result: usize, phases: usize, count: i32): void {
  const signBit = i32x4.splat(0x80000000);
  for (let at: usize = 0; at < usize(count) * 4; at += 16) {
    const cycles = v128.load(phases + at);
    const wrapped = f32x4.sub(cycles, f32x4.nearest(cycles));
    const size = f32x4.abs(wrapped);
    const folded = f32x4.pmin(size, f32x4.sub(f32x4.splat(0.5), size));
    const square = f32x4.mul(folded, folded);
    let sum = multiplyAdd(f32x4.splat(42.05869394), square, f32x4.splat(-15.09464258));
    sum = multiplyAdd(f32x4.splat(-76.70585975), square, sum);
    sum = multiplyAdd(f32x4.splat(81.60524928), square, sum);
    sum = multiplyAdd(f32x4.splat(-41.34170224), square, sum);
    sum = multiplyAdd(f32x4.splat(6.283185307), square, sum);
    v128.store(result + at, v128.xor(f32x4.mul(sum, folded), v128.and(wrapped, signBit)));
  }
}
