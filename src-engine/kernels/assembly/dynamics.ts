/** A gain that is this close to its target, in decibels, has arrived. */
const ARRIVED: f64 = 1e-6;

/**
 * The greatest magnitude of either side so far, beginning with `recent`, and never under `earlier`.
 * Returns what `recent` has become. It writes `count` floats, and no more.
 */
export function holdPeaks(
  result: usize,
  left: usize,
  right: usize,
  recent: f32,
  earlier: f32,
  count: i32,
): f32 {
  // Without their signs, floats sort as their bits do.
  let peak = reinterpret<i32>(recent);
  let at: usize = 0;
  do {
    peak = max(peak, max(load<i32>(left + at) & 0x7fffffff, load<i32>(right + at) & 0x7fffffff));
    store<i32>(result + at, max(peak, reinterpret<i32>(earlier)));
  } while ((at += 4) < usize(count) * 4);
  return reinterpret<f32>(peak);
}

/** Turns levels into what a compressor takes off them. `slope` is 1 - 1 / ratio. */
export function compressLevels(
  result: usize,
  levels: usize,
  threshold: f32,
  slope: f32,
  knee: f32,
  count: i32,
): void {
  const zeros = f32x4.splat(0);
  const starts = f32x4.splat(threshold - knee / 2);
  const knees = f32x4.splat(knee);
  const bends = f32x4.splat(knee > 1e-6 ? 0.5 / knee : 0);
  const slopes = f32x4.splat(slope);
  let at: usize = 0;
  do {
    const past = f32x4.pmax(f32x4.sub(v128.load(levels + at), starts), zeros);
    const within = f32x4.pmin(past, knees);
    const excess = f32x4.add(f32x4.sub(past, within), f32x4.mul(f32x4.mul(within, within), bends));
    v128.store(result + at, f32x4.mul(excess, slopes));
  } while ((at += 16) < usize(count) * 4);
}

/** In place: from `last`, each frame goes a share of the way to its target, one share upwards and another down. */
export function followTargets(values: usize, rising: usize, falling: usize, last: f64, count: i32): f64 {
  let at: usize = 0;
  do {
    const target = f64(load<f32>(values + at));
    if (target - ARRIVED > last) last = towards(last, target, load<f32>(rising + at));
    else if (target + ARRIVED < last) last = towards(last, target, load<f32>(falling + at));
    else last = target;
    store<f32>(values + at, f32(last));
  } while ((at += 4) < usize(count) * 4);
  return last;
}

/** In this form only two operations wait for the frame before. */
function towards(from: f64, to: f64, share: f64): f64 {
  return from * (1 - share) + to * share;
}
