import { flushed } from './lanes';

function weighted(a: v128, ofA: v128, b: v128, ofB: v128): v128 {
  return f64x2.add(f64x2.mul(a, ofA), f64x2.mul(b, ofB));
}

/**
 * A state-variable filter, with its loop solved two frames ahead so that both take one step. `state` holds its
 * band and its low state in 64 bits. The result may lie where the input does, and is whole vectors long.
 */
export function filterBlock(
  result: usize,
  input: usize,
  count: i32,
  state: usize,
  gain: f64,
  damping: f64,
  ofLow: f64,
  ofBand: f64,
  ofHigh: f64,
): void {
  const keep = 1 / (1 + gain * (gain + damping));
  const first = gain * keep;
  const second = gain * first;
  // What the band state, the low state and the input add to both states in one frame, and to its output.
  const bandStep = f64x2(2 * keep - 1, 2 * first);
  const lowStep = f64x2(-2 * first, 1 - 2 * second);
  const inputStep = f64x2(2 * first, 2 * second);
  const band = ofBand - damping * ofHigh;
  const low = ofLow - ofHigh;
  const driven = band * first + low * second;
  const bandOut = band * keep + low * first;
  const lowOut = low - driven;
  const inputOut = ofHigh + driven;

  // The same over two frames.
  const bandSteps = weighted(f64x2.splat(2 * keep - 1), bandStep, f64x2.splat(2 * first), lowStep);
  const lowSteps = weighted(f64x2.splat(-2 * first), bandStep, f64x2.splat(1 - 2 * second), lowStep);
  const earlySteps = weighted(f64x2.splat(2 * first), bandStep, f64x2.splat(2 * second), lowStep);
  const bandOuts = f64x2(bandOut, bandOut * (2 * keep - 1) + lowOut * 2 * first);
  const lowOuts = f64x2(lowOut, bandOut * -2 * first + lowOut * (1 - 2 * second));
  const earlyOuts = f64x2(inputOut, bandOut * 2 * first + lowOut * 2 * second);
  const lateOuts = f64x2(0, inputOut);

  let states = v128.load(state);
  let at: usize = 0;
  if (count > 1)
    do {
      const inputs = f64x2.promote_low_f32x4(v128.load64_zero(input + at));
      const early = v128.shuffle<f64>(inputs, inputs, 0, 0);
      const late = v128.shuffle<f64>(inputs, inputs, 1, 1);
      const bands = v128.shuffle<f64>(states, states, 0, 0);
      const lows = v128.shuffle<f64>(states, states, 1, 1);
      states = f64x2.add(
        weighted(bands, bandSteps, lows, lowSteps),
        weighted(early, earlySteps, late, inputStep),
      );
      // Stored in each round, so that V8 counts their factors among what to keep out of the loop.
      v128.store(state, states);
      const outputs = f64x2.add(
        weighted(bands, bandOuts, lows, lowOuts),
        weighted(early, earlyOuts, late, lateOuts),
      );
      v128.store64_lane(result + at, f32x4.demote_f64x2_zero(outputs), 0);
    } while ((at += 8) + 4 < usize(count) * 4);

  if (count & 1) {
    const sample = f64(load<f32>(input + at));
    const bandState = load<f64>(state);
    const lowState = load<f64>(state, 8);
    store<f32>(result + at, f32(bandState * bandOut + lowState * lowOut + sample * inputOut));
    const carried = weighted(f64x2.splat(bandState), bandStep, f64x2.splat(lowState), lowStep);
    v128.store(state, f64x2.add(carried, f64x2.mul(f64x2.splat(sample), inputStep)));
  }
  at = 0;
  do v128.store(result + at, flushed(v128.load(result + at), f32x4.splat(1e-15)));
  while ((at += 16) < usize(count) * 4);
}
