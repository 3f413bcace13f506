// Polyphase filters that make `up` frames of output from every `down` frames of input.
//
// Output frame n is the dot product of `taps` frames of input, from floor((phase + n·down) / up) on, with
// the filter for the fraction that is left. `table` holds those filters in rows of `taps`, a multiple of 8.

import { dotProduct, fourDotProducts, sumLanes } from './dot-product';

/** `table` has `up` rows, and row r is for the fraction r / up. */
export function filterExactPhases(
  output: usize,
  frames: i32,
  input: usize,
  phase: i32,
  up: i32,
  down: i32,
  table: usize,
  taps: i32,
): void {
  const rowBytes = usize(taps) << 2;
  const outputPeriod = usize(up) << 2;
  const inputPeriod = usize(down) << 2;
  const wholeStep = usize(down / up) << 2;
  const phaseStep = down % up;

  // Frames that lie `up` apart share a row, so four periods are filtered side by side while they last.
  for (; frames >= 4 * up; frames -= 4 * up) {
    for (let frame = 0; frame < up; frame++) {
      const sums = fourDotProducts(table + usize(phase) * rowBytes, input, inputPeriod, rowBytes);
      v128.store32_lane(output, sums, 0);
      v128.store32_lane(output + outputPeriod, sums, 1);
      v128.store32_lane(output + 2 * outputPeriod, sums, 2);
      v128.store32_lane(output + 3 * outputPeriod, sums, 3);
      output += 4;
      phase += phaseStep;
      input += select<usize>(wholeStep + 4, wholeStep, phase >= up);
      phase = select<i32>(phase - up, phase, phase >= up);
    }
    output += 3 * outputPeriod;
    input += 3 * inputPeriod;
  }

  for (; frames > 0; frames--) {
    store<f32>(output, dotProduct(table + usize(phase) * rowBytes, input, rowBytes));
    output += 4;
    phase += phaseStep;
    input += select<usize>(wholeStep + 4, wholeStep, phase >= up);
    phase = select<i32>(phase - up, phase, phase >= up);
  }
}

/** Lagrange's weights for values at -1, 0, 1 and 2, to find the one at `x`. */
function cubicWeights(x: f64): v128 {
  return f32x4(
    f32((x * (x - 1) * (x - 2)) / -6),
    f32(((x + 1) * (x - 1) * (x - 2)) / 2),
    f32(((x + 1) * x * (x - 2)) / -2),
    f32(((x + 1) * x * (x - 1)) / 6),
  );
}

/** `table` has `divisions` + 3 rows, and row r is for the fraction (r - 1) / divisions. */
export function filterInterpolatedPhases(
  output: usize,
  frames: i32,
  input: usize,
  phase: i32,
  up: i32,
  down: i32,
  table: usize,
  taps: i32,
  divisions: i32,
): void {
  const rowBytes = usize(taps) << 2;
  const wholeStep = usize(down / up) << 2;
  const phaseStep = down % up;
  const rowsPerPhase = f64(divisions) / f64(up);

  for (; frames > 0; frames--) {
    const position = f64(phase) * rowsPerPhase;
    const row = floor(position);
    const sums = fourDotProducts(input, table + usize(row) * rowBytes, rowBytes, rowBytes);
    store<f32>(output, sumLanes(f32x4.mul(sums, cubicWeights(position - row))));
    output += 4;
    phase += phaseStep;
    input += select<usize>(wholeStep + 4, wholeStep, phase >= up);
    phase = select<i32>(phase - up, phase, phase >= up);
  }
}
