import { flushed, multiplyAdd } from './lanes';

/**
 * A Schroeder all-pass, in place. `line` takes what goes into its delay, and `delayed` is what comes out before
 * its loss. If that lies in the same line, it is at least four frames earlier.
 */
export function diffuse(
  samples: usize,
  line: usize,
  delayed: usize,
  gain: f32,
  coefficient: f32,
  count: i32,
): void {
  const negligible = f32x4.splat(1e-15);
  const gains = f32x4.splat(gain);
  const coefficients = f32x4.splat(coefficient);
  let at: usize = 0;
  do {
    const old = f32x4.mul(v128.load(delayed + at), gains);
    const fed = flushed(f32x4.sub(v128.load(samples + at), f32x4.mul(old, coefficients)), negligible);
    v128.store(line + at, fed);
    v128.store(samples + at, flushed(multiplyAdd(old, fed, coefficients), negligible));
  } while ((at += 16) < usize(count) * 4);
}

/** Added to a recursion, it keeps that clear of denormals, and it is too small to pass a later cut. */
const FLOOR: f32 = 1e-20;

/** Four steps of y = input + factor · (the y before), as a parallel prefix. `before` ends with the last y. */
function recur(inputs: v128, factors: v128, before: v128): v128 {
  const zeros = f32x4.splat(0);
  const ones = f32x4.splat(1);
  const overTwo = multiplyAdd(inputs, factors, v128.shuffle<f32>(zeros, inputs, 3, 4, 5, 6));
  const twoFactors = f32x4.mul(factors, v128.shuffle<f32>(ones, factors, 3, 4, 5, 6));
  const overFour = multiplyAdd(overTwo, twoFactors, v128.shuffle<f64>(zeros, overTwo, 0, 2));
  const allFactors = f32x4.mul(twoFactors, v128.shuffle<f64>(ones, twoFactors, 0, 2));
  return multiplyAdd(overFour, allFactors, v128.shuffle<f32>(before, before, 3, 3, 3, 3));
}

/**
 * Reads a line at the `delays` in frames before or after each of its own, and returns the last result. An all-pass between
 * two taps delays by a fraction of a frame and, unlike a polynomial, loses no treble.
 */
export function readSwept(result: usize, line: usize, delays: usize, last: f32, count: i32): f32 {
  const half = f32x4.splat(0.5);
  const one = f32x4.splat(1);
  const floor = f32x4.splat(FLOOR);
  // Added to a whole number, it leaves that in the lowest bits.
  const shifter = f32x4.splat(12582912);
  let results = f32x4.splat(last);
  let at: usize = 0;
  do {
    const wanted = v128.load(delays + at);
    const wholes = f32x4.floor(f32x4.sub(wanted, half));
    const fractions = f32x4.sub(wanted, wholes);
    const weights = f32x4.div(f32x4.sub(one, fractions), f32x4.add(one, fractions));
    const backs = i32x4.shl(i32x4.sub(f32x4.add(wholes, shifter), shifter), 2);
    const early = v128.load64_lane(
      line + at - i32x4.extract_lane(backs, 1),
      v128.load64_zero(line + at - 4 - i32x4.extract_lane(backs, 0)),
      1,
    );
    const late = v128.load64_lane(
      line + at + 8 - i32x4.extract_lane(backs, 3),
      v128.load64_zero(line + at + 4 - i32x4.extract_lane(backs, 2)),
      1,
    );
    const older = f32x4.add(v128.shuffle<f32>(early, late, 0, 2, 4, 6), floor);
    const inputs = multiplyAdd(older, weights, v128.shuffle<f32>(early, late, 1, 3, 5, 7));
    v128.store(result + at, (results = recur(inputs, f32x4.neg(weights), results)));
  } while ((at += 16) < usize(count) * 4);
  return load<f32>(result + usize(count - 1) * 4);
}

/** A one-pole low-pass with a gain. Returns the last result. */
export function dull(result: usize, source: usize, gain: f32, pole: f32, last: f32, count: i32): f32 {
  // The fourth power of a smaller pole would bring `FLOOR` down among the denormals.
  const kept: f32 = pole < 1e-4 ? 0 : pole;
  const poles = f32x4.splat(kept);
  const shares = f32x4.splat(gain * (1 - kept));
  const floor = f32x4.splat(FLOOR);
  let results = f32x4.splat(last);
  let at: usize = 0;
  do {
    results = recur(multiplyAdd(floor, v128.load(source + at), shares), poles, results);
    v128.store(result + at, results);
  } while ((at += 16) < usize(count) * 4);
  return load<f32>(result + usize(count - 1) * 4);
}
