import { damagedHeader } from '../fields.ts';
import type { Encoding } from '../stream.ts';
import { clampToInt16, type FixedCodec } from './fixed-codec.ts';

const FORMAT: Encoding = { encoding: 'IMA ADPCM', bitDepth: 4, endianness: null, exactDepth: '16' };

const STEPS = Int16Array.from([
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97,
  107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724,
  796, 876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026,
  4428, 4871, 5358, 5894, 6484, 7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500,
  20350, 22385, 24623, 27086, 29794, 32767,
]);

class Predictor {
  level = 0;
  stepIndex = 0;

  restart(level: number, stepIndex: number): void {
    this.level = level;
    this.stepIndex = Math.min(stepIndex, STEPS.length - 1);
  }

  next(code: number): number {
    const step = STEPS[this.stepIndex];
    const change =
      (step >> 3) + (code & 4 ? step : 0) + (code & 2 ? step >> 1 : 0) + (code & 1 ? step >> 2 : 0);
    this.level = clampToInt16(this.level + (code & 8 ? -change : change));
    const move = code & 4 ? 2 * (code & 3) + 2 : -1;
    this.stepIndex = Math.max(0, Math.min(STEPS.length - 1, this.stepIndex + move));
    return this.level / 32768;
  }
}

/** In WAV the channels take turns of four bytes: first a header that holds one sample, then eight codes. */
export function wavImaAdpcm(channels: number, packetBytes: number): FixedCodec {
  const turnBytes = 4 * channels;
  if (packetBytes < turnBytes) throw damagedHeader();
  const framesInPacket = (bytes: number): number => Math.max(0, 8 * Math.floor(bytes / turnBytes) - 7);
  const packetFrames = framesInPacket(packetBytes);
  const predictor = new Predictor();
  return {
    format: FORMAT,
    packetBytes,
    framesIn: (bytes) => Math.floor(bytes / packetBytes) * packetFrames + framesInPacket(bytes % packetBytes),
    decode(bytes, output) {
      output.forEach((samples, channel) => {
        for (let packet = 4 * channel, frame = 0; frame < samples.length; packet += packetBytes) {
          const end = Math.min(frame + packetFrames, samples.length);
          predictor.restart(((bytes[packet + 1] << 24) >> 16) | bytes[packet], bytes[packet + 2]);
          samples[frame++] = predictor.level / 32768;
          for (let turn = packet + turnBytes; frame < end; turn += turnBytes) {
            for (let at = turn; at < turn + 4; at++) {
              samples[frame++] = predictor.next(bytes[at] & 15);
              samples[frame++] = predictor.next(bytes[at] >> 4);
            }
          }
        }
      });
    },
  };
}

/** Apple's `ima4`: for each channel in turn, two bytes of state and 64 codes. */
export function appleImaAdpcm(channels: number): FixedCodec {
  const packetBytes = 34 * channels;
  const predictors = Array.from({ length: channels }, () => new Predictor());
  return {
    format: FORMAT,
    packetBytes,
    framesIn: (bytes) => Math.floor(bytes / packetBytes) * 64,
    decode(bytes, output) {
      output.forEach((samples, channel) => {
        const predictor = predictors[channel];
        for (let packet = 34 * channel, frame = 0; frame < samples.length; packet += packetBytes) {
          const level = ((bytes[packet] << 24) >> 16) | (bytes[packet + 1] & 0x80);
          const stepIndex = bytes[packet + 1] & 0x7f;
          // The header keeps nine bits of the level, so the running state is better wherever it agrees.
          if (stepIndex !== predictor.stepIndex || Math.abs(level - predictor.level) > 0x7f) {
            predictor.restart(level, stepIndex);
          }
          for (let at = packet + 2; at < packet + 34; at++) {
            samples[frame++] = predictor.next(bytes[at] & 15);
            samples[frame++] = predictor.next(bytes[at] >> 4);
          }
        }
      });
    },
  };
}
