import { setImmediate } from 'node:timers/promises';
import { gainToDecibels } from '#engine/dsp/decibels.ts';
import { InputError } from '#engine/errors.ts';
import { openAudio } from '#engine/formats/audio/read/open-audio.ts';
import type { AudioReader, WriteOptions, WriteReport } from '#engine/formats/audio/types.ts';
import { createAudioWriter } from '#engine/formats/audio/write/create-audio-writer.ts';
import type { ByteSource } from '#engine/formats/byte-streams.ts';
import type { Block, Frames, Hertz, PreciseBlock } from '#engine/quantities.ts';
import { openFile } from './file-io.ts';
import { replaceFile } from './replace-file.ts';

/** The buffers of writes that have ended come back only when the event loop turns. */
const FRAMES_PER_TURN: Frames = 2 ** 17;

export async function readAudioFile<Result>(
  path: string,
  consume: (reader: AudioReader, bytes: ByteSource) => Result | Promise<Result>,
): Promise<Result> {
  const file = openFile(path);
  let reader: AudioReader | undefined;
  try {
    reader = await openAudio(file);
    return await consume(reader, file);
  } finally {
    reader?.close();
    file.close();
  }
}

/** The start of a file, with its channels averaged. */
export function readOpening(
  path: string,
  maxFramesAt: (rate: Hertz) => Frames,
): Promise<{ samples: Float32Array; sampleRate: Hertz }> {
  return readAudioFile(path, (reader) => {
    const { sampleRate, channels } = reader.info;
    const samples = new Float32Array(maxFramesAt(sampleRate));
    let frames = 0;
    for (const block of reader.blocks()) {
      const count = Math.min(block[0].length, samples.length - frames);
      for (const channel of block)
        for (let frame = 0; frame < count; frame++) samples[frames + frame] += channel[frame] / channels;
      frames += count;
      if (frames === samples.length) break;
    }
    if (frames === 0) throw new InputError('it holds no samples');
    return { samples: samples.subarray(0, frames), sampleRate };
  });
}

/** `afterBlock` gets the frames written so far, and may throw to abandon the file. */
export function writeAudioFile(
  path: string,
  options: WriteOptions,
  blocks: Iterable<Block | PreciseBlock> | AsyncIterable<Block>,
  afterBlock: (frames: Frames) => Promise<void>,
): Promise<WriteReport> {
  return replaceFile(path, async (sink) => {
    const writer = await createAudioWriter(sink, options);
    try {
      let frames = 0;
      for await (const block of blocks) {
        writer.write(block);
        const turns = Math.floor(frames / FRAMES_PER_TURN);
        frames += block[0].length;
        if (Math.floor(frames / FRAMES_PER_TURN) > turns) await setImmediate();
        await afterBlock(frames);
      }
      return writer.finish();
    } finally {
      writer.close();
    }
  });
}

/** A cause, to follow the file's name. */
export function clippingWarning(
  { peak, samplesOver }: WriteReport,
  { format, depth }: WriteOptions,
): string | undefined {
  if (samplesOver === 0) return undefined;
  const keepsOvers = format === 'ogg' || (format !== 'mp3' && depth.endsWith('f'));
  const samples = samplesOver === 1 ? '1 sample' : `${samplesOver.toLocaleString('en')} samples`;
  const fate = keepsOvers ? 'will clip when played' : 'clipped';
  return `${samples} ${fate}; the peak is ${gainToDecibels(peak).toFixed(2)} dB over full scale`;
}
