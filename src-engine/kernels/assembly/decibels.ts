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
