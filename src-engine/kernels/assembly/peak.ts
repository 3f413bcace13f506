/**
 * The greatest magnitude among `count` floats, or NaN if any is NaN. Without their signs, floats sort as
 * their bits do, with infinity and then NaN above the rest.
 */
export function peakMagnitude(samples: usize, count: i32): f32 {
  const end = samples + usize(count) * 4;
  let lanes = f32x4.splat(0);
  for (; samples + 16 <= end; samples += 16) lanes = i32x4.max_s(lanes, f32x4.abs(v128.load(samples)));
  let bits = max(
    max(i32x4.extract_lane(lanes, 0), i32x4.extract_lane(lanes, 1)),
    max(i32x4.extract_lane(lanes, 2), i32x4.extract_lane(lanes, 3)),
  );
  for (; samples < end; samples += 4) bits = max(bits, load<i32>(samples) & 0x7fffffff);
  return reinterpret<f32>(bits);
}
