// oxlint-disable-next-line typescript/triple-slash-reference -- an ambient declaration cannot be imported
/// <reference path="./lamejs.d.ts" />
import { Mp3Encoder } from 'lamejs';
import { createBlock, sliceBlock } from '#engine/dsp/blocks.ts';
import type { ByteSink } from '../../byte-streams.ts';
import type { WriteOptions } from '../types.ts';
import { Appender, type Encoder, MAX_ENCODER_FRAMES } from './encoder.ts';
import { defaultMp3Bitrate } from './format-traits.ts';
import { infoFrame, lameCrc } from './mp3-info-frame.ts';
import { id3Tag } from './tags.ts';

const LAME_FULL_SCALE = 32_768;

/** LAME's presets turn the input down by this much. It is undone, so that the file has the mix's level. */
function presetGain(kilobitsPerSecond: number): number {
  if (kilobitsPerSecond <= 160) return 0.95;
  return { 192: 0.97, 224: 0.98 }[kilobitsPerSecond] ?? 1;
}

export function openMp3(sink: ByteSink, options: WriteOptions): Encoder {
  const { sampleRate, channels, kilobitsPerSecond = defaultMp3Bitrate(sampleRate, channels) } = options;
  const stream = { sampleRate, channels, kilobitsPerSecond };
  const lame = new Mp3Encoder(channels, sampleRate, kilobitsPerSecond);
  const gain = LAME_FULL_SCALE / presetGain(kilobitsPerSecond);
  const scaled = createBlock(channels, MAX_ENCODER_FRAMES);
  const contents = { frames: 0, bytes: 0, crc: 0 };

  const file = new Appender(sink);
  file.append(id3Tag(options.tags));
  const infoPosition = file.size;
  file.append(infoFrame(stream, contents));

  function append(encoded: Int8Array): void {
    const bytes = new Uint8Array(encoded.buffer, encoded.byteOffset, encoded.length);
    file.append(bytes);
    contents.bytes += bytes.length;
    contents.crc = lameCrc(bytes, contents.crc);
  }

  return {
    ceiling: 1,
    write(block) {
      block.forEach((samples, channel) => {
        const target = scaled[channel];
        for (let frame = 0; frame < samples.length; frame++) target[frame] = samples[frame] * gain;
      });
      const [left, right] = sliceBlock(scaled, 0, block[0].length);
      append(lame.encodeBuffer(left, right));
    },
    finish(frames) {
      append(lame.flush());
      sink.write(infoPosition, infoFrame(stream, { ...contents, frames }));
    },
  };
}
