import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { InputError } from '#engine/errors.ts';
import { createAudioWriter } from '#engine/formats/audio/write/create-audio-writer.ts';
import { probe } from '../../../../support/ffmpeg.ts';
import { has } from '../../../../support/rigs.ts';
import { scratchFolder } from '../../../../support/scratch.ts';
import { countingSink, DEFAULTS } from './writing.ts';

const BLOCK = [new Float32Array(2 ** 20)];
const BLOCKS = 513;
const FRAMES = BLOCKS * BLOCK[0].length;

async function writePast4Gigabytes(format) {
  const sink = countingSink();
  const writer = await createAudioWriter(sink, { ...DEFAULTS, format, channels: 1, depth: '64f' });
  for (let count = 0; count < BLOCKS; count++) writer.write(BLOCK);
  writer.finish();
  return sink;
}

describe('WAV past 4 GB', () => {
  let sink;
  beforeAll(async () => {
    sink = await writePast4Gigabytes('wav');
  });

  test('is RF64, with its sizes in 64 bits', () => {
    const { start, size } = sink;
    expect(start.toString('latin1', 0, 16)).toBe('RF64\xff\xff\xff\xffWAVEds64');
    expect([20, 28, 36].map((at) => Number(start.readBigUInt64LE(at)))).toEqual([
      size - 8,
      8 * FRAMES,
      FRAMES,
    ]);
    expect(start.length + 8 * FRAMES).toBe(size);
  });

  test('is written in small pieces', () => {
    expect(sink.largestWrite).toBeLessThan(2 ** 20);
  });

  test.runIf(has.codecs)('has its whole length for ffmpeg', () => {
    const path = join(scratchFolder(), 'sparse.wav');
    writeFileSync(path, sink.start);
    truncateSync(path, sink.size);
    expect(probe(path).stream.duration_ts).toBe(FRAMES);
  });
});

test('AU past 4 GB gives its size as unknown', async () => {
  expect((await writePast4Gigabytes('au')).start.readUInt32BE(8)).toBe(0xffff_ffff);
});

test('AIFF refuses to pass 4 GB', async () => {
  await expect(writePast4Gigabytes('aiff')).rejects.toEqual(
    new InputError('AIFF holds at most 4 GB; WAV, AU and FLAC hold more'),
  );
});
