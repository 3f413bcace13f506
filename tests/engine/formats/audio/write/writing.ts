import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createAudioWriter } from '#engine/formats/audio/write/create-audio-writer.ts';
import { scratchFolder } from '../../../../support/scratch.ts';
import { noise } from '../../../../support/signals.ts';

export const DEFAULTS = { sampleRate: 44_100, channels: 2, depth: '16', dither: true };

export function memorySink() {
  let bytes = Buffer.alloc(0);
  return {
    contents: () => bytes,
    write(position, part) {
      if (position > bytes.length) throw new Error('the writer left a gap');
      if (position + part.length > bytes.length) bytes = Buffer.concat([bytes], position + part.length);
      bytes.set(part, position);
    },
  };
}

/** Keeps only the start of a file, so that gigabytes cost no memory. */
export function countingSink() {
  const sink = {
    start: Buffer.alloc(0),
    size: 0,
    largestWrite: 0,
    write(position, part) {
      if (position === 0) sink.start = Buffer.from(part);
      sink.size = Math.max(sink.size, position + part.length);
      sink.largestWrite = Math.max(sink.largestWrite, part.length);
    },
  };
  return sink;
}

export async function encode(format, block, options = {}, blockFrames = 20_011) {
  const sink = memorySink();
  const writer = await createAudioWriter(sink, { ...DEFAULTS, format, channels: block.length, ...options });
  try {
    for (let start = 0; start < block[0].length; start += blockFrames) {
      writer.write(block.map((samples) => samples.subarray(start, start + blockFrames)));
    }
    return { report: writer.finish(), bytes: sink.contents() };
  } finally {
    writer.close();
  }
}

export async function encodeToFile(format, block, options = {}) {
  const path = join(scratchFolder(), `out.${format}`);
  writeFileSync(path, (await encode(format, block, options)).bytes);
  return path;
}

/** Noise that uses every bit of a depth, and starts with the depth's two extremes. */
export function exactNoise(depth, frames, seed) {
  const fine = noise(frames, seed + 100, 2 ** -20);
  const samples = Float64Array.from(noise(frames, seed, 0.9), (sample, frame) => sample + fine[frame]);
  if (depth === '64f') return samples;
  if (depth === '32f') return Float32Array.from(samples);
  const fullScale = 2 ** (parseInt(depth) - 1);
  samples.set([-1, 1 - 1 / fullScale].slice(0, frames));
  const rounded = samples.map((sample) => Math.round(sample * fullScale) / fullScale);
  return depth === '32' ? rounded : Float32Array.from(rounded);
}
