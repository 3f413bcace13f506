import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { FORMAT_TRAITS } from '#engine/formats/audio/write/format-traits.ts';
import { ffmpeg, probe, readWithFfmpeg } from '../../../../support/ffmpeg.ts';
import { has } from '../../../../support/rigs.ts';
import { difference, peak } from '../../../../support/signals.ts';
import { encodeToFile, exactNoise } from './writing.ts';

const LOSSLESS = ['wav', 'aiff', 'au', 'flac'];

async function expectExact(format, depth, channels, frames, sampleRate) {
  const block = Array.from({ length: channels }, (_, seed) => exactNoise(depth, frames, seed));
  const back = readWithFfmpeg(await encodeToFile(format, block, { depth, sampleRate }));
  expect(back.sampleRate).toBe(sampleRate);
  expect(back.channels.map((samples, channel) => peak(difference(samples, block[channel])))).toEqual(
    block.map(() => 0),
  );
}

describe.runIf(has.codecs)('read back by ffmpeg', () => {
  test.each(LOSSLESS.flatMap((format) => FORMAT_TRAITS[format].depths.map((depth) => [format, depth])))(
    '%s at depth %s is exact, with dither on',
    (format, depth) => expectExact(format, depth, 2, 40_001, 44_100),
  );

  test.each(LOSSLESS)('%s holds an odd number of bytes, one frame and eight channels', async (format) => {
    await expectExact(format, '24', 1, 1001, 44_101);
    await expectExact(format, '16', 2, 1, 1000);
    await expectExact(format, '24', 8, 20_000, 384_000);
  });

  test('WAV holds 64 channels at 768 kHz', () => expectExact('wav', '32f', 64, 500, 768_000));

  test.each(['wav', 'flac'])('six channels of %s are 5.1', async (format) => {
    const path = await encodeToFile(format, Array(6).fill(exactNoise('16', 100, 1)));
    expect(probe(path).stream.channel_layout).toMatch(/^5\.1/);
  });

  test.each([0, 1, 4096, 50_001])('FLAC of %i frames states its length and MD5', async (frames) => {
    const path = await encodeToFile('flac', [exactNoise('24', frames, 1), exactNoise('24', frames, 2)], {
      depth: '24',
    });
    execFileSync('flac', ['--test', '--silent', path]);
    const stated = execFileSync('metaflac', ['--show-total-samples', '--show-md5sum', path], {
      encoding: 'utf8',
    });
    const samples = frames > 0 ? ffmpeg(['-i', path, '-f', 's24le', '-']) : '';
    expect(stated).toBe(`${frames}\n${createHash('md5').update(samples).digest('hex')}\n`);
  });
});
