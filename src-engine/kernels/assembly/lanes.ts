/** [a0 + a1, a2 + a3, b0 + b1, b2 + b3] */
function addNeighbours(a: v128, b: v128): v128 {
  return f32x4.add(v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7));
}

/** The sums of four vectors' lanes, as one vector. */
export function sumEach(a: v128, b: v128, c: v128, d: v128): v128 {
  return addNeighbours(addNeighbours(a, b), addNeighbours(c, d));
}

export function sumLanes(lanes: v128): f32 {
  const pairs = addNeighbours(lanes, lanes);
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** Rounds twice: a fused instruction would give other bits on other processors. */
export function multiplyAdd(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

/** Zero for what is smaller than `negligible`. */
export function flushed(values: v128, negligible: v128): v128 {
  return v128.andnot(values, f32x4.lt(v128.and(values, i32x4.splat(0x7fffffff)), negligible));
}
