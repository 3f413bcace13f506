/** RFC 9639, section 9.2. Samples are doubles: a prediction for 32-bit audio takes up to 53 bits. */
import type { BitReader } from './bit-reader.ts';

const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]].map((row) => Float64Array.from(row));

/** Fills `samples` with integers. False if the subframe is not valid. */
export function readSubframe(reader: BitReader, storedBits: number, samples: Float64Array): boolean {
  const type = reader.unsigned(7);
  const wastedBits = reader.unsigned(1) ? reader.unary() + 1 : 0;
  const bits = storedBits - wastedBits;
  if (bits < 1) return false;

  if (type === 0) samples.fill(reader.signed(bits));
  else if (type === 1) readPlain(reader, bits, samples, 0, samples.length);
  else if (!readPredicted(reader, type, bits, samples)) return false;

  const scale = 2 ** wastedBits;
  if (wastedBits > 0) for (let at = 0; at < samples.length; at++) samples[at] *= scale;
  return !reader.isOverrun;
}

function readPlain(reader: BitReader, bits: number, samples: Float64Array, start: number, end: number): void {
  for (let at = start; at < end; at++) samples[at] = reader.signed(bits);
}

function readPredicted(reader: BitReader, type: number, bits: number, samples: Float64Array): boolean {
  const isFixed = type >= 8 && type <= 12;
  if (!isFixed && (type < 32 || type > 63)) return false;
  const order = isFixed ? type - 8 : type - 31;
  if (order > samples.length) return false;
  readPlain(reader, bits, samples, 0, order);

  const weights = isFixed ? FIXED_PREDICTORS[order] : new Float64Array(order);
  let shift = 0;
  if (!isFixed) {
    const precision = reader.unsigned(4) + 1;
    shift = reader.signed(5);
    if (precision > 15 || shift < 0) return false;
    readPlain(reader, precision, weights, 0, order);
  }
  if (!readResidual(reader, order, samples)) return false;
  return addPrediction(weights, 2 ** -shift, 2 ** bits, samples);
}

function readResidual(reader: BitReader, order: number, samples: Float64Array): boolean {
  const parameterBits = 4 + reader.unsigned(2);
  const partitionFrames = samples.length / 2 ** reader.unsigned(4);
  if (parameterBits > 5 || !Number.isInteger(partitionFrames) || partitionFrames < order) return false;
  for (let start = order, end = partitionFrames; end <= samples.length; start = end, end += partitionFrames) {
    const parameter = reader.unsigned(parameterBits);
    if (parameter === (1 << parameterBits) - 1) readPlain(reader, reader.unsigned(5), samples, start, end);
    else readRice(reader, parameter, samples, start, end);
    if (reader.isOverrun) return false;
  }
  return true;
}

function readRice(
  reader: BitReader,
  lowBits: number,
  samples: Float64Array,
  start: number,
  end: number,
): void {
  const lowMask = (1 << lowBits) - 1;
  for (let at = start; at < end; at++) {
    const word = reader.peek();
    const zeros = Math.clz32(word);
    const length = zeros + 1 + lowBits;
    let folded: number;
    if (length <= 25) {
      folded = (zeros << lowBits) | ((word >>> (32 - length)) & lowMask);
      reader.position += length;
    } else {
      folded = (reader.unary() << lowBits) | reader.unsigned(lowBits);
    }
    samples[at] = (folded >>> 1) ^ -(folded & 1);
  }
}

/** False if a sample passes `limit`, which only an invalid stream can make it do. */
function addPrediction(weights: Float64Array, scale: number, limit: number, samples: Float64Array): boolean {
  const order = weights.length;
  for (let at = order; at < samples.length; at++) {
    let sum = 0;
    // Oldest first, so that only the last term waits for the sample before.
    for (let back = order; back > 0; back--) sum += weights[back - 1] * samples[at - back];
    const sample = samples[at] + Math.floor(sum * scale);
    if (Math.abs(sample) > limit) return false;
    samples[at] = sample;
  }
  return true;
}
