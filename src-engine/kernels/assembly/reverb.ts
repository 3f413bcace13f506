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

/**
 * Reads a line at the `delays` in frames before or after each of its own, and returns the last result. An all-pass between
 * two taps delays by a fraction of a frame and, unlike a polynomial, loses no treble. `delays` is overwritten.
 */
export function readSwept(result: usize, line: usize, delays: usize, last: f32, count: i32): f32 {
  const half = f32x4.splat(0.5);
  const one = f32x4.splat(1);
  const floor = f32x4.splat(FLOOR);
  // Added to a whole number, it leaves that in the lowest bits.
  const shifter = f32x4.splat(12582912);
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
    v128.store(result + at, multiplyAdd(older, weights, v128.shuffle<f32>(early, late, 1, 3, 5, 7)));
    v128.store(delays + at, weights);
  } while ((at += 16) < usize(count) * 4);
  at = 0;
  do {
    last = load<f32>(result + at) - load<f32>(delays + at) * last;
    store<f32>(result + at, last);
  } while ((at += 4) < usize(count) * 4);
  return last;
}

/** A one-pole low-pass with a gain. Returns the last result. */
export function dull(result: usize, source: usize, gain: f32, pole: f32, last: f32, count: i32): f32 {
  const share = gain * (1 - pole);
  let at: usize = 0;
  do {
    last = load<f32>(source + at) * share + FLOOR + pole * last;
    store<f32>(result + at, last);
  } while ((at += 4) < usize(count) * 4);
  return last;
}
