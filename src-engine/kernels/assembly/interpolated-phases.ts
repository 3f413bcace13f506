import { multiplyAdd, sumEach, sumLanes } from './lanes';

const RUN_BYTES: usize = 32 * 16;

/**
 * The dot products of `input` with four rows that follow one another. They are added from both ends
 * towards the filter's centre, and in runs, which keeps rounding under -140 dB even at 100,000 taps.
 */
function filterByFourRows(input: usize, row0: usize, rowBytes: usize): v128 {
  const row1 = row0 + rowBytes;
  const row2 = row1 + rowBytes;
  const row3 = row2 + rowBytes;
  const half = rowBytes / 2;
  let totals = f32x4.splat(0);
  let front: usize = 0;
  do {
    const runEnd = min(front + RUN_BYTES, half);
    let sum0 = f32x4.splat(0), sum1 = sum0, sum2 = sum0, sum3 = sum0; // prettier-ignore
    do {
      const back = rowBytes - 16 - front;
      const early = v128.load(input + front);
      const late = v128.load(input + back);
      sum0 = multiplyAdd(multiplyAdd(sum0, early, v128.load(row0 + front)), late, v128.load(row0 + back));
      sum1 = multiplyAdd(multiplyAdd(sum1, early, v128.load(row1 + front)), late, v128.load(row1 + back));
      sum2 = multiplyAdd(multiplyAdd(sum2, early, v128.load(row2 + front)), late, v128.load(row2 + back));
      sum3 = multiplyAdd(multiplyAdd(sum3, early, v128.load(row3 + front)), late, v128.load(row3 + back));
      front += 16;
    } while (front < runEnd);
    totals = f32x4.add(totals, sumEach(sum0, sum1, sum2, sum3));
  } while (front < half);
  return totals;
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

/**
 * Makes `up` frames of output from every `down` of input. Frame n filters the `taps` frames (a multiple of
 * 8) from floor((phase + n·down) / up) on, with a filter interpolated for the fraction that is left.
 * `table` has `divisions` + 3 rows of `taps`, and row r is for the fraction (r - 1) / divisions.
 */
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
  const rowBytes = usize(taps) * 4;
  const wholeStep = usize(down / up) * 4;
  const phaseStep = down % up;
  const rowsPerPhase = f64(divisions) / f64(up);

  for (; frames > 0; frames--) {
    const position = f64(phase) * rowsPerPhase;
    const row = floor(position);
    const neighbours = filterByFourRows(input, table + usize(row) * rowBytes, rowBytes);
    store<f32>(output, sumLanes(f32x4.mul(neighbours, cubicWeights(position - row))));
    output += 4;
    phase += phaseStep;
    input += select<usize>(wholeStep + 4, wholeStep, phase >= up);
    phase = select<i32>(phase - up, phase, phase >= up);
  }
}
