// Dot products with a filter whose weight lies in its middle. The length is a multiple of 8 floats.
//
// They add from both ends inwards, so the sums stay small until the last few terms and round far less
// than they would from left to right. Long filters are added in runs, for the same reason.
// Both functions add in the same order, and so agree to the bit.

const RUN_BYTES: usize = 32 * 16;

function productsAt(samples: usize, front: usize, back: usize, frontTaps: v128, backTaps: v128): v128 {
  return f32x4.add(
    f32x4.mul(v128.load(samples + front), frontTaps),
    f32x4.mul(v128.load(samples + back), backTaps),
  );
}

/** Of two vectors: [a0 + a1, a2 + a3, b0 + b1, b2 + b3]. */
function addNeighbours(a: v128, b: v128): v128 {
  return f32x4.add(v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7));
}

export function sumLanes(lanes: v128): f32 {
  const pairs = addNeighbours(lanes, lanes);
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

export function dotProduct(a: usize, b: usize, bytes: usize): f32 {
  const half = bytes >> 1;
  let total = f32x4.splat(0);
  let front: usize = 0;
  let back = bytes - 16;
  do {
    const runEnd = min(front + RUN_BYTES, half);
    let sum = f32x4.splat(0);
    do {
      sum = f32x4.add(sum, productsAt(b, front, back, v128.load(a + front), v128.load(a + back)));
      front += 16;
      back -= 16;
    } while (front < runEnd);
    total = f32x4.add(total, sum);
  } while (front < half);
  return sumLanes(total);
}

/** Of `shared` with four arrays that start `stride` bytes apart. Loading `shared` once is what saves time. */
export function fourDotProducts(shared: usize, first: usize, stride: usize, bytes: usize): v128 {
  const second = first + stride;
  const third = second + stride;
  const fourth = third + stride;
  const half = bytes >> 1;
  let total0 = f32x4.splat(0);
  let total1 = total0;
  let total2 = total0;
  let total3 = total0;
  let front: usize = 0;
  let back = bytes - 16;
  do {
    const runEnd = min(front + RUN_BYTES, half);
    let sum0 = f32x4.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    do {
      const frontTaps = v128.load(shared + front);
      const backTaps = v128.load(shared + back);
      sum0 = f32x4.add(sum0, productsAt(first, front, back, frontTaps, backTaps));
      sum1 = f32x4.add(sum1, productsAt(second, front, back, frontTaps, backTaps));
      sum2 = f32x4.add(sum2, productsAt(third, front, back, frontTaps, backTaps));
      sum3 = f32x4.add(sum3, productsAt(fourth, front, back, frontTaps, backTaps));
      front += 16;
      back -= 16;
    } while (front < runEnd);
    total0 = f32x4.add(total0, sum0);
    total1 = f32x4.add(total1, sum1);
    total2 = f32x4.add(total2, sum2);
    total3 = f32x4.add(total3, sum3);
  } while (front < half);
  return addNeighbours(addNeighbours(total0, total1), addNeighbours(total2, total3));
}
