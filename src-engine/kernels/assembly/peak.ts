function highest(a: v128, b: v128): v128 {
  return i32x4.max_s(a, b);
}

/**
 * The greatest magnitude among `count` floats, or NaN if any is NaN. Without their signs, floats sort as
 * their bits do, with infinity and then NaN above the rest.
 */
export function peakMagnitude(samples: usize, count: i32): f32 {
  const end = samples + usize(count) * 4;
  const mask = i32x4.splat(0x7fffffff);
  let lanes = f32x4.splat(0);
  if (count >= 16)
    do {
      const early = highest(v128.and(v128.load(samples), mask), v128.and(v128.load(samples, 16), mask));
      const late = highest(v128.and(v128.load(samples, 32), mask), v128.and(v128.load(samples, 48), mask));
      lanes = highest(lanes, highest(early, late));
    } while ((samples += 64) + 64 <= end);
  lanes = highest(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  let bits = max(i32x4.extract_lane(lanes, 0), i32x4.extract_lane(lanes, 1));
  for (; samples < end; samples += 4) bits = max(bits, load<i32>(samples) & 0x7fffffff);
  return reinterpret<f32>(bits);
}
