import { multiplyAdd, sumLanes } from './lanes';

/**
 * Reads `count` samples from between those of `input`, from `position` on and `step` apart. For each of
 * `phases` fractions of a frame, `table` has `taps` coefficients and then their distances to the next phase's.
 * `taps` is a multiple of 8.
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
  const rowBytes = usize(taps) * 4;
  for (let frame = 0; frame < count; frame++) {
    const place = position + step * f64(frame);
    const whole = i32(place);
    const scaled = (place - f64(whole)) * f64(phases);
    const phase = i32(scaled);
    const share = f32x4.splat(f32(scaled - f64(phase)));
    const row = table + usize(phase) * 2 * rowBytes;
    const samples = input + usize(whole) * 4;
    let even = f32x4.splat(0);
    let odd = f32x4.splat(0);
    for (let at: usize = 0; at < rowBytes; at += 32) {
      even = multiplyAdd(
        even,
        v128.load(samples + at),
        multiplyAdd(v128.load(row + at), share, v128.load(row + rowBytes + at)),
      );
      odd = multiplyAdd(
        odd,
        v128.load(samples + at, 16),
        multiplyAdd(v128.load(row + at, 16), share, v128.load(row + rowBytes + at, 16)),
      );
    }
    store<f32>(output + usize(frame) * 4, sumLanes(f32x4.add(even, odd)));
  }
}
