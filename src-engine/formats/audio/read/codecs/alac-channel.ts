/** One channel of Apple Lossless: adaptive Rice codes, then a predictor that learns as it goes. */
import type { BitReader } from './bit-reader.ts';

const ESCAPE_ONES = 9;
const RUN_BITS = 16;
/** The running mean has nine fractional bits. Below this, a run of zeros follows. */
const QUIET_MEAN = 128;
/** This order stands for a plain running sum. */
const SUMMING_ORDER = 31;

export interface RiceTuning {
  adaptation: number;
  initialMean: number;
  maxLowBits: number;
}

export interface Predictor {
  sumsFirst: boolean;
  shift: number;
  /** In quarters of the stream's. */
  adaptation: number;
  /** For the newest sample first. */
  weights: Int16Array;
}

export function readPredictor(reader: BitReader): Predictor {
  return {
    sumsFirst: reader.unsigned(4) !== 0,
    shift: reader.unsigned(4),
    adaptation: reader.unsigned(3),
    weights: Int16Array.from({ length: reader.unsigned(5) }, () => reader.signed(16)),
  };
}

/** False if the codes are not valid. */
export function readResidual(
  reader: BitReader,
  tuning: RiceTuning,
  predictor: Predictor,
  bits: number,
  samples: Int32Array,
): boolean {
  const adaptation = (tuning.adaptation * predictor.adaptation) >> 2;
  let mean = tuning.initialMean;
  // A run of zeros cannot be followed by another zero, so the next code is stored less one.
  let bias = 0;
  for (let at = 0; at < samples.length;) {
    const code = readCode(reader, Math.min(31 - Math.clz32((mean >>> 9) + 3), tuning.maxLowBits), bits);
    const folded = code + bias;
    samples[at++] = (folded >>> 1) ^ -(folded & 1);
    mean = code > 0xffff ? 0xffff : (mean + adaptation * folded - (Math.imul(adaptation, mean) >>> 9)) >>> 0;
    bias = 0;
    if (mean >= QUIET_MEAN || at === samples.length) continue;

    const run = readCode(
      reader,
      Math.min(Math.clz32(mean) - 24 + ((mean + 16) >> 6), tuning.maxLowBits),
      RUN_BITS,
    );
    if (at + run > samples.length) return false;
    samples.fill(0, at, at + run);
    at += run;
    bias = run < 0xffff ? 1 : 0;
    mean = 0;
  }
  return !reader.isOverrun;
}

/** A Golomb code with the divisor 2^lowBits - 1, whose remainder of zero is one bit shorter. */
function readCode(reader: BitReader, lowBits: number, escapeBits: number): number {
  const ones = Math.min(Math.clz32(~reader.peek()), ESCAPE_ONES);
  reader.position += Math.min(ones + 1, ESCAPE_ONES);
  if (ones === ESCAPE_ONES) return reader.unsigned(escapeBits);
  if (lowBits <= 1) return ones;
  const remainder = reader.unsigned(lowBits);
  if (remainder < 2) reader.position--;
  return (ones << lowBits) - ones + Math.max(0, remainder - 1);
}

export function addPrediction(
  { sumsFirst, shift, weights }: Predictor,
  bits: number,
  samples: Int32Array,
): void {
  const [order, spare] = [weights.length, 32 - bits];
  if (sumsFirst) accumulate(samples, samples.length, spare);
  if (order === 0) return;
  const warmUp = order === SUMMING_ORDER ? samples.length : Math.min(order + 1, samples.length);
  accumulate(samples, warmUp, spare);

  for (let at = warmUp; at < samples.length; at++) {
    const base = samples[at - order - 1];
    let sum = (1 << shift) >> 1;
    for (let tap = 0; tap < order; tap++)
      sum = (sum + Math.imul(weights[tap], samples[at - 1 - tap] - base)) | 0;
    const error = samples[at];
    samples[at] = ((base + (sum >> shift) + error) << spare) >> spare;

    // Each weight moves one step against the error, oldest first, until the error is accounted for.
    const direction = Math.sign(error);
    for (let tap = order - 1, left = error; tap >= 0 && left * direction > 0; tap--) {
      const distance = samples[at - 1 - tap] - base;
      const step = Math.sign(distance) * direction;
      weights[tap] += step;
      left -= (order - tap) * ((distance * step) >> shift);
    }
  }
}

function accumulate(samples: Int32Array, end: number, spareBits: number): void {
  for (let at = 1; at < end; at++) samples[at] = ((samples[at] + samples[at - 1]) << spareBits) >> spareBits;
}
