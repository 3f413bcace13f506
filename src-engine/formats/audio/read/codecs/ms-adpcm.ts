import { damagedHeader } from '../fields.ts';
import { clampToInt16, type FixedCodec } from './fixed-codec.ts';

/** Weights of the last two samples, in 256ths. */
export type Weights = readonly [last: number, beforeLast: number];

const STANDARD_WEIGHTS: readonly Weights[] = [
  [256, 0],
  [512, -256],
  [0, 0],
  [192, 64],
  [240, 0],
  [460, -208],
  [392, -232],
];
const STEP_GROWTH = [230, 230, 230, 230, 307, 409, 512, 614, 768, 614, 512, 409, 307, 230, 230, 230];
/** Keeps the step's next product within 32 bits. */
const LARGEST_STEP = Math.floor(2 ** 31 / 768);

export function msAdpcm(channels: number, packetBytes: number, fileWeights: readonly Weights[]): FixedCodec {
  const headerBytes = 7 * channels;
  if (packetBytes < headerBytes) throw damagedHeader();
  const framesInPacket = (bytes: number): number =>
    bytes < headerBytes ? 0 : 2 + Math.floor((2 * (bytes - headerBytes)) / channels);
  const packetFrames = framesInPacket(packetBytes);
  return {
    format: { encoding: 'MS ADPCM', bitDepth: 4, endianness: null, exactDepth: '16' },
    packetBytes,
    framesIn: (bytes) => Math.floor(bytes / packetBytes) * packetFrames + framesInPacket(bytes % packetBytes),
    decode(bytes, output) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      output.forEach((samples, channel) => {
        for (let packet = 0, frame = 0; frame < samples.length; packet += packetBytes) {
          const end = Math.min(frame + packetFrames, samples.length);
          const choice = bytes[packet + channel];
          const weights = fileWeights[choice] ?? STANDARD_WEIGHTS[choice] ?? STANDARD_WEIGHTS[0];
          let step = view.getInt16(packet + channels + 2 * channel, true);
          let last = view.getInt16(packet + 3 * channels + 2 * channel, true);
          let beforeLast = view.getInt16(packet + 5 * channels + 2 * channel, true);
          samples[frame++] = beforeLast / 32768;
          samples[frame++] = last / 32768;
          for (let nibble = 2 * (packet + headerBytes) + channel; frame < end; nibble += channels) {
            const code = (bytes[nibble >> 1] >> (nibble & 1 ? 0 : 4)) & 15;
            const predicted = (last * weights[0] + beforeLast * weights[1]) >> 8;
            beforeLast = last;
            last = clampToInt16(predicted + ((code << 28) >> 28) * step);
            step = Math.max(16, Math.min(LARGEST_STEP, (step * STEP_GROWTH[code]) >> 8));
            samples[frame++] = last / 32768;
          }
        }
      });
    },
  };
}
