import { flushed } from './lanes';

function weighted(a: v128, ofA: v128, b: v128, ofB: v128): v128 {
  return f64x2.add(f64x2.mul(a, ofA), f64x2.mul(b, ofB));
}

function firstOf(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 0, 0);
}

function secondOf(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 1);
}

/** A matrix, given as its two columns, times a pair. */
function transformed(pair: v128, ofFirst: v128, ofSecond: v128): v128 {
  return weighted(firstOf(pair), ofFirst, secondOf(pair), ofSecond);
}

/**
 * A state-variable filter, with its loop solved four frames ahead so that they take one step. `state` holds its
 * band and its low state in 64 bits. The result may lie where the input does.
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
  // What the band state, the low state and the input add to both states, so many frames later.
  const band1 = f64x2(2 * keep - 1, 2 * first);
  const low1 = f64x2(-2 * first, 1 - 2 * second);
  const input1 = f64x2(2 * first, 2 * second);
  const band2 = transformed(band1, band1, low1);
  const low2 = transformed(low1, band1, low1);
  const input2 = transformed(input1, band1, low1);
  const band4 = transformed(band2, band2, low2);
  const low4 = transformed(low2, band2, low2);
  const input3 = transformed(input1, band2, low2);
  const input4 = transformed(input2, band2, low2);

  // What they add to the output: at once, in the first two frames, and in the two after.
  const band = ofBand - damping * ofHigh;
  const low = ofLow - ofHigh;
  const driven = band * first + low * second;
  const bandOut = band * keep + low * first;
  const lowOut = low - driven;
  const inputOut = ofHigh + driven;
  const bandEarly = f64x2(bandOut, bandOut * (2 * keep - 1) + lowOut * 2 * first);
  const lowEarly = f64x2(lowOut, bandOut * -2 * first + lowOut * (1 - 2 * second));
  const inputEarly = f64x2(inputOut, bandOut * 2 * first + lowOut * 2 * second);
  const nextInputEarly = f64x2(0, inputOut);
  const bandLate = transformed(band2, bandEarly, lowEarly);
  const lowLate = transformed(low2, bandEarly, lowEarly);
  const inputLate = transformed(input2, bandEarly, lowEarly);
  const nextInputLate = transformed(input1, bandEarly, lowEarly);

  const negligible = f32x4.splat(1e-15);
  const end = usize(count) * 4;
  let states = v128.load(state);
  let at: usize = 0;
  if (count >= 4)
    do {
      const earlyInputs = f64x2.promote_low_f32x4(v128.load64_zero(input + at));
      const lateInputs = f64x2.promote_low_f32x4(v128.load64_zero(input + at, 8));
      const early = f64x2.add(
        transformed(states, bandEarly, lowEarly),
        transformed(earlyInputs, inputEarly, nextInputEarly),
      );
      const late = f64x2.add(
        transformed(states, bandLate, lowLate),
        f64x2.add(
          transformed(earlyInputs, inputLate, nextInputLate),
          transformed(lateInputs, inputEarly, nextInputEarly),
        ),
      );
      states = f64x2.add(
        transformed(states, band4, low4),
        f64x2.add(transformed(earlyInputs, input4, input3), transformed(lateInputs, input2, input1)),
      );
      // Stored in each round, so that V8 counts their factors among what to keep out of the loop.
      v128.store(state, states);
      const outputs = v128.shuffle<f64>(f32x4.demote_f64x2_zero(early), f32x4.demote_f64x2_zero(late), 0, 2);
      v128.store(result + at, flushed(outputs, negligible));
    } while ((at += 16) + 16 <= end);

  for (; at < end; at += 4) {
    const sample = f64(load<f32>(input + at));
    const output = load<f64>(state) * bandOut + load<f64>(state, 8) * lowOut + sample * inputOut;
    v128.store32_lane(result + at, flushed(f32x4.splat(f32(output)), negligible), 0);
    v128.store(
      state,
      f64x2.add(transformed(v128.load(state), band1, low1), f64x2.mul(f64x2.splat(sample), input1)),
    );
  }
}
