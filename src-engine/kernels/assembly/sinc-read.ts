import { multiplyAdd, sumEach } from './lanes';

/** One bit of a place that has 32 for its fraction. */
const BIT: f64 = 1.0 / 4294967296;

function filterAt(input: usize, place: i64, table: usize, rowBytes: usize, phases: i32, share: v128): v128 {
  let samples = input + usize(place >> 32) * 4;
  let row = table + usize((i64(u32(place)) * phases) >> 32) * rowBytes;
  const end = row + rowBytes;
  let sum = f32x4.splat(0);
  do {
    const first = f32x4.mul(v128.load(samples), multiplyAdd(v128.load(row), share, v128.load(row, 16)));
    const second = f32x4.mul(
      v128.load(samples, 16),
      multiplyAdd(v128.load(row, 32), share, v128.load(row, 48)),
    );
    sum = f32x4.add(sum, f32x4.add(first, second));
    samples += 32;
  } while ((row += 64) < end);
  return sum;
}

/**
 * Reads `count` samples from between those of `input`, from `position` on and `step` apart. For each of
 * `phases` fractions of a frame, `table` has `taps` coefficients in vectors, and after each vector its distance to
 * the next phase's. `taps` is a multiple of 8. It makes whole vectors, and so reads up to three steps further.
 */
export function readBetween(
  output: usize,
  count: i32,
  input: usize,
  position: f64,
  step: f64,
  table: usize,
  taps: i32,
  phases: i32,
): void {
  const rowBytes = usize(taps) * 8;
  const stride = i64(nearest(step / BIT));
  const shareOfBit = f32x4.splat(f32(2 * BIT));
  const fractions = i32x4(0, i32(stride), i32(2 * stride), i32(3 * stride));
  let place = i64(nearest(position / BIT));
  let at: usize = 0;
  do {
    const scaled = i32x4.mul(i32x4.add(i32x4.splat(i32(place)), fractions), i32x4.splat(phases));
    const shares = f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(scaled, 1)), shareOfBit);
    const sum0 = filterAt(
      input,
      place,
      table,
      rowBytes,
      phases,
      v128.shuffle<f32>(shares, shares, 0, 0, 0, 0),
    );
    const sum1 = filterAt(
      input,
      place + stride,
      table,
      rowBytes,
      phases,
      v128.shuffle<f32>(shares, shares, 1, 1, 1, 1),
    );
    const sum2 = filterAt(
      input,
      place + 2 * stride,
      table,
      rowBytes,
      phases,
      v128.shuffle<f32>(shares, shares, 2, 2, 2, 2),
    );
    const sum3 = filterAt(
      input,
      place + 3 * stride,
      table,
      rowBytes,
      phases,
      v128.shuffle<f32>(shares, shares, 3, 3, 3, 3),
    );
    place += 4 * stride;
    v128.store(output + at, sumEach(sum0, sum1, sum2, sum3));
  } while ((at += 16) < usize(count) * 4);
}
