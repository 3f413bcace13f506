import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { FORMAT_TRAITS, mp3Bitrates } from '#engine/formats/audio/write/format-traits.ts';
import { lameCrc } from '#engine/formats/audio/write/mp3-info-frame.ts';
import { ffmpeg, probe, readWithFfmpeg } from '../../../../support/ffmpeg.ts';
import { has } from '../../../../support/rigs.ts';
import { decibels, difference, fitSine, middle, noise, rms, sine } from '../../../../support/signals.ts';
import { encode, encodeToFile } from './writing.ts';

const TONES = [441, 997];

function tones(channels, frames, sampleRate) {
  return TONES.slice(0, channels).map((hertz) => sine(hertz, frames, sampleRate));
}

/** A shift of one frame, or swapped channels, would leave more than this. */
async function expectAligned(format, channels, options) {
  const block = tones(channels, 30_011, options.sampleRate);
  const back = readWithFfmpeg(await encodeToFile(format, block, options));
  expect(back.sampleRate).toBe(options.sampleRate);
  expect(back.channels).toHaveLength(channels);
  back.channels.forEach((samples, channel) => {
    expect(decibels(rms(middle(difference(samples, block[channel]))) / rms(block[channel]))).toBeLessThan(
      -26,
    );
  });
}

describe.runIf(has.codecs)('read back by ffmpeg', () => {
  test.each(FORMAT_TRAITS.mp3.sampleRates)(
    'MP3 at %i Hz keeps its rate, length and timing',
    async (sampleRate) => {
      await expectAligned('mp3', 2, { sampleRate });
      for (const channels of [1, 2]) {
        await expectAligned('mp3', channels, {
          sampleRate,
          kilobitsPerSecond: mp3Bitrates(sampleRate, channels)[0],
        });
      }
    },
  );

  test.each([128, 192, 224, 320])(
    'MP3 at %i kbit/s has that rate, and the level it was given',
    async (kilobitsPerSecond) => {
      const path = await encodeToFile('mp3', tones(2, 44_100, 44_100), { kilobitsPerSecond });
      expect(Number(probe(path).stream.bit_rate)).toBe(1000 * kilobitsPerSecond);
      const { amplitude } = fitSine(middle(readWithFfmpeg(path).channels[0]), TONES[0], 44_100);
      expect(Math.abs(decibels(amplitude / 0.5))).toBeLessThan(0.05);
    },
  );

  test.each([
    [8000, 1],
    [44_100, 2],
    [192_000, 2],
  ])('Ogg Vorbis at %i Hz in %i channels keeps its rate, length and timing', (sampleRate, channels) =>
    expectAligned('ogg', channels, { sampleRate }),
  );

  describe.each(['mp3', 'ogg'])('%s', (format) => {
    test.each([1, 100, 1152, 1153, 5000, 44_100, 70_001])(
      'of %i frames decodes to that length',
      async (frames) => {
        const path = await encodeToFile(format, tones(2, frames, 44_100));
        expect(ffmpeg(['-i', path, '-f', 's16le', '-']).length / 4).toBe(frames);
      },
    );
  });

  test.each([1, 100, 200, 5000, 30_011, 70_001])('libvorbis finds %i frames too', async (frames) => {
    const path = await encodeToFile('ogg', tones(2, frames, 44_100));
    expect(execFileSync('sox', [path, '-t', 's16', '-']).length / 4).toBe(frames);
  });

  test('Ogg tags may span several pages', async () => {
    const path = await encodeToFile('ogg', tones(2, 90_000, 44_100), {
      tags: { comment: 'x'.repeat(200_000) },
    });
    expect(execFileSync('sox', ['--info', '-a', path], { encoding: 'utf8' })).toContain('x'.repeat(200_000));
    expect(readWithFfmpeg(path).channels[0]).toHaveLength(90_000);
  });
});

test('a higher Vorbis quality gives a larger file', async () => {
  const sizes = [];
  for (const quality of [0, 6, 10])
    sizes.push((await encode('ogg', [noise(30_000, 1)], { quality })).bytes.length);
  expect(sizes[1]).toBeGreaterThan(sizes[0]);
  expect(sizes[2]).toBeGreaterThan(sizes[1]);
});

test('the LAME checksum has the check value of CRC-16/ARC', () => {
  expect(lameCrc(Buffer.from('6789'), lameCrc(Buffer.from('12345')))).toBe(0xbb3d);
});
