// Each works on whole vectors, so up to three floats past `count` are read and written too.

export function addArrays(result: usize, a: usize, b: usize, count: i32): void {
  let at: usize = 0;
  do {
    v128.store(result + at, f32x4.add(v128.load(a + at), v128.load(b + at)));
  } while ((at += 16) < usize(count) * 4);
}

export function multiplyArrays(result: usize, a: usize, b: usize, count: i32): void {
  let at: usize = 0;
  do {
    v128.store(result + at, f32x4.mul(v128.load(a + at), v128.load(b + at)));
  } while ((at += 16) < usize(count) * 4);
}

export function addScaledArray(result: usize, a: usize, b: usize, gainOfB: f32, count: i32): void {
  const gains = f32x4.splat(gainOfB);
  let at: usize = 0;
  do {
    v128.store(result + at, f32x4.add(v128.load(a + at), f32x4.mul(v128.load(b + at), gains)));
  } while ((at += 16) < usize(count) * 4);
}

export function scaleArray(result: usize, source: usize, gain: f32, offset: f32, count: i32): void {
  const gains = f32x4.splat(gain);
  const offsets = f32x4.splat(offset);
  let at: usize = 0;
  do {
    v128.store(result + at, f32x4.add(f32x4.mul(v128.load(source + at), gains), offsets));
  } while ((at += 16) < usize(count) * 4);
}

export function clampArray(result: usize, source: usize, least: f32, most: f32, count: i32): void {
  const floors = f32x4.splat(least);
  const ceilings = f32x4.splat(most);
  let at: usize = 0;
  do {
    v128.store(result + at, f32x4.pmin(f32x4.pmax(v128.load(source + at), floors), ceilings));
  } while ((at += 16) < usize(count) * 4);
}

/** Adds to `count` floats, and no more. The gain is `gain` for the first, and rises by `step` for each. */
export function addRampedArray(target: usize, source: usize, gain: f32, step: f32, count: i32): void {
  const end = usize(count) * 4;
  let gains = f32x4(gain - 4 * step, gain - 3 * step, gain - 2 * step, gain - step);
  let at: usize = 0;
  if (count >= 4)
    do {
      gains = f32x4.add(gains, f32x4.splat(4 * step));
      v128.store(target + at, f32x4.add(v128.load(target + at), f32x4.mul(v128.load(source + at), gains)));
    } while ((at += 16) + 16 <= end);
  for (; at < end; at += 4)
    store<f32>(target + at, load<f32>(target + at) + load<f32>(source + at) * (gain + f32(at / 4) * step));
}
