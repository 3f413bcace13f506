// Each works on whole vectors, so up to three floats past `count` are read and written too.

export function addArrays(result: usize, a: usize, b: usize, count: i32): void {
  for (let at: usize = 0; at < usize(count) * 4; at += 16)
    v128.store(result + at, f32x4.add(v128.load(a + at), v128.load(b + at)));
}

export function multiplyArrays(result: usize, a: usize, b: usize, count: i32): void {
  for (let at: usize = 0; at < usize(count) * 4; at += 16)
    v128.store(result + at, f32x4.mul(v128.load(a + at), v128.load(b + at)));
}

export function addScaledArray(result: usize, a: usize, b: usize, gainOfB: f32, count: i32): void {
  const gains = f32x4.splat(gainOfB);
  for (let at: usize = 0; at < usize(count) * 4; at += 16)
    v128.store(result + at, f32x4.add(v128.load(a + at), f32x4.mul(v128.load(b + at), gains)));
}

export function scaleArray(result: usize, source: usize, gain: f32, offset: f32, count: i32): void {
  const gains = f32x4.splat(gain);
  const offsets = f32x4.splat(offset);
  for (let at: usize = 0; at < usize(count) * 4; at += 16)
    v128.store(result + at, f32x4.add(f32x4.mul(v128.load(source + at), gains), offsets));
}

export function clampArray(result: usize, source: usize, least: f32, most: f32, count: i32): void {
  const floors = f32x4.splat(least);
  const ceilings = f32x4.splat(most);
  for (let at: usize = 0; at < usize(count) * 4; at += 16)
    v128.store(result + at, f32x4.pmin(f32x4.pmax(v128.load(source + at), floors), ceilings));
}
