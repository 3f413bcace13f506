/** GSM 06.10 full-rate speech, in the standard's 16-bit arithmetic. LAR is its "log area ratio". */
import { unsupportedEncoding } from '../stream.ts';
import { clampToInt16, type FixedCodec } from './fixed-codec.ts';

const FRAME = 160;
const SUBFRAME = 40;
const LONGEST_LAG = 120;
const LAR_BITS = [6, 6, 5, 5, 4, 4, 3, 3];
const LAR_OFFSETS = [0, 0, 2048, -2560, 94, -1792, -341, -1144];
const LAR_SCALES = [13107, 13107, 13107, 13107, 19223, 17476, 31454, 29708];
const PITCH_GAINS = [3277, 11469, 21299, 32767];
const DEEMPHASIS = 28180;

type ReadBits = (count: number) => number;

/** The filter glides from the last frame's ratios to this one's in three steps. */
const GLIDE: { end: number; mix: (old: number, now: number) => number }[] = [
  { end: 13, mix: (old, now) => (old >> 2) + (now >> 2) + (old >> 1) },
  { end: 27, mix: (old, now) => (old >> 1) + (now >> 1) },
  { end: 40, mix: (old, now) => (old >> 2) + (now >> 2) + (now >> 1) },
  { end: FRAME, mix: (_old, now) => now },
];

function multiply(a: number, b: number): number {
  return (a * b + 16384) >> 15;
}

function reflection(ratio: number): number {
  const size = Math.abs(ratio);
  if (size < 11059) return 2 * ratio;
  return Math.sign(ratio) * (size < 20070 ? size + 11059 : clampToInt16((size >> 2) + 26112));
}

class Synthesizer {
  readonly #excitation = new Int16Array(LONGEST_LAG + FRAME);
  readonly #lattice = new Int16Array(9);
  #ratios = LAR_BITS.map(() => 0);
  #lag = SUBFRAME;
  #level = 0;

  decodeFrame(read: ReadBits, output: Float32Array | Float64Array): void {
    const ratios = LAR_BITS.map((bits, index) => {
      const centred = (read(bits) - (1 << (bits - 1))) << 10;
      return clampToInt16(2 * multiply(LAR_SCALES[index], clampToInt16(centred - 2 * LAR_OFFSETS[index])));
    });
    for (let start = 0; start < FRAME; start += SUBFRAME) this.#excite(read, LONGEST_LAG + start);
    let frame = 0;
    for (const { end, mix } of GLIDE) {
      const reflections = ratios.map((ratio, index) => reflection(mix(this.#ratios[index], ratio)));
      for (; frame < end; frame++)
        output[frame] = this.#filter(this.#excitation[LONGEST_LAG + frame], reflections);
    }
    this.#ratios = ratios;
    this.#excitation.copyWithin(0, FRAME);
  }

  /** An echo of the past excitation, plus 13 pulses on every third sample. */
  #excite(read: ReadBits, start: number): void {
    const excitation = this.#excitation;
    const [lag, gain, grid, peak] = [read(7), PITCH_GAINS[read(2)], read(2), read(6)];
    if (lag >= SUBFRAME && lag <= LONGEST_LAG) this.#lag = lag;
    for (let at = start; at < start + SUBFRAME; at++)
      excitation[at] = multiply(gain, excitation[at - this.#lag]);

    let exponent = peak > 15 ? (peak >> 3) - 1 : 0;
    let mantissa = peak - 8 * exponent;
    for (; mantissa < 8; exponent--) mantissa = 2 * mantissa + 1;
    const [scale, shift] = [2048 * mantissa + 2047, 6 - exponent];
    for (let pulse = 0, at = start + grid; pulse < 13; pulse++, at += 3) {
      const size = (multiply(scale, (2 * read(3) - 7) << 12) + ((1 << shift) >> 1)) >> shift;
      excitation[at] = clampToInt16(excitation[at] + size);
    }
  }

  #filter(excitation: number, reflections: number[]): number {
    const lattice = this.#lattice;
    let sample = excitation;
    for (let stage = 7; stage >= 0; stage--) {
      sample = clampToInt16(sample - multiply(reflections[stage], lattice[stage]));
      lattice[stage + 1] = clampToInt16(lattice[stage] + multiply(reflections[stage], sample));
    }
    lattice[0] = sample;
    this.#level = clampToInt16(sample + multiply(this.#level, DEEMPHASIS));
    return (clampToInt16(2 * this.#level) & ~7) / 32768;
  }
}

/** WAV packs two frames in 65 bytes, low bit first. The others put one in 33, after a four-bit mark. */
export function gsm(channels: number, packing: 'wav' | 'plain'): FixedCodec {
  if (channels !== 1) throw unsupportedEncoding('GSM with more than one channel');
  const [packetBytes, packetFrames] = packing === 'wav' ? [65, 2 * FRAME] : [33, FRAME];
  const synthesizer = new Synthesizer();
  return {
    format: { encoding: 'GSM 6.10', bitDepth: null, endianness: null, exactDepth: '16' },
    packetBytes,
    framesIn: (bytes) => Math.floor(bytes / packetBytes) * packetFrames,
    decode(bytes, [samples]) {
      let bit = 0;
      const read: ReadBits = (count) => {
        const [first, second, used] = [bytes[bit >> 3], bytes[(bit >> 3) + 1] ?? 0, bit & 7];
        bit += count;
        const value =
          packing === 'wav'
            ? ((second << 8) | first) >> used
            : ((first << 8) | second) >> (16 - used - count);
        return value & ((1 << count) - 1);
      };
      for (let frame = 0; frame < samples.length; frame += FRAME) {
        if (packing === 'plain') bit += 4;
        synthesizer.decodeFrame(read, samples.subarray(frame, frame + FRAME));
      }
    },
  };
}
