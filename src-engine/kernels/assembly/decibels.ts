import { multiplyAdd } from './lanes';

/** The gains of so many decibels less, from -700 to 700, as a whole power of two times Taylor's series of the rest. */
export function gainsOfReductions(result: usize, decibels: usize, count: i32): void {
  const octavesPerDecibel = f32x4.splat(f32(-Math.LN10 / Math.LN2 / 20));
  // Added to a number, it leaves the nearest whole one in the lowest bits.
  const shifter = f32x4.splat(12582912);
  const zeroth = f32x4.splat(1);
  const first = f32x4.splat(0.6931471806);
  const second = f32x4.splat(0.240226507);
  const third = f32x4.splat(0.0555041087);
  const fourth = f32x4.splat(0.0096181291);
  const fifth = f32x4.splat(0.0013333558);
  const sixth = f32x4.splat(0.0001540353);
  let at: usize = 0;
  do {
    const octaves = f32x4.mul(v128.load(decibels + at), octavesPerDecibel);
    const shifted = f32x4.add(octaves, shifter);
    const rest = f32x4.sub(octaves, f32x4.sub(shifted, shifter));
    let sum = multiplyAdd(fifth, rest, sixth);
    sum = multiplyAdd(fourth, rest, sum);
    sum = multiplyAdd(third, rest, sum);
    sum = multiplyAdd(second, rest, sum);
    sum = multiplyAdd(first, rest, sum);
    v128.store(result + at, i32x4.add(multiplyAdd(zeroth, rest, sum), i32x4.shl(shifted, 23)));
  } while ((at += 16) < usize(count) * 4);
}

/**
 * `perDecade` times the common logarithm of each value, or of `least` if that is more. It is the exponent, and the
 * series of the inverse hyperbolic tangent for what is left, which lies within half an octave of 1.
 */
export function decibelsOf(result: usize, values: usize, perDecade: f32, least: f32, count: i32): void {
  const floors = f32x4.splat(least);
  const ones = f32x4.splat(1);
  const rootOfHalf = f32x4.splat(f32(Math.SQRT1_2));
  const perOctave = f32x4.splat(perDecade * f32(Math.LN2 / Math.LN10));
  const scale = perDecade * f32(2 / Math.LN10);
  const first = f32x4.splat(scale);
  const third = f32x4.splat(scale / 3);
  const fifth = f32x4.splat(scale / 5);
  const seventh = f32x4.splat(scale / 7);
  let at: usize = 0;
  do {
    const value = f32x4.pmax(floors, v128.load(values + at));
    const octaves = i32x4.shr_s(i32x4.sub(value, rootOfHalf), 23);
    const rest = i32x4.sub(value, i32x4.shl(octaves, 23));
    const tangent = f32x4.div(f32x4.sub(rest, ones), f32x4.add(rest, ones));
    const square = f32x4.mul(tangent, tangent);
    const series = multiplyAdd(
      first,
      square,
      multiplyAdd(third, square, multiplyAdd(fifth, square, seventh)),
    );
    v128.store(
      result + at,
      multiplyAdd(f32x4.mul(series, tangent), f32x4.convert_i32x4_s(octaves), perOctave),
    );
  } while ((at += 16) < usize(count) * 4);
}
