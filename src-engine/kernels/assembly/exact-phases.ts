import { multiplyAdd, sumEach } from './lanes';

/**
 * Four filters on each of two inputs. Six loads feed eight products, and loads are what limits the speed.
 * Each half is added from its end towards the filter's centre, so that the sums stay small until their
 * last few terms and round far less than they would from left to right.
 */
function filterTwoGroups(
  outputA: usize,
  outputB: usize,
  inputA: usize,
  inputB: usize,
  row: usize,
  inputBytes: usize,
): void {
  let totalA = f32x4.splat(0);
  let totalB = totalA;
  for (let step: isize = 16; step >= -16; step -= 32) {
    const start: usize = step > 0 ? 0 : inputBytes - 16;
    const halfEnd = row + 2 * inputBytes;
    let atA = inputA + start;
    let atB = inputB + start;
    let a0 = f32x4.splat(0), a1 = a0, a2 = a0, a3 = a0; // prettier-ignore
    let b0 = f32x4.splat(0), b1 = b0, b2 = b0, b3 = b0; // prettier-ignore
    do {
      const a = v128.load(atA);
      const b = v128.load(atB);
      const taps0 = v128.load(row);
      const taps1 = v128.load(row, 16);
      const taps2 = v128.load(row, 32);
      const taps3 = v128.load(row, 48);
      a0 = multiplyAdd(a0, a, taps0);
      b0 = multiplyAdd(b0, b, taps0);
      a1 = multiplyAdd(a1, a, taps1);
      b1 = multiplyAdd(b1, b, taps1);
      a2 = multiplyAdd(a2, a, taps2);
      b2 = multiplyAdd(b2, b, taps2);
      a3 = multiplyAdd(a3, a, taps3);
      b3 = multiplyAdd(b3, b, taps3);
      atA += step;
      atB += step;
      row += 64;
    } while (row < halfEnd);
    totalA = f32x4.add(totalA, sumEach(a0, a1, a2, a3));
    totalB = f32x4.add(totalB, sumEach(b0, b1, b2, b3));
  }
  v128.store(outputA, totalA);
  v128.store(outputB, totalB);
}

/**
 * Makes output in groups of four frames, `up` groups from every `down` frames of input. Group n is four
 * filters on the `taps` frames (a multiple of 8) from floor((phase + n·down) / up) on, and the remainder of
 * that division picks their row in `table`. A row interleaves its four filters in vectors of four taps:
 * the first half of the vectors in order, then the second half from the last vector backwards.
 */
export function filterExactPhases(
  output: usize,
  groups: i32,
  input: usize,
  phase: i32,
  up: i32,
  down: i32,
  table: usize,
  taps: i32,
): void {
  const inputBytes = usize(taps) * 4;
  const outputPeriod = usize(up) * 16;
  const inputPeriod = usize(down) * 4;
  const wholeStep = usize(down / up) * 4;
  const phaseStep = down % up;

  // Groups that lie `up` apart share a row. One that has no such partner is paired with itself.
  for (; groups > 0; groups -= 2 * up) {
    for (let group = 0; group < min(up, groups); group++) {
      const partner = usize(group + up < groups);
      const row = table + usize(phase) * 4 * inputBytes;
      filterTwoGroups(
        output,
        output + partner * outputPeriod,
        input,
        input + partner * inputPeriod,
        row,
        inputBytes,
      );
      output += 16;
      phase += phaseStep;
      input += select<usize>(wholeStep + 4, wholeStep, phase >= up);
      phase = select<i32>(phase - up, phase, phase >= up);
    }
    output += outputPeriod;
    input += inputPeriod;
  }
}
