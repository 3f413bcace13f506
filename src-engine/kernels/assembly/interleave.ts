// `count` is that of the pairs. Each works on whole vectors, so up to three more are read and written.

export function splitPairs(first: usize, second: usize, pairs: usize, count: i32): void {
  let at: usize = 0;
  do {
    const early = v128.load(pairs + at * 2);
    const late = v128.load(pairs + at * 2, 16);
    v128.store(first + at, v128.shuffle<f32>(early, late, 0, 2, 4, 6));
    v128.store(second + at, v128.shuffle<f32>(early, late, 1, 3, 5, 7));
  } while ((at += 16) < usize(count) * 4);
}

export function joinPairs(pairs: usize, first: usize, second: usize, count: i32): void {
  let at: usize = 0;
  do {
    const a = v128.load(first + at);
    const b = v128.load(second + at);
    v128.store(pairs + at * 2, v128.shuffle<f32>(a, b, 0, 4, 1, 5));
    v128.store(pairs + at * 2, v128.shuffle<f32>(a, b, 2, 6, 3, 7), 16);
  } while ((at += 16) < usize(count) * 4);
}

/** From 16-bit integers to floats with full scale at 1. */
export function splitIntegerPairs(first: usize, second: usize, pairs: usize, count: i32): void {
  const scale = f32x4.splat(1.0 / 32768);
  let at: usize = 0;
  do {
    const words = v128.load(pairs + at);
    v128.store(first + at, f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(words, 16), 16)), scale));
    v128.store(second + at, f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_s(words, 16)), scale));
  } while ((at += 16) < usize(count) * 4);
}
